"""Counting given neighbourhoods in many shuffles."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise
from queue import SimpleQueue
from typing import Any

import numpy as np

from etmm.core.graph import Array
from etmm.egocentric import kernels, null_kernels
from etmm.egocentric.counting import Windows, hash_table, kinds_by_window
from etmm.support import limits
from etmm.support.compiled import run_tasks

# Replicates that visit an ego together share the cost of loading it, while their orders of
# snapshots should stay in the processor's cache.
_BATCH_SNAPSHOTS = 1 << 16
_LARGEST_BATCH = 32
# Cell visits in one task: few enough for Ctrl-C to answer at once.
_TASK_CELLS = 1 << 23
# Blocks this small give the same few windows again and again, if enough replicates go together.
_SMALL_BLOCK = 4
_ENTRIES_TOGETHER = 1 << 25


def _bits(windows: Windows) -> tuple[int, int]:
    """For a cell's code, and for the degree within it."""
    room = null_kernels.BITS_FOR_CODES // windows.width
    return room, room if windows.label_names is None else min(4, (room + 1) // 2)


def summarise_cells(windows: Windows) -> null_kernels.Summaries:
    cells, nodes, (code_bits, degree_bits) = windows.cells, len(windows.node_labels), _bits(windows)
    degree = np.diff(cells.cell_start)
    codes, is_opaque = np.minimum(degree, (1 << degree_bits) - 1), degree >> degree_bits > 0
    if windows.label_names is not None:
        variant = _variants(windows)
        is_opaque |= variant >> code_bits - degree_bits > 0
        codes |= variant * ~is_opaque << degree_bits
    summaries = null_kernels.Summaries(
        codes.astype(np.uint32),
        is_opaque * null_kernels.OPAQUE,
        np.zeros(nodes, np.uint64),
        np.zeros(len(cells.neighbours), np.uint32),
        len((windows.label_names or [""])[1:]).bit_length(),
    )
    null_kernels.mask_cells(cells, windows.node_labels, summaries, np.zeros((3, nodes), np.uint32))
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
    plausible = np.zeros(1 << null_kernels.TABLE_BITS, np.uint8)
    plausible[keys * kernels.GOLDEN >> np.uint64(64 - null_kernels.TABLE_BITS)] = 1
    return plausible, np.uint64(mask)


def shuffles(length: int, seed: int, replicates: range, block: int) -> Array:
    """For each replicate a row of the snapshot at each position, then the same for the inverse.

    Rows are padded for windows that run past the end.
    """
    orders = np.full((2, len(replicates), length + limits.ORDER), length, np.uint32)
    null_kernels.shuffle_batch(orders[0], orders[1], length, seed, replicates.start, block)
    return orders


def split(replicates: range, parts: int) -> list[range]:
    """Consecutive ranges of nearly equal length.

    >>> split(range(10), 3)
    [range(0, 3), range(3, 6), range(6, 10)]
    """
    size = len(replicates)
    return [replicates[size * part // parts : size * (part + 1) // parts] for part in range(parts)]


def _variants_of_windows(orders: Array, length: int, width: int, block: int) -> Array:
    """By snapshot and replicate, a number for the window that it opens: its digits are the place
    of that snapshot in its block, and where in theirs the later ones came from."""
    sequences, positions = orders
    by_position = np.tile((np.arange(length) % block).astype(np.uint16), (len(sequences), 1))
    origins = (sequences % block).astype(np.uint16)
    for step in range(1, width):
        by_position += origins[:, step : step + length] * block**step
    return np.take_along_axis(by_position, positions[:, :length], axis=1).T.copy()


class Tally:
    def __init__(
        self, windows: Windows, summaries: null_kernels.Summaries, pool: Array, offsets: Array
    ) -> None:
        self._windows, self._cells, self._size = windows, windows.cells, len(offsets) - 1
        self._catalogue = catalogue = pool, offsets, hash_table(pool, offsets, 2 * len(offsets))
        shape = (0,) * windows.width, (0,) * (windows.reach + 1)
        rules = shape, windows.cells, windows.node_labels
        sieve = _sieve(windows, pool, offsets)
        self._count = partial(null_kernels.tally_nulls, *rules, summaries, catalogue, sieve)
        self._batch = min(_LARGEST_BATCH, max(4, _BATCH_SNAPSHOTS // windows.cells.length))
        # One for each thread. Their memos stay true for any shuffle.
        self._spare: list[tuple[kernels.Scratch, null_kernels.Tallying]] = []

    def run(
        self, kinds: Array, seen: Array, replicates: range, seed: int, block: int, threads: int
    ) -> Array:
        """For each of `kinds`: its sum, both halves of its sum of squares, times above `seen`."""
        # Decoys often see a run equally often, and one comparison serves them all.
        distinct, asked = np.unique(kinds << 32 | seen, return_inverse=True)
        sums = partial(self._sums, distinct >> 32, distinct & 0xFFFFFFFF)
        cells, windows, total = self._cells, self._windows, np.zeros((4, len(distinct)), np.int64)
        if not (replicates and len(kinds)):
            return total[:, asked]
        largest = max(4 * cells.length, self._size * threads)
        groups = split(replicates, -(-len(replicates) * largest // _ENTRIES_TOGETHER))
        do_repeat = block**windows.width <= min(2 * len(groups[0]), 1 << 16)
        if block <= _SMALL_BLOCK and do_repeat and not windows.reach:
            by_group = (sums(self._by_variant(seed, block, threads, group)) for group in groups)
            return np.asarray(sum(by_group, total))[:, asked]
        while len(self._spare) < min(threads, len(replicates)):
            self._spare.append((kernels.Scratch.of(cells), null_kernels.Tallying.of(cells)))
        size = max(self._batch, _TASK_CELLS // (len(cells.cell_snapshot) + cells.length))
        rounds = -(-len(replicates) // (size * threads))
        tasks = [task for task in split(replicates, rounds * threads) if task]
        parts = run_tasks(lambda it: sums(self._by_key(seed, block, it)), tasks, threads, "nulls")
        return np.asarray(sum(parts, total))[:, asked]

    def _by_key(self, seed: int, block: int, task: range) -> Iterator[Array]:
        work = self._spare.pop()
        for at in range(0, len(task), self._batch):
            batch = task[at : at + self._batch]
            bins = np.zeros((len(batch), 1 + self._size), np.int64)
            self._count(*work, shuffles(self._cells.length, seed, batch, block), bins)
            yield bins[:, 1:]
        self._spare.append(work)

    def _by_variant(self, seed: int, block: int, threads: int, group: range) -> Iterator[Array]:
        """Threads share out the egos, as each needs many replicates."""
        cells, width = self._cells, self._windows.width
        orders = shuffles(cells.length, seed, group, block)
        variants = _variants_of_windows(orders, cells.length, width, block)
        rules = cells, self._windows.node_labels, width, self._catalogue
        spare: SimpleQueue[tuple[kernels.Scratch, Array]] = SimpleQueue()
        for _ in range(threads):
            spare.put((kernels.Scratch.of(cells), np.zeros((1 + self._size, len(group)), np.int32)))

        def count(egos: tuple[int, int]) -> None:
            (scratch, bins), known = spare.get(), np.zeros(block**width, np.int32)
            null_kernels.tally_variants(*rules, scratch, orders, variants, known, egos, bins)
            spare.put((scratch, bins))

        cuts = np.flatnonzero(np.diff(cells.ego_start[:-1] * len(group) // _TASK_CELLS)) + 1
        tasks = list(pairwise([0, *cuts.tolist(), cells.n_nodes]))
        list(run_tasks(count, tasks, threads, "nulls"))
        together: Any = sum(spare.get()[1][1:].T for _ in range(threads))
        for at in range(0, len(group), self._batch):
            yield together[at : at + self._batch].astype(np.int64)

    def _sums(self, kinds: Array, seen: Array, batches: Iterator[Array]) -> Array:
        moments, exceeded = np.zeros((3, self._size), np.int64), np.zeros(len(kinds), np.int64)
        for tallies in batches:
            squares = tallies * tallies
            moments += [each.sum(axis=0) for each in (tallies, squares >> 32, squares & 0xFFFFFFFF)]
            exceeded += (tallies.take(kinds, axis=1) > seen).sum(axis=0)
        return np.vstack([moments[:, kinds], exceeded])
