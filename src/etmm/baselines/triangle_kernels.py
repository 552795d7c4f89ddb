"""Compiled counting of the temporal motifs on three pairs. Read `star_kernels` first.

A triangle's sides are 0: u→v, 1: u→w and 2: v→w. Each triangle is assigned to its *busy* side,
the one with the most events, and only its two *quiet* sides are walked. The busy side's events are
counted by their places in its list, so a busy pair in many triangles is never read again for each.
The *arrow* of a quiet event is `2 * side + direction`.
"""

from typing import Any, NamedTuple

import numpy as np

from etmm.baselines.star_kernels import ByNode, direction_of, event_of
from etmm.core.graph import Array
from etmm.support.compiled import inlined, kernel

# Where the busy side's event stands in a triple.
_FIRST, _MIDDLE, _LAST = range(3)
# The columns of a quiet event's marks. For each direction, they hold how many busy events come
# before it, and how many before the end of its reach. A sum of marks also counts its events.
_BEFORE, _WITHIN_REACH, _EVENTS = 0, 2, 4
_NEVER = 1 << 40


class ByPair(NamedTuple):
    """Each pair's events in time order. The less busy node owns a pair, so hubs own few."""

    owned: Array  # node n owns the pairs `owned[n]:owned[n + 1]`
    partner: Array  # by pair: its other node
    start: Array  # pair p has the entries `start[p]:start[p + 1]`
    entries: Array  # direction 0 leaves the owner
    inward: Array  # by place: how many earlier entries have direction 1


class _Walk(NamedTuple):
    """Working arrays for one triangle."""

    events: Array  # the quiet events, in time order
    arrows: Array
    marks: Array
    recent: Array  # by arrow: the sum of the marks within the last delta


@kernel
def list_by_pair(by_node: ByNode) -> ByPair:
    node_start, node_entries, others = by_node
    n_nodes, n_events = len(node_start) - 1, len(node_entries) // 2
    busyness = (node_start[1:] - node_start[:-1]) * n_nodes + np.arange(n_nodes)  # without ties
    owned = np.zeros(n_nodes + 1, np.int64)
    partner = np.empty(n_events, np.uint32)
    start = np.zeros(n_events + 1, np.int64)
    entries = np.empty(n_events, np.uint32)
    cursor = np.zeros(n_nodes, np.int64)  # by partner: first its events, then its next free place
    n_pairs = 0
    for node in range(n_nodes):
        for other in others[node_start[node] : node_start[node + 1]]:
            if busyness[other] > busyness[node]:
                if cursor[other] == 0:
                    partner[n_pairs] = other
                    n_pairs += 1
                cursor[other] += 1
        owned[node + 1] = n_pairs
        for pair in range(owned[node], n_pairs):
            start[pair + 1] = start[pair] + cursor[partner[pair]]
            cursor[partner[pair]] = start[pair]
        for place in range(node_start[node], node_start[node + 1]):
            other = others[place]
            if busyness[other] > busyness[node]:
                entries[cursor[other]] = node_entries[place]
                cursor[other] += 1
        for pair in range(owned[node], n_pairs):
            cursor[partner[pair]] = 0
    inward = np.zeros(n_events + 1, np.int64)
    for place in range(n_events):
        inward[place + 1] = inward[place] + direction_of(entries[place])
    return ByPair(owned, partner[:n_pairs], start[: n_pairs + 1], entries, inward)


@inlined
def _size(by_pair: ByPair, pair: int) -> Any:
    return by_pair.start[pair + 1] - by_pair.start[pair]


@inlined
def _seek(entries: Array, place: int, end: int, event: int) -> int:
    """The first place from `place` on whose event is not before `event`, by galloping."""
    stride = 1
    while place + stride <= end and event_of(entries[place + stride - 1]) < event:
        place += stride
        stride *= 2
    while stride > 1:
        stride //= 2
        if place + stride <= end and event_of(entries[place + stride - 1]) < event:
            place += stride
    return place


@inlined
def _events_before(by_pair: ByPair, place: int, direction: int) -> Any:
    return by_pair.inward[place] if direction else place - by_pair.inward[place]


@inlined
def _add_marks(walk: _Walk, index: int, sign: int) -> None:
    """Add a quiet event's marks to the recent sums, or with a `sign` of -1 take them out."""
    arrow = walk.arrows[index]
    for column in range(_EVENTS):
        walk.recent[arrow, column] += sign * walk.marks[index, column]
    walk.recent[arrow, _EVENTS] += sign


