"""Compiled loops behind `snapshots`. They fill given arrays, as allocating is slow to compile."""

from etmm.core.graph import Array
from etmm.support.compiled import hot_kernel


@hot_kernel
def open_at_events(
    starts: Array, ends: Array, gap: int, ease: int, first: Array, last: Array
) -> None:
    """Fill in the first and last snapshot of each contact, when idle time gives no snapshot.

    Snapshots follow one another without a pause from an *anchor*: a contact that begins after all
    earlier snapshots have closed. Each opens `ease` early, so that rounding leaves no event just
    short of an edge.
    """
    anchor_time = anchor_snapshot = opened = 0
    for event in range(len(starts)):
        if anchor_snapshot + (starts[event] - anchor_time) // gap >= opened:
            anchor_time = starts[event] - ease
            anchor_snapshot = opened
        first[event] = anchor_snapshot + (starts[event] - anchor_time) // gap
        last[event] = anchor_snapshot + (ends[event] - anchor_time) // gap
        if last[event] >= opened:
            opened = last[event] + 1


@hot_kernel
def sort_by_ego(
    sources: Array,
    targets: Array,
    snapshots: Array,
    sent: int,
    received: int,
    shifts: Array,
    cursor: Array,
    entries: Array,
    digits: Array,
) -> None:
    """Fill `entries` with a (snapshot, neighbour) row for both ends of each contact, by ego.

    This is a counting sort, so each ego's rows stay in time order. `cursor` begins as zeros, and
    ends with where each ego's rows end. `digits` gets `sent` or `received` for each row,
    moved into the bits of its layer unless `shifts` is empty.
    """
    for event in range(len(sources)):
        cursor[sources[event] + 1] += 1
        cursor[targets[event] + 1] += 1
    for ego in range(len(cursor) - 1):
        cursor[ego + 1] += cursor[ego]
    for event in range(len(sources)):
        source, target = sources[event], targets[event]
        shift = shifts[event] if len(shifts) else 0
        for ego, neighbour, digit in ((source, target, sent), (target, source, received)):
            entries[cursor[ego], 0] = snapshots[event]
            entries[cursor[ego], 1] = neighbour
            digits[cursor[ego]] = digit << shift
            cursor[ego] += 1


@hot_kernel
def group_into_stars(
    entries: Array,
    digits: Array,
    ego_end: Array,
    listed_up_to: Array,
    stars: tuple[Array, Array, Array, Array],
) -> tuple[int, int]:
    """Fill the arrays of `Snapshots` from sorted entries. Returns how many stars and neighbours.

    A neighbour is listed once in a star. Its merged digit overwrites an earlier one in `digits`.
    `listed_up_to` begins as zeros. By node, it notes the length of the list that it last ended.
    """
    ego_start, star_snapshot, star_start, neighbours = stars
    n_stars = n_neighbours = begin = 0
    for ego in range(len(listed_up_to)):
        for entry in range(begin, ego_end[ego]):
            snapshot, neighbour = entries[entry, 0], entries[entry, 1]
            opens_a_star = entry == begin or snapshot != star_snapshot[n_stars - 1]
            if opens_a_star:
                star_snapshot[n_stars] = snapshot
                star_start[n_stars] = n_neighbours
                n_stars += 1
            is_in_this_star = listed_up_to[neighbour] > star_start[n_stars - 1]
            if is_in_this_star:
                digits[listed_up_to[neighbour] - 1] |= digits[entry]
            else:
                neighbours[n_neighbours], digits[n_neighbours] = neighbour, digits[entry]
                n_neighbours += 1
                listed_up_to[neighbour] = n_neighbours
        begin = ego_end[ego]
        ego_start[ego + 1] = n_stars
    star_start[n_stars] = n_neighbours
    return n_stars, n_neighbours
