"""Degree-preserving double-edge swaps that keep a graph simple."""

import numpy as np

from etmm.core.graph import Array
from etmm.support.compiled import inlined, kernel

_TRIES_PER_SWAP = 100


class Rewirer:
    """Degrees never change, so each node keeps a fixed run of slots, one for each of its edges."""

    def __init__(self, edges: Array, n_nodes: int, rng: np.random.Generator) -> None:
        ends = edges.ravel()
        by_node = np.argsort(ends, kind="stable")
        self._owner = ends[by_node].astype(np.int64)
        self._twin = np.argsort(by_node)[by_node ^ 1]
        self._neighbour = self._owner[self._twin].astype(np.int32)
        self._start = np.searchsorted(self._owner, np.arange(n_nodes + 1))
        self._rng = rng

    def swap(self, swaps: int) -> None:
        """Make `swaps` swaps, or fewer in a graph that allows hardly any."""
        tries = _TRIES_PER_SWAP * swaps if len(self._owner) >= 4 else 0
        while swaps and tries > 0:
            slots = self._rng.integers(len(self._owner), size=(min(2 * swaps + 8, 1 << 20), 2))
            swaps -= _swap(self._start, self._owner, self._neighbour, self._twin, slots, swaps)
            tries -= len(slots)

    def edges(self) -> Array:
        """Each edge once, as sorted (low, high) pairs."""
        once = self._owner < self._neighbour
        low, high = self._owner[once], self._neighbour[once]
        return np.column_stack([low, high])[np.lexsort((high, low))]


@inlined
def _linked(start: Array, neighbour: Array, a: int, b: int) -> bool:
    if start[a + 1] - start[a] > start[b + 1] - start[b]:
        a, b = b, a
    found = 0
    for other in neighbour[start[a] : start[a + 1]]:
        found += other == b
    return found > 0


@kernel
def _swap(
    start: Array, owner: Array, neighbour: Array, twin: Array, slots: Array, most: int
) -> int:
    """Turn a–b and c–d into a–d and c–b, for each pair of slots where that is allowed."""
    made = 0
    for attempt in range(len(slots)):
        at_a, at_c = slots[attempt, 0], slots[attempt, 1]
        at_b, at_d = twin[at_a], twin[at_c]
        a, b, c, d = owner[at_a], owner[at_b], owner[at_c], owner[at_d]
        if a == d or c == b or _linked(start, neighbour, a, d) or _linked(start, neighbour, c, b):
            continue
        twin[at_a], twin[at_d], twin[at_c], twin[at_b] = at_d, at_a, at_b, at_c
        neighbour[at_a], neighbour[at_d], neighbour[at_c], neighbour[at_b] = d, a, b, c
        made += 1
        if made == most:
            break
    return made
