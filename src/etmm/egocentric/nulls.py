"""Counting a graph's frequent signatures in shuffles of its snapshots."""

from collections.abc import Mapping
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from etmm.core.graph import Array, Graph, tiny_graph
from etmm.core.settings import DEFAULTS, Settings
from etmm.egocentric.counting import Catalogue, Windows, catalogue_of, ranking
from etmm.egocentric.significance import DECOYS, NullStatistics
from etmm.egocentric.tally import Tally, shuffles, summarise_cells
from etmm.support.compiled import run_tasks
from etmm.support.tables import Table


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
        self._summaries = summarise_cells(self._windows)
        self._tally = Tally(self._windows, self._summaries, frequent.pool, frequent.offsets)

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
            tally = Tally(self._windows, self._summaries, pool, offsets)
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
        length = self._windows.cells.length
        sequence = shuffles(length, seed, range(-1 - number, -number), block)[0, 0, :length]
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
    """For the shipped suites. Any other order is compiled when it is first used."""
    usual = DEFAULTS.but(gap=1, nulls=16)
    orders = [usual.but(order=order) for order in (4, 2, 3, 5)]
    for settings in (*orders, usual.but(egos="any"), usual.but(block=2)):
        null_statistics(tiny_graph(), settings, threads=1)
