"""Counting a graph's frequent signatures in shuffles of its snapshots."""

from collections.abc import Mapping
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from etmm.core.graph import Array, Graph, tiny_graph
from etmm.core.settings import DEFAULTS, Settings
from etmm.egocentric import kernels
from etmm.egocentric.counting import Catalogue, Windows, catalogue_of, hash_table, ranking
from etmm.egocentric.significance import DECOYS, NullStatistics
from etmm.support.compiled import run_tasks
from etmm.support.tables import Table

# Replicates that visit an ego together share the cost of loading it, while their orders of
# snapshots should stay in the processor's cache.
_BATCH_SNAPSHOTS = 1 << 16
_LARGEST_BATCH = 32
# Cell visits in one task: few enough for Ctrl-C to answer at once.
_TASK_CELLS = 1 << 23


class Miner:
    """One graph, counted once and ready for any number of shuffles."""

    def __init__(
        self,
        graph: Graph,
        settings: Settings,
        floor: int,
        labels: Mapping[str, str] | None = None,
    ) -> None:
        self._windows, self._floor = Windows.of(graph, settings, labels), floor
        self.catalogue = catalogue_of(self._windows)
        self._frequent = frequent = self.catalogue.at_least(floor)
        names = frequent.names()
        self._ranked = ranking(names, frequent.counts.tolist())
        self._names = {key: [names[key][row] for row in self._ranked] for key in names}
        self._masks = _masks_of(self._windows)
        self._tally = _Tally(self._windows, self._masks, frequent.pool, frequent.offsets)

    def shuffle(
        self, replicates: range, seed: int, block: int | None, threads: int, decoys: bool = False
    ) -> NullStatistics:
        """One pass of the nulls serves the data and all decoys."""
        length, real = self._windows.cells.length, len(self._ranked)
        block = min(block or length, length)
        tally, kinds, counts = self._tally, np.arange(real), self._frequent.counts
        if decoys:
            found = run_tasks(partial(self._decoy, seed, block), range(DECOYS), threads, "decoys")
            pool, offsets, kinds, counts = _joined([self._frequent, *found])
            tally = _Tally(self._windows, self._masks, pool, offsets)
        sums = tally.run(kinds, counts, replicates, seed, block, threads)

        def statistics(names: Table, rows: Any, decoys: NullStatistics | None) -> NullStatistics:
            totals, high, low, exceeded = sums[:, rows].tolist()
            squares = [(upper << 32) + lower for upper, lower in zip(high, low, strict=True)]
            seen = counts[rows].tolist()
            return NullStatistics(names, seen, len(replicates), totals, squares, exceeded, decoys)

        of_decoys = statistics({}, slice(real, None), None) if decoys else None
        return statistics(self._names, self._ranked, of_decoys)

    def _decoy(self, seed: int, block: int, number: int) -> Catalogue:
        """Decoys are the replicates below 0, so they share no shuffle with the nulls."""
        sequence = np.empty(self._windows.cells.length, np.uint32)
        kernels.shuffle(sequence, seed, -1 - number, block)
        return catalogue_of(self._windows, sequence).at_least(self._floor)


def _joined(catalogues: list[Catalogue]) -> tuple[Array, Array, Array, Array]:
    """The pool and offsets of all distinct runs; and for each entry, its run and its count."""
    number_of: dict[bytes, int] = {}
    kinds = []
    for each in catalogues:
        pool, edges = each.pool.tobytes(), (each.offsets * each.pool.itemsize).tolist()
        kinds += [number_of.setdefault(pool[a:b], len(number_of)) for a, b in pairwise(edges)]
    tokens = np.frombuffer(bytearray(b"".join(number_of)), np.int64)
    offsets = np.cumsum([0, *map(len, number_of)]) // tokens.itemsize
    return (
        tokens,
        offsets,
        np.array(kinds, np.int64),
        np.concatenate([c.counts for c in catalogues]),
    )


class _Tally:
    """Counts some runs in shuffles."""

    def __init__(self, windows: Windows, masks: kernels.Masks, pool: Array, offsets: Array) -> None:
        self._windows, self._masks, self._size = windows, masks, len(offsets) - 1
        slots = hash_table(pool, offsets, 2 * len(offsets))
        self._catalogue = (
            pool,
            offsets,
            slots,
            kernels.plausible_degrees(pool, offsets, windows.width),
        )
        self._batch = min(_LARGEST_BATCH, max(4, _BATCH_SNAPSHOTS // windows.cells.length))
        self._spare: list[kernels.Tallying] = []  # their memos stay true for any shuffle

    def run(
        self, kinds: Array, seen: Array, replicates: range, seed: int, block: int, threads: int
    ) -> Array:
        """For each of `kinds`: its sum, both halves of its sum of squares, times above `seen`."""
        cells = self._windows.cells
        while len(self._spare) < min(threads, len(replicates)):
            self._spare.append(kernels.Tallying.of(cells))
        size = max(self._batch, _TASK_CELLS // (len(cells.cell_snapshot) + cells.length))
        rounds = -(-len(replicates) // (size * threads))
        tasks = [task for task in split(replicates, rounds * threads) if task and len(kinds)]
        work = partial(self._sums, kinds, seen, seed, block)
        return sum(run_tasks(work, tasks, threads, "nulls"), np.zeros((4, len(kinds)), np.int64))

    def _sums(self, kinds: Array, seen: Array, seed: int, block: int, task: range) -> Array:
        windows, work = self._windows, self._spare.pop()
        fixed = windows.cells, windows.node_labels, self._masks, windows.reach, self._catalogue
        orders = np.empty((min(self._batch, len(task)), 2, windows.cells.length), np.uint32)
        moments, exceeded = np.zeros((3, self._size + 1), np.int64), np.zeros(len(kinds), np.int64)
        for first in task[:: self._batch]:
            tallies = np.zeros((min(self._batch, task.stop - first), self._size + 1), np.int64)
            kernels.tally_nulls(windows.width, (*fixed, work, seed, block, first, orders, tallies))
            squares = tallies * tallies
            moments += [each.sum(axis=0) for each in (tallies, squares >> 32, squares & 0xFFFFFFFF)]
            exceeded += (tallies.take(kinds, axis=1) > seen).sum(axis=0)
        self._spare.append(work)
        return np.vstack([moments[:, kinds], exceeded])


def _masks_of(windows: Windows) -> kernels.Masks:
    cells, nodes = windows.cells, len(windows.node_labels)
    of_cell, unclear = np.zeros(len(cells.cell_snapshot), np.uint64), np.zeros(nodes, np.uint64)
    masks = kernels.Masks(of_cell, unclear, kernels.degree_bits(windows.width))
    labelled = windows.label_names is not None
    kernels.mask_cells(cells, masks, labelled, np.zeros((3, nodes), np.uint32))
    return masks


def split(replicates: range, parts: int) -> list[range]:
    """Consecutive ranges of nearly equal length.

    >>> split(range(10), 3)
    [range(0, 3), range(3, 6), range(6, 10)]
    """
    size = len(replicates)
    return [replicates[size * part // parts : size * (part + 1) // parts] for part in range(parts)]


def null_statistics(
    graph: Graph,
    settings: Settings,
    threads: int,
    labels: Mapping[str, str] | None = None,
) -> NullStatistics:
    miner = Miner(graph, settings, settings.gamma, labels)
    replicates, decoys = range(settings.nulls), settings.fdr is not None
    return miner.shuffle(replicates, settings.seed, settings.block, threads, decoys)


def compile_kernels() -> None:
    null_statistics(tiny_graph(), DEFAULTS.but(gap=1, nulls=1, fdr=1), threads=1)
