"""Counting a graph's frequent signatures in its null models."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from etmm.core.graph import Array, Graph
from etmm.core.histories import Labels
from etmm.core.ladder import gap_below_the_step
from etmm.core.settings import Settings
from etmm.egocentric.counting import Catalogue, Windows, catalogue_of, indexed
from etmm.egocentric.kernels import Runs
from etmm.egocentric.null_model import NullModel
from etmm.egocentric.null_models import NULL_MODELS
from etmm.egocentric.significance import NullStatistics
from etmm.egocentric.sums import Comparisons
from etmm.support.errors import InputError, UndefinedError
from etmm.support.notes import once_each
from etmm.support.tables import Table, ranking, take_rows
from etmm.support.threads import run_tasks


class Miner:
    """One graph, counted once and ready for any number of shuffles.

    Only the signatures that it has `floor` times or more are followed through them.
    """

    def __init__(
        self,
        graph: Graph,
        settings: Settings,
        floor: int,
        labels: Labels | None = None,
        groups: Mapping[str, str] | None = None,
    ) -> None:
        self._null_model, self.catalogue = null_model_of(graph, settings, labels, groups)
        self._floor = floor
        self._frequent = self.catalogue.at_least(floor)
        names = self._frequent.names()
        self._ranked = ranking(names, self._frequent.counts.tolist())
        self._names = take_rows(names, self._ranked)

    def shuffle(self, replicates: range, seed: int, threads: int, n_decoys: int) -> NullStatistics:
        """The statistics of these replicates. One pass of them serves the data and all decoys."""
        catalogues = [self._frequent, *self._decoys(seed, threads, n_decoys)]
        # An entry is one catalogue's count of one run. Those of the data come first.
        runs, entry_runs = _distinct_runs(catalogues)
        entry_counts = np.concatenate([catalogue.counts for catalogue in catalogues])
        comparisons = Comparisons(entry_runs, entry_counts, n_runs=len(runs.offsets) - 1)
        sums = comparisons.sum_up()
        if len(replicates) and len(entry_runs):
            for part in self._null_model.tally(runs, comparisons, replicates, seed, threads):
                sums.add(part)

        def statistics(names: Table, entries: Array) -> NullStatistics:
            counts, nulls = entry_counts[entries].tolist(), len(replicates)
            of_entries: dict[str, Any] = comparisons.by_entry(sums, entries)
            return NullStatistics(names, counts, nulls, **of_entries)

        ends = np.cumsum([len(catalogue.counts) for catalogue in catalogues])
        decoys = [statistics({}, np.arange(begin, end)) for begin, end in pairwise(ends)]
        return replace(statistics(self._names, np.array(self._ranked, np.int64)), decoys=decoys)

    def _decoys(self, seed: int, threads: int, n_decoys: int) -> list[Catalogue]:
        """Decoys are the replicates below 0, so they share no shuffle with the nulls."""

        def frequent_in(replicate: int) -> Catalogue:
            return self._null_model.catalogue(seed, replicate).at_least(self._floor)

        return list(run_tasks(frequent_in, range(-1, -1 - n_decoys, -1), threads, "decoys"))


def null_model_of(
    graph: Graph, settings: Settings, labels: Labels | None, groups: Mapping[str, str] | None
) -> tuple[NullModel, Catalogue]:
    """The model and the log's own counts. A model that can change none of them is refused."""
    settings.check_null_model(has_labels=labels is not None, has_layers=bool(graph.layers))
    if groups is not None and settings.null_model != "labels":
        raise InputError("within says where labels may move, so it needs null_model labels")
    moves_silence = settings.null_model == "snapshots"
    with once_each():  # a refusal stands alone
        windows = Windows.of(graph, settings, labels, stores_all_silence=moves_silence)
        catalogue = catalogue_of(windows)
        model = NULL_MODELS[settings.null_model](replace(windows, groups=groups), settings)
        if not model.can_change(catalogue):
            raise _nothing_changes(graph, settings, model)
    return model, catalogue


def _nothing_changes(graph: Graph, settings: Settings, model: NullModel) -> UndefinedError:
    problem = f"null_model {settings.null_model} can change no count in this log"
    problem += f", as {model.why_nothing_changes()}"
    of_the_gap = gap_below_the_step(graph, settings)
    return UndefinedError(f"{problem}: {of_the_gap}" if of_the_gap else problem)


def _distinct_runs(catalogues: list[Catalogue]) -> tuple[Runs, Array]:
    """The runs that any of the catalogues has, and the number of each entry's run among them."""
    token_bytes = np.dtype(np.int64).itemsize
    number_of: dict[bytes, int] = {}
    entry_runs = []
    for catalogue in catalogues:
        for run in catalogue.runs_as_bytes():
            entry_runs.append(number_of.setdefault(run, len(number_of)))
    pool = np.frombuffer(bytearray(b"".join(number_of)), np.int64)
    offsets = np.cumsum([0, *map(len, number_of)]) // token_bytes
    runs = indexed(pool, offsets, len(number_of), room=2 * len(offsets))
    return runs, np.array(entry_runs, np.int64)


def null_statistics(
    graph: Graph,
    settings: Settings,
    threads: int,
    labels: Labels | None = None,
    groups: Mapping[str, str] | None = None,
) -> NullStatistics:
    miner = Miner(graph, settings, settings.gamma, labels, groups)
    return miner.shuffle(range(settings.nulls), settings.seed, threads, settings.n_decoys)
