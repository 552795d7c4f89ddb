"""Degree-preserving double-edge swaps that keep a graph simple."""

import numpy as np

from etmm.core.graph import Array
from etmm.support.compiled import inlined, kernel

_TRIES_PER_SWAP = 100


class Rewirer:
    """A graph whose edges can be swapped.

    Degrees never change, so each node keeps a fixed run of *slots*, one for each of its edges:
    `start[node]:start[node + 1]`. A slot has an `owner`, the `neighbour` at the other end of its
    edge, and a `twin`, which is that neighbour's slot for the same edge.
    """

    def __init__(self, edges: Array, n_nodes: int, rng: np.random.Generator) -> None:
        ends = edges.ravel()  # the ends of edge e are at 2e and 2e + 1
        end_of_slot = np.argsort(ends, kind="stable")
        slot_of_end = np.argsort(end_of_slot)
        other_end = end_of_slot ^ 1
        self._owner = ends[end_of_slot].astype(np.int64)
        self._twin = slot_of_end[other_end]
        self._neighbour = self._owner[self._twin].astype(np.int32)
        self._start = np.searchsorted(self._owner, np.arange(n_nodes + 1))
        self._rng = rng

    def swap(self, swaps: int) -> None:
        """Make `swaps` swaps, or fewer in a graph that allows hardly any."""
        n_slots = len(self._owner)
        if n_slots < 4:  # a swap needs two edges
            return
        tries = _TRIES_PER_SWAP * swaps
        while swaps and tries > 0:
            at_once = min(2 * swaps + 8, 1 << 20)
            slots = self._rng.integers(n_slots, size=(at_once, 2))
            swaps -= _swap(self._start, self._owner, self._neighbour, self._twin, slots, swaps)
            tries -= at_once

    def edges(self) -> Array:
        """Each edge once, as sorted (low, high) pairs."""
        is_low_end = self._owner < self._neighbour
        low, high = self._owner[is_low_end], self._neighbour[is_low_end]
        return np.column_stack([low, high])[np.lexsort((high, low))]


@inlined
def _are_linked(start: Array, neighbour: Array, a: int, b: int) -> bool:
    if start[a + 1] - start[a] > start[b + 1] - start[b]:  # search the shorter run
        a, b = b, a
    links = 0
    for other in neighbour[start[a] : start[a + 1]]:
        links += other == b
    return links > 0


@kernel
def _swap(
    start: Array, owner: Array, neighbour: Array, twin: Array, slots: Array, most: int
) -> int:
    """Turn a–b and c–d into a–d and c–b, for each pair of slots where that is allowed.

    Returns the number of swaps that were made, which is at most `most`.
    """
    made = 0
    for attempt in range(len(slots)):
        slot_a, slot_c = slots[attempt, 0], slots[attempt, 1]
        slot_b, slot_d = twin[slot_a], twin[slot_c]
        a, b, c, d = owner[slot_a], owner[slot_b], owner[slot_c], owner[slot_d]
        if a == d or c == b:
            continue
        if _are_linked(start, neighbour, a, d) or _are_linked(start, neighbour, c, b):
            continue
        twin[slot_a], twin[slot_d] = slot_d, slot_a
        twin[slot_c], twin[slot_b] = slot_b, slot_c
        neighbour[slot_a], neighbour[slot_d] = d, a
        neighbour[slot_c], neighbour[slot_b] = b, c
        made += 1
        if made == most:
            break
    return made
