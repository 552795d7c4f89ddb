"""Compiled counting of three-event temporal motifs (Paranjape, Benson and Leskovec 2017).

Events are known by their index in time order. `since[e]` is the first event at most delta before
e, and `until[e]` the first more than delta after it. An entry of a list of events is
`2 * event + direction`.
"""

from typing import Any

import numpy as np

from etmm.core.graph import Array
from etmm.support.compiled import inlined, kernel


@kernel
def event_reach(ticks: Array, delta: int) -> tuple[Array, Array]:
    since, until = np.empty(len(ticks), np.uint32), np.empty(len(ticks), np.uint32)
    low = high = 0
    for event in range(len(ticks)):
        while ticks[event] - ticks[low] > delta:
            low += 1
        while high < len(ticks) and ticks[high] - ticks[event] <= delta:
            high += 1
        since[event], until[event] = low, high
    return since, until


@kernel
def list_by_node(sources: Array, targets: Array, n_nodes: int) -> tuple[Array, Array, Array]:
    """Each node's entries in time order (direction 0 is outgoing), and their other nodes."""
    start = np.zeros(n_nodes + 2, np.int64)
    for event in range(len(sources)):
        start[sources[event] + 2] += 1
        start[targets[event] + 2] += 1
    for node in range(n_nodes):
        start[node + 2] += start[node + 1]
    entries, others = np.empty(2 * len(sources), np.uint32), np.empty(2 * len(sources), np.uint32)
    for event in range(len(sources)):
        source, target = sources[event], targets[event]
        entries[start[source + 1]], others[start[source + 1]] = 2 * event, target
        entries[start[target + 1]], others[start[target + 1]] = 2 * event + 1, source
        start[source + 1] += 1
        start[target + 1] += 1
    return start[:-1], entries, others


@kernel
def count_stars(
    start: Array, entries: Array, others: Array, since: Array, part: int, parts: int
) -> tuple[Array, float]:
    """Triples at each centre, as counts[pattern, direction 1, direction 2, direction 3].

    The patterns say which events share a neighbour: first two, outer two, last two, all three.
    The first three include the fourth. Also returns a bound on any count, which cannot overflow.
    """
    counts = np.zeros((4, 2, 2, 2), np.int64)
    n_nodes = len(start) - 1
    # For the events within delta, by neighbour: their number by direction; ordered pairs of them
    # by two directions; and the sum over them of how many events of each direction came earlier.
    singles = np.zeros((n_nodes, 2), np.int64)
    pairs = np.zeros((n_nodes, 2, 2), np.int64)
    ranks = np.zeros((n_nodes, 2, 2), np.int64)
    all_pairs = np.zeros((2, 2), np.int64)
    entered, left = np.zeros(2, np.int64), np.zeros(2, np.int64)
    bound = 0.0
    for centre in range(part, n_nodes, parts):
        oldest, end = start[centre], start[centre + 1]
        for place in range(start[centre], end + 1):
            while oldest < place and (
                place == end or entries[oldest] >> 1 < since[entries[place] >> 1]
            ):
                other, gone = others[oldest], entries[oldest] & 1
                singles[other, gone] -= 1
                for direction in range(2):
                    pairs[other, gone, direction] -= singles[other, direction]
                    all_pairs[gone, direction] -= singles[other, direction]
                    ranks[other, gone, direction] -= left[direction]
                left[gone] += 1
                oldest += 1
            if place == end:
                break
            other, third = others[place], entries[place] & 1
            bound += 0.5 * (place - oldest) * (place - oldest)
            for first in range(2):
                for second in range(2):
                    later = entered[second] - (first == second)
                    counts[0, first, second, third] += all_pairs[first, second]
                    counts[1, first, second, third] += (
                        singles[other, first] * later - ranks[other, first, second]
                    )
                    counts[2, first, second, third] += (
                        ranks[other, second, first] - singles[other, second] * left[first]
                    )
                    counts[3, first, second, third] += pairs[other, first, second]
            for direction in range(2):
                pairs[other, direction, third] += singles[other, direction]
                all_pairs[direction, third] += singles[other, direction]
                ranks[other, third, direction] += entered[direction]
            singles[other, third] += 1
            entered[third] += 1
    return counts, bound


@kernel
def list_by_pair(
    start: Array, entries: Array, others: Array
) -> tuple[Array, Array, Array, Array, Array]:
    """Each pair's entries in time order, owned by the less busy node, so that hubs own few pairs.

    Returns where each node's pairs begin, each pair's other node, where each pair's entries begin,
    the entries (direction 0 leaves the owner), and the running number with direction 1.
    """
    n_nodes, n_events = len(start) - 1, len(entries) // 2
    owned = np.zeros(n_nodes + 1, np.int64)
    partner = np.empty(n_events, np.uint32)
    pair_start = np.zeros(n_events + 1, np.int64)
    listed = np.empty(n_events, np.uint32)
    cursor = np.zeros(n_nodes, np.int64)
    rank = (start[1:] - start[:-1]) * n_nodes + np.arange(n_nodes)
    n_pairs = 0
    for node in range(n_nodes):
        for other in others[start[node] : start[node + 1]]:
            if rank[other] > rank[node]:
                if cursor[other] == 0:
                    partner[n_pairs] = other
                    n_pairs += 1
                cursor[other] += 1
        owned[node + 1] = n_pairs
        for pair in range(owned[node], n_pairs):
            pair_start[pair + 1] = pair_start[pair] + cursor[partner[pair]]
            cursor[partner[pair]] = pair_start[pair]
        for place in range(start[node], start[node + 1]):
            if rank[others[place]] > rank[node]:
                listed[cursor[others[place]]] = entries[place]
                cursor[others[place]] += 1
        for pair in range(owned[node], n_pairs):
            cursor[partner[pair]] = 0
    inward = np.zeros(n_events + 1, np.int64)
    for place in range(n_events):
        inward[place + 1] = inward[place] + (listed[place] & 1)
    return owned, partner[:n_pairs], pair_start[: n_pairs + 1], listed, inward


