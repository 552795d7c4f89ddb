"""Compiled counting of the temporal motifs that have a centre (Paranjape et al. 2017).

Events are known by their index in time order. `since[e]` is the first event at most delta before
e, and `until[e]` the first more than delta after it. An *entry* in a list of events is
`2 * event + direction`.
"""

from typing import Any, NamedTuple

import numpy as np

from etmm.core.graph import Array
from etmm.support.compiled import inlined, kernel

# Which of a star's three events go to the same neighbour. The first three include the fourth.
FIRST_TWO, OUTER_TWO, LAST_TWO, ALL_THREE = range(4)
OUTGOING, INCOMING = range(2)


class ByNode(NamedTuple):
    """Each node's events in time order, at the places `start[node]:start[node + 1]`."""

    start: Array
    entries: Array
    others: Array  # the node at each event's other end


class _Recent(NamedTuple):
    """Running counts of a centre's events within the last delta. Later indices are directions."""

    singles: Array  # by neighbour
    pairs: Array  # by neighbour: ordered pairs of events with it
    ranks: Array  # by neighbour: over its events, the sum of how many of all events came earlier
    all_pairs: Array  # `pairs`, summed over the neighbours
    entered: Array  # how many events have come in so far
    left: Array  # and how many have dropped out again


@inlined
def event_of(entry: Any) -> Any:
    return entry >> 1


@inlined
def direction_of(entry: Any) -> Any:
    return entry & 1


@kernel
def event_reach(ticks: Array, delta: int) -> tuple[Array, Array]:
    """`since` and `until`."""
    since = np.empty(len(ticks), np.uint32)
    until = np.empty(len(ticks), np.uint32)
    low = high = 0
    for event in range(len(ticks)):
        while ticks[event] - ticks[low] > delta:
            low += 1
        while high < len(ticks) and ticks[high] - ticks[event] <= delta:
            high += 1
        since[event], until[event] = low, high
    return since, until


@kernel
def list_by_node(sources: Array, targets: Array, n_nodes: int) -> ByNode:
    """A counting sort, in which `start[node + 1]` serves as the node's next free place."""
    start = np.zeros(n_nodes + 2, np.int64)
    for event in range(len(sources)):
        start[sources[event] + 2] += 1
        start[targets[event] + 2] += 1
    for node in range(n_nodes):
        start[node + 2] += start[node + 1]
    entries = np.empty(2 * len(sources), np.uint32)
    others = np.empty(2 * len(sources), np.uint32)
    for event in range(len(sources)):
        source, target = sources[event], targets[event]
        entries[start[source + 1]] = 2 * event + OUTGOING
        others[start[source + 1]] = target
        start[source + 1] += 1
        entries[start[target + 1]] = 2 * event + INCOMING
        others[start[target + 1]] = source
        start[target + 1] += 1
    return ByNode(start[:-1], entries, others)


@inlined
def _enter(recent: _Recent, neighbour: Any, own_direction: Any) -> None:
    for direction in range(2):
        recent.pairs[neighbour, direction, own_direction] += recent.singles[neighbour, direction]
        recent.all_pairs[direction, own_direction] += recent.singles[neighbour, direction]
        recent.ranks[neighbour, own_direction, direction] += recent.entered[direction]
    recent.singles[neighbour, own_direction] += 1
    recent.entered[own_direction] += 1


@inlined
def _leave(recent: _Recent, neighbour: Any, own_direction: Any) -> None:
    recent.singles[neighbour, own_direction] -= 1
    for direction in range(2):
        recent.pairs[neighbour, own_direction, direction] -= recent.singles[neighbour, direction]
        recent.all_pairs[own_direction, direction] -= recent.singles[neighbour, direction]
        recent.ranks[neighbour, own_direction, direction] -= recent.left[direction]
    recent.left[own_direction] += 1


@inlined
def _count_as_third(counts: Array, recent: _Recent, neighbour: Any, third: Any) -> None:
    """Add the triples that end in an event with this neighbour, in the direction `third`."""
    singles, ranks = recent.singles, recent.ranks
    for first in range(2):
        for second in range(2):
            others_so_far = recent.entered[second] - (first == second)
            outer = singles[neighbour, first] * others_so_far - ranks[neighbour, first, second]
            last = ranks[neighbour, second, first] - singles[neighbour, second] * recent.left[first]
            counts[FIRST_TWO, first, second, third] += recent.all_pairs[first, second]
            counts[OUTER_TWO, first, second, third] += outer
            counts[LAST_TWO, first, second, third] += last
            counts[ALL_THREE, first, second, third] += recent.pairs[neighbour, first, second]


@kernel
def count_stars(by_node: ByNode, since: Array, part: int, parts: int) -> tuple[Array, float]:
    """Triples at every `parts`-th centre, as counts[pattern, three directions].

    A window of length delta slides over each centre's events. Also returns a bound on any count,
    as a float, which cannot overflow.
    """
    start, entries, others = by_node
    n_nodes = len(start) - 1
    counts = np.zeros((4, 2, 2, 2), np.int64)
    recent = _Recent(
        np.zeros((n_nodes, 2), np.int64),
        np.zeros((n_nodes, 2, 2), np.int64),
        np.zeros((n_nodes, 2, 2), np.int64),
        np.zeros((2, 2), np.int64),
        np.zeros(2, np.int64),
        np.zeros(2, np.int64),
    )
    bound = 0.0
    for centre in range(part, n_nodes, parts):
        oldest, end = start[centre], start[centre + 1]
        for place in range(start[centre], end):
            while event_of(entries[oldest]) < since[event_of(entries[place])]:
                _leave(recent, others[oldest], direction_of(entries[oldest]))
                oldest += 1
            bound += 0.5 * (place - oldest) * (place - oldest)
            _count_as_third(counts, recent, others[place], direction_of(entries[place]))
            _enter(recent, others[place], direction_of(entries[place]))
        for place in range(oldest, end):
            _leave(recent, others[place], direction_of(entries[place]))
    return counts, bound
