"""Counting a graph's frequent signatures in shuffles of its snapshots."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from etmm.core.graph import Array, Graph, tiny_graph
from etmm.core.settings import DEFAULTS, Settings
from etmm.egocentric import kernels
from etmm.egocentric.counting import Windows, catalogue_of, hash_table, ranking
from etmm.egocentric.significance import NullStatistics
from etmm.support.compiled import run_tasks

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
        self._windows = windows = Windows.of(graph, settings, labels)
        frequent = catalogue_of(windows).at_least(floor)
        pool, offsets = frequent.pool, frequent.offsets
        self._observed = frequent.counts
        self._names = frequent.names()
        self._ranked = ranking(self._names, self._observed.tolist())
        self._masks = _masks_of(windows)
        self._catalogue = (
            pool,
            offsets,
            hash_table(pool, offsets, 2 * len(offsets)),
            kernels.plausible_degrees(pool, offsets, windows.width),
        )
        self._batch = min(_LARGEST_BATCH, max(4, _BATCH_SNAPSHOTS // windows.cells.length))
        self._spare: list[kernels.Tallying] = []  # their memos stay true for any shuffle

    def shuffle(
        self, replicates: range, seed: int, block: int | None, threads: int
    ) -> NullStatistics:
        cells = self._windows.cells
        while len(self._spare) < min(threads, len(replicates)):
            self._spare.append(kernels.Tallying.of(cells))
        size = max(self._batch, _TASK_CELLS // (len(cells.cell_snapshot) + cells.length))
        rounds = -(-len(replicates) // (size * threads))
        tasks = [task for task in split(replicates, rounds * threads) if task]
        tally = partial(self._tally, seed, min(block or cells.length, cells.length))
        sums = np.zeros((4, len(self._observed)), np.int64)
        for part in run_tasks(tally, tasks if len(self._observed) else [], threads, "nulls"):
            sums += part
        totals, high, low, exceeded = sums[:, self._ranked].tolist()
        return NullStatistics(
            names={key: [names[row] for row in self._ranked] for key, names in self._names.items()},
            counts=self._observed[self._ranked].tolist(),
            nulls=len(replicates),
            totals=totals,
            squares=[(upper << 32) + lower for upper, lower in zip(high, low, strict=True)],
            exceeded=exceeded,
        )

    def _tally(self, seed: int, block: int, task: range) -> Array:
        """Rows: sums, both halves of the sums of squares, and counts above the observed."""
        windows, work, kinds = self._windows, self._spare.pop(), len(self._observed)
        fixed = windows.cells, windows.node_labels, self._masks, windows.reach, self._catalogue
        orders = np.empty((min(self._batch, len(task)), 2, windows.cells.length), np.uint32)
        sums = np.zeros((4, kinds), np.int64)
        for first in task[:: self._batch]:
            tallies = np.zeros((min(self._batch, task.stop - first), kinds + 1), np.int64)
            kernels.tally_nulls(windows.width, (*fixed, work, seed, block, first, orders, tallies))
            counts = tallies[:, :kinds]
            squares = counts * counts
            terms = counts, squares >> 32, squares & 0xFFFFFFFF, counts > self._observed
            sums += [each.sum(axis=0) for each in terms]
        self._spare.append(work)
        return sums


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
    return miner.shuffle(range(settings.nulls), settings.seed, settings.block, threads)


def compile_kernels() -> None:
    null_statistics(tiny_graph(), DEFAULTS.but(gap=1, nulls=1), threads=1)