@inlined
def _merge_quiet_sides(
    by_pair: ByPair,
    pairs: tuple[int, int, int],
    side_a: int,
    side_b: int,
    since: Array,
    until: Array,
    walk: _Walk,
) -> int:
    """List two sides' events in time order, and return their number.

    One with no event of the other side within delta is in no triple, and is left out.
    """
    a, a_end = by_pair.start[pairs[side_a]], by_pair.start[pairs[side_a] + 1]
    b, b_end = by_pair.start[pairs[side_b]], by_pair.start[pairs[side_b] + 1]
    last_a = last_b = -1
    listed = 0
    while a < a_end or b < b_end:
        next_a: Any = np.int64(by_pair.entries[a]) if a < a_end else _NEVER
        next_b: Any = np.int64(by_pair.entries[b]) if b < b_end else _NEVER
        is_from_a = next_a < next_b
        entry = min(next_a, next_b)
        event = event_of(entry)
        walk.events[listed] = event
        walk.arrows[listed] = 2 * (side_a if is_from_a else side_b) + direction_of(entry)
        other_before = last_b if is_from_a else last_a
        other_after = event_of(max(next_a, next_b))
        listed += (other_before >= since[event]) | (other_after < until[event])
        last_a = event if is_from_a else last_a
        last_b = last_b if is_from_a else event
        a += is_from_a
        b += not is_from_a
    return listed


@inlined
def _count_triangle(
    by_pair: ByPair,
    pairs: tuple[int, int, int],
    since: Array,
    until: Array,
    walk: _Walk,
    counts: Array,
) -> None:
    """Add the triples of one triangle, whose sides are `pairs`."""
    busy, side_a, side_b = 0, 1, 2
    if _size(by_pair, pairs[1]) > _size(by_pair, pairs[busy]):
        busy, side_a, side_b = 1, 0, 2
    if _size(by_pair, pairs[2]) > _size(by_pair, pairs[busy]):
        busy, side_a, side_b = 2, 0, 1
    listed = _merge_quiet_sides(by_pair, pairs, side_a, side_b, since, until, walk)

    # Places in the busy side's list: a delta before the quiet event, at it, and a delta after.
    low = here = high = by_pair.start[pairs[busy]]
    end = by_pair.start[pairs[busy] + 1]
    oldest = 0
    for index in range(listed):
        event, arrow = walk.events[index], walk.arrows[index]
        while walk.events[oldest] < since[event]:
            _add_marks(walk, oldest, -1)
            oldest += 1
        low = _seek(by_pair.entries, low, end, since[event])
        here = _seek(by_pair.entries, here, end, event)
        high = _seek(by_pair.entries, high, end, until[event])
        other_side = side_a + side_b - arrow // 2
        for direction in range(2):
            walk.marks[index, _BEFORE + direction] = _events_before(by_pair, here, direction)
            walk.marks[index, _WITHIN_REACH + direction] = _events_before(by_pair, high, direction)
            # Each recent event of the other side makes a couple with this one. Summed over those
            # couples, these are the busy events before four moments, in rising order.
            for earlier in range(2 * other_side, 2 * other_side + 2):
                couples = walk.recent[earlier, _EVENTS]
                too_early = couples * _events_before(by_pair, low, direction)
                before_earlier = walk.recent[earlier, _BEFORE + direction]
                before_this = couples * walk.marks[index, _BEFORE + direction]
                within_reach = walk.recent[earlier, _WITHIN_REACH + direction]
                counts[busy, _FIRST, earlier, arrow, direction] += before_earlier - too_early
                counts[busy, _MIDDLE, earlier, arrow, direction] += before_this - before_earlier
                counts[busy, _LAST, earlier, arrow, direction] += within_reach - before_this
        _add_marks(walk, index, 1)
    for index in range(oldest, listed):
        _add_marks(walk, index, -1)


@kernel
def count_triangles(by_pair: ByPair, since: Array, until: Array, part: int, parts: int) -> Array:
    """Triples in the triangles of every `parts`-th node u.

    They are counts[busy side, its place in the triple, two quiet arrows in order, its direction].
    """
    owned, partner = by_pair.owned, by_pair.partner
    n_nodes = len(owned) - 1
    counts = np.zeros((3, 3, 6, 6, 2), np.int64)
    longest = 0
    for pair in range(len(partner)):
        longest = max(longest, _size(by_pair, pair))
    walk = _Walk(
        np.empty(2 * longest + 1, np.int64),
        np.empty(2 * longest + 1, np.int64),
        np.empty((2 * longest + 1, _EVENTS), np.int64),
        np.zeros((6, _EVENTS + 1), np.int64),
    )
    pair_with_u = np.full(n_nodes, -1, np.int64)
    for u in range(part, n_nodes, parts):
        for pair in range(owned[u], owned[u + 1]):
            pair_with_u[partner[pair]] = pair
        for uv in range(owned[u], owned[u + 1]):
            v = np.int64(partner[uv])
            for vw in range(owned[v], owned[v + 1]):
                uw = pair_with_u[partner[vw]]
                if uw >= 0:
                    _count_triangle(by_pair, (uv, uw, vw), since, until, walk, counts)
        for pair in range(owned[u], owned[u + 1]):
            pair_with_u[partner[pair]] = -1
    return counts
