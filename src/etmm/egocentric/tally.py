"""Counting given neighbourhoods in many shuffles, around `kernels.tally_nulls`."""

from dataclasses import replace
from functools import partial

import numpy as np

from etmm.core.graph import Array
from etmm.egocentric import kernels
from etmm.egocentric.counting import Windows, hash_table, kinds_by_window
from etmm.support import limits
from etmm.support.compiled import run_tasks

# Replicates that visit an ego together share the cost of loading it, while their orders of
# snapshots should stay in the processor's cache.
_BATCH_SNAPSHOTS = 1 << 16
_LARGEST_BATCH = 32
# Cell visits in one task: few enough for Ctrl-C to answer at once.
_TASK_CELLS = 1 << 23


def _bits(windows: Windows) -> tuple[int, int]:
    """For a cell's code, and for the degree within it."""
    room = kernels.BITS_FOR_CODES // windows.width
    return room, room if windows.label_names is None else min(4, (room + 1) // 2)


def summarise_cells(windows: Windows) -> kernels.Summaries:
    cells, nodes, (code_bits, degree_bits) = windows.cells, len(windows.node_labels), _bits(windows)
    degree = np.diff(cells.cell_start)
    codes, is_opaque = np.minimum(degree, (1 << degree_bits) - 1), degree >> degree_bits > 0
    if windows.label_names is not None:
        variant = _variants(windows)
        is_opaque |= variant >> code_bits - degree_bits > 0
        codes |= variant * ~is_opaque << degree_bits
    summaries = kernels.Summaries(
        codes.astype(np.uint32),
        is_opaque * kernels.OPAQUE,
        np.zeros(nodes, np.uint64),
        np.zeros(len(cells.neighbours), np.uint32),
        len((windows.label_names or [""])[1:]).bit_length(),
    )
    kernels.mask_cells(cells, windows.node_labels, summaries, np.zeros((3, nodes), np.uint32))
    return summaries


def _variants(windows: Windows) -> Array:
    """For each cell, the rank of its labels among those of its degree, the most frequent first."""
    catalogue, kind_of_cell, _ = kinds_by_window(replace(windows, width=1, reach=0))
    sizes = np.diff(catalogue.offsets)
    order = np.lexsort((-catalogue.counts, sizes))
    rank = np.arange(len(order)) - np.searchsorted(sizes[order], sizes[order])
    return np.asarray(rank[np.argsort(order)][kind_of_cell])


def _sieve(windows: Windows, pool: Array, offsets: Array) -> tuple[Array, np.uint64]:
    """A filter on a window's degrees that lets every run pass, and their mask in a key."""
    (code_bits, degree_bits), width = _bits(windows), windows.width
    keys, largest, mask = np.zeros(len(offsets) - 1, np.uint64), (1 << degree_bits) - 1, 0
    for step in range(width):
        degrees = np.diff(np.append(0, np.cumsum(pool >> (31 + width - step) & 1))[offsets])
        keys = keys << np.uint64(code_bits) | np.minimum(degrees, largest).astype(np.uint64)
        mask = mask << code_bits | largest
    plausible = np.zeros(1 << kernels.TABLE_BITS, np.uint8)
    plausible[keys * kernels.GOLDEN >> np.uint64(64 - kernels.TABLE_BITS)] = 1
    return plausible, np.uint64(mask)


def shuffles(length: int, seed: int, replicates: range, block: int) -> Array:
    """For each replicate a row of the snapshot at each position, then the same for the inverse.

    Rows are padded for windows that run past the end.
    """
    orders = np.zeros((2, len(replicates), length + limits.ORDER), np.uint32)
    kernels.shuffle_batch(orders[0], orders[1], length, seed, replicates.start, block)
    return orders


def split(replicates: range, parts: int) -> list[range]:
    """Consecutive ranges of nearly equal length.

    >>> split(range(10), 3)
    [range(0, 3), range(3, 6), range(6, 10)]
    """
    size = len(replicates)
    return [replicates[size * part // parts : size * (part + 1) // parts] for part in range(parts)]


class Tally:
    def __init__(
        self, windows: Windows, summaries: kernels.Summaries, pool: Array, offsets: Array
    ) -> None:
        self._cells, self._size = windows.cells, len(offsets) - 1
        catalogue = pool, offsets, hash_table(pool, offsets, 2 * len(offsets))
        rules = (0,) * windows.width, windows.cells, windows.node_labels, windows.reach
        sieve = _sieve(windows, pool, offsets)
        self._count = partial(kernels.tally_nulls, *rules, summaries, catalogue, sieve)
        self._batch = min(_LARGEST_BATCH, max(4, _BATCH_SNAPSHOTS // windows.cells.length))
        # One for each thread. Their memos stay true for any shuffle.
        self._spare: list[tuple[kernels.Scratch, kernels.Tallying]] = []

    def run(
        self, kinds: Array, seen: Array, replicates: range, seed: int, block: int, threads: int
    ) -> Array:
        """For each of `kinds`: its sum, both halves of its sum of squares, times above `seen`."""
        cells = self._cells
        while len(self._spare) < min(threads, len(replicates)):
            self._spare.append((kernels.Scratch.of(cells), kernels.Tallying.of(cells)))
        size = max(self._batch, _TASK_CELLS // (len(cells.cell_snapshot) + cells.length))
        rounds = -(-len(replicates) // (size * threads))
        tasks = [task for task in split(replicates, rounds * threads) if task and len(kinds)]
        # Decoys often see a run equally often, and one comparison serves them all.
        distinct, asked = np.unique(kinds << 32 | seen, return_inverse=True)
        work = partial(self._sums, distinct >> 32, distinct & 0xFFFFFFFF, seed, block)
        nothing = np.zeros((4, len(distinct)), np.int64)
        return np.asarray(sum(run_tasks(work, tasks, threads, "nulls"), nothing))[:, asked]

    def _sums(self, kinds: Array, seen: Array, seed: int, block: int, task: range) -> Array:
        work, length = self._spare.pop(), self._cells.length
        moments, exceeded = np.zeros((3, self._size), np.int64), np.zeros(len(kinds), np.int64)
        for at in range(0, len(task), self._batch):
            batch = task[at : at + self._batch]
            bins = np.zeros((len(batch), 1 + self._size), np.int64)
            self._count(*work, shuffles(length, seed, batch, block), bins)
            tallies = bins[:, 1:]
            squares = tallies * tallies
            moments += [each.sum(axis=0) for each in (tallies, squares >> 32, squares & 0xFFFFFFFF)]
            exceeded += (tallies.take(kinds, axis=1) > seen).sum(axis=0)
        self._spare.append(work)
        return np.vstack([moments[:, kinds], exceeded])
