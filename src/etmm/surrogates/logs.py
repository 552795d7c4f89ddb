"""A log that is read or written in time order, with what is remembered of it."""

from collections import deque
from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array
from etmm.surrogates import cell_kernels, drawing_kernels, memory_kernels

Contacts = dict[int, Array]  # for each busy snapshot, in order: a row of two nodes for each contact


class People(NamedTuple):
    labels: Array  # by node, as numbers
    cell_of_labels: Array


class Log:
    def __init__(self, people: People, random: np.random.Generator) -> None:
        self._people, self._random = people, random
        self._memory = memory_kernels.Memory.empty(len(people.labels))
        self._weights = drawing_kernels.Weights.empty(len(people.labels))
        self._recent: deque[tuple[int, Array]] = deque()

    def _move_to(self, snapshot: int) -> None:
        while self._recent and self._recent[0][0] < snapshot - memory_kernels.RECENT_SNAPSHOTS:
            memory_kernels.expire(self._memory, *self._recent.popleft())

    def draw(self, snapshot: int, size: int, factors: Array) -> Array:
        """Contacts for the next snapshot. They are not yet part of the log."""
        self._move_to(snapshot)
        drawn, uniform = np.zeros((size, 2), np.int64), self._random.random((size, 2))
        drawing_kernels.weigh_past(self._memory, *self._people, factors, snapshot, self._weights)
        drawing_kernels.draw(self._memory, factors, snapshot, self._weights, uniform, drawn)
        memory_kernels.unlink_all(self._memory.now, drawn)
        return drawn

    def add(self, snapshot: int, contacts: Array) -> Array:
        """Append a snapshot, and return its contacts' cells.

        They are described in a fresh random order, as the order of drawing is biased.
        """
        self._move_to(snapshot)
        shuffled = contacts[self._random.permutation(len(contacts))]
        cells = np.zeros((len(contacts), cell_kernels.CELLS_IN_A_CONTACT), np.int32)
        cell_kernels.describe(self._memory, *self._people, snapshot, shuffled, cells)
        memory_kernels.unlink_all(self._memory.now, shuffled)
        memory_kernels.remember(self._memory, snapshot, shuffled)
        self._recent.append((snapshot, shuffled))
        return cells


def by_snapshot(snapshots: Array, rows: Array) -> dict[int, Array]:
    """Rows in time order, cut where their snapshot changes."""
    busy, firsts = np.unique(snapshots, return_index=True)
    return dict(zip(busy.tolist(), np.split(rows, firsts[1:]), strict=True))


def snapshot_of_each(contacts: Contacts) -> Array:
    return np.repeat(list(contacts), [len(rows) for rows in contacts.values()])