@inlined
def _seek(listed: Array, place: int, end: int, event: int) -> int:
    """The first place from `place` on whose event is not before `event`, by galloping."""
    stride = 1
    while place + stride <= end and listed[place + stride - 1] >> 1 < event:
        place += stride
        stride *= 2
    while stride > 1:
        stride //= 2
        if place + stride <= end and listed[place + stride - 1] >> 1 < event:
            place += stride
    return place


@kernel
def count_triangles(
    by_pair: tuple[Array, Array, Array, Array, Array],
    since: Array,
    until: Array,
    part: int,
    parts: int,
) -> Array:
    """Triples on three pairs, as counts[busy side, its place in the triple, a, b, its direction].

    A triangle's sides are 0: u→v, 1: u→w and 2: v→w. `a` and `b` are the triple's two other
    events, in order, as 2 * side + direction. Each triangle is assigned to its busiest side, and
    only its two other sides are walked: the busy side's events are counted by their places in its
    list, so a busy pair in many triangles is never read again for each.
    """
    owned, partner, pair_start, listed, inward = by_pair
    n_nodes = len(owned) - 1
    counts = np.zeros((3, 3, 6, 6, 2), np.int64)
    longest = 0
    for pair in range(len(partner)):
        longest = max(longest, pair_start[pair + 1] - pair_start[pair])
    near = np.empty((2 * longest + 1, 2), np.int64)
    marks = np.empty((2 * longest + 1, 4), np.int64)
    window = np.zeros((6, 5), np.int64)
    pair_with = np.full(n_nodes, -1, np.int64)
    for u in range(part, n_nodes, parts):
        for pair in range(owned[u], owned[u + 1]):
            pair_with[partner[pair]] = pair
        for uv in range(owned[u], owned[u + 1]):
            v = np.int64(partner[uv])
            for vw in range(owned[v], owned[v + 1]):
                uw = pair_with[partner[vw]]
                if uw < 0:
                    continue
                busy, one, two, side, side_one, side_two = uv, uw, vw, 0, 1, 2
                if _size(pair_start, uw) > _size(pair_start, busy):
                    busy, one, two, side, side_one, side_two = uw, uv, vw, 1, 0, 2
                if _size(pair_start, vw) > _size(pair_start, busy):
                    busy, one, two, side, side_one, side_two = vw, uv, uw, 2, 0, 1
                found = _merge_near(
                    listed, pair_start, one, two, side_one, side_two, since, until, near
                )
                if not found:
                    continue
                low = here = high = pair_start[busy]
                end, oldest = pair_start[busy + 1], 0
                for index in range(found):
                    event, kind = near[index, 0], near[index, 1]
                    while near[oldest, 0] < since[event]:
                        _shift(window, near[oldest, 1], marks, oldest, -1)
                        oldest += 1
                    low = _seek(listed, low, end, since[event])
                    here = _seek(listed, here, end, event)
                    high = _seek(listed, high, end, until[event])
                    marks[index, 0], marks[index, 1] = here - inward[here], inward[here]
                    marks[index, 2], marks[index, 3] = high - inward[high], inward[high]
                    opposite = 2 * (side_one + side_two - (kind >> 1))
                    for first in range(opposite, opposite + 2):
                        size = window[first, 4]
                        for direction in range(2):
                            floor = inward[low] if direction else low - inward[low]
                            passed, now = window[first, direction], size * marks[index, direction]
                            counts[side, 0, first, kind, direction] += passed - size * floor
                            counts[side, 1, first, kind, direction] += now - passed
                            counts[side, 2, first, kind, direction] += (
                                window[first, 2 + direction] - now
                            )
                    _shift(window, kind, marks, index, 1)
                for index in range(oldest, found):
                    _shift(window, near[index, 1], marks, index, -1)
        for pair in range(owned[u], owned[u + 1]):
            pair_with[partner[pair]] = -1
    return counts


@inlined
def _size(pair_start: Array, pair: int) -> int:
    return pair_start[pair + 1] - pair_start[pair]  # type: ignore[no-any-return]


@inlined
def _shift(window: Array, kind: int, marks: Array, index: int, sign: int) -> None:
    """Add an event's marks to the sums over the last delta, or take them out."""
    for column in range(4):
        window[kind, column] += sign * marks[index, column]
    window[kind, 4] += sign


@inlined
def _merge_near(
    listed: Array,
    pair_start: Array,
    one: int,
    two: int,
    side_one: int,
    side_two: int,
    since: Array,
    until: Array,
    near: Array,
) -> int:
    """Merge two sides' events, but for those with no event of the other side within delta."""
    a, a_end, b, b_end = pair_start[one], pair_start[one + 1], pair_start[two], pair_start[two + 1]
    never = 1 << 40
    last_a = last_b = -1
    found = 0
    while a < a_end or b < b_end:
        next_a: Any = np.int64(listed[a]) if a < a_end else never
        next_b: Any = np.int64(listed[b]) if b < b_end else never
        from_a = next_a < next_b
        entry = min(next_a, next_b)
        event = entry >> 1
        before = last_b if from_a else last_a
        near[found, 0] = event
        near[found, 1] = 2 * (side_one if from_a else side_two) + (entry & 1)
        found += (before >= since[event]) | (max(next_a, next_b) >> 1 < until[event])
        last_a, last_b = (event, last_b) if from_a else (last_a, event)
        a += from_a
        b += not from_a
    return found
