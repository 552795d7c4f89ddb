"""A stricter null model: pairs of like weight swap their timelines.

A pair's *timeline* is the set of snapshots that hold it, and its *weight* is their number. With
direction the pairs are ordered, so an answer is parted from its question.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from etmm.core.graph import Array, places_by_name
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, snapshots_of
from etmm.egocentric.counting import Catalogue, Extra, Windows, catalogue_of
from etmm.egocentric.kernels import Runs
from etmm.egocentric.null_model import NullModel, sum_in_tasks
from etmm.egocentric.sums import Comparisons, Sums
from etmm.egocentric.timeline_kernels import Multiplying, deal_timelines, tally_by_timeline
from etmm.egocentric.timeline_tables import entries_of, has_room_for_primes, partners_of, wanted_of

_SMALLEST_GROUP = 10  # pairs
_TASK_CONTACTS = 1 << 23  # few enough for Ctrl-C to answer at once


def group_starts(falling_weights: Array) -> Array:
    """Where each group of pairs begins, and the last ends. Pairs of one weight stay together.

    >>> group_starts(np.array([9] * 4 + [5] * 7 + [2] * 10 + [1] * 3)).tolist()
    [0, 11, 21, 24]
    """
    starts = [0]
    for first_of_weight in (np.flatnonzero(np.diff(falling_weights)) + 1).tolist():
        if first_of_weight - starts[-1] >= _SMALLEST_GROUP:
            starts.append(first_of_weight)
    return np.array([*starts, len(falling_weights)], np.int64)


class TimelineShuffle(NullModel):
    """Pairs are numbered from the heaviest down, and a timeline has the number of its real pair."""

    def __init__(self, windows: Windows, settings: Settings) -> None:
        super().__init__(windows, settings)
        n_nodes = windows.stars.n_nodes
        snapshots, sources, targets = windows.stars.edges(windows.alphabet)
        # Pairs go by their nodes' names, so that the order of the file's rows changes no deal.
        places = places_by_name(windows.nodes)
        ends = np.array([places[sources], places[targets]])
        if not windows.alphabet.is_directed:
            ends.sort(axis=0)
        names = ends[0] * n_nodes + ends[1]
        names, pair_by_name, weights = np.unique(names, return_inverse=True, return_counts=True)
        heaviest_first = np.argsort(-weights, kind="stable")

        node_at_place = np.argsort(places).astype(np.int32)
        self._ends = node_at_place[np.array(np.divmod(names[heaviest_first], n_nodes))]
        self._group_start = group_starts(weights[heaviest_first])
        self._n_pairs = len(names)
        # By contact:
        self._snapshots = snapshots
        self._timelines = np.argsort(heaviest_first)[pair_by_name]

    def _deal(self, seed: int, replicate: int) -> Array:
        """The timeline that each pair gets. One more pair keeps the empty one."""
        dealt = np.full(self._n_pairs + 1, self._n_pairs, np.uint32)
        deal_timelines(dealt, self._group_start, seed, replicate)
        return dealt

    def snapshots(self, seed: int, replicate: int) -> Snapshots:
        pair_of_timeline = np.argsort(self._deal(seed, replicate))
        sources, targets = self._ends.take(pair_of_timeline[self._timelines], axis=1)
        stars, alphabet = self.windows.stars, self.windows.alphabet
        return snapshots_of(
            sources, targets, self._snapshots, stars.n_nodes, stars.length, alphabet
        )

    def catalogue(self, seed: int, replicate: int) -> Catalogue:
        return catalogue_of(replace(self.windows, stars=self.snapshots(seed, replicate)))

    def tally(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        windows = self.windows
        is_served = self.is_served(["order", "egos", "directed"], [Extra.LABELS])
        if not (is_served and has_room_for_primes(windows)):
            return super().tally(runs, comparisons, replicates, seed, threads)
        partners = partners_of(windows, self._ends)
        entries_at = partial(entries_of, windows, self._timelines, self._snapshots, self._n_pairs)
        opening, entries = entries_at(range(windows.reach + 1)), entries_at(range(windows.width))
        labels, wanted = windows.node_labels, wanted_of(windows, runs)

        def tallies_of(task: range) -> Iterator[Array]:
            work = Multiplying.of(windows.stars.length, windows.stars.n_nodes)
            for replicate in task:
                dealt, tally = self._deal(seed, replicate), np.zeros(len(runs.offsets), np.int64)
                tally_by_timeline(partners, labels, dealt, opening, entries, wanted, work, tally)
                yield tally[None, 1:]

        task_size = _TASK_CONTACTS // len(self._snapshots)
        return sum_in_tasks(tallies_of, comparisons, replicates, task_size, threads)
