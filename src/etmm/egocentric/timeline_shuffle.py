"""A stricter null model: pairs of like weight swap their timelines."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from etmm.core.graph import Array
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots
from etmm.egocentric.counting import Catalogue, Extra, Windows, catalogue_of
from etmm.egocentric.kernels import Runs
from etmm.egocentric.null_model import NullModel, sum_in_tasks
from etmm.egocentric.shuffle_kernels import deal_in_groups
from etmm.egocentric.sums import Comparisons, Sums
from etmm.egocentric.timeline_kernels import Multiplying, tally_by_timeline
from etmm.egocentric.timeline_tables import entries_of, has_room_for_primes, partners_of, wanted_of
from etmm.egocentric.timelines import Timelines

_FULL_GROUP = 10  # pairs
_LIKE_WEIGHT = Fraction(4, 5)  # of a group's heaviest
_TASK_CONTACTS = 1 << 23  # few enough for Ctrl-C to answer at once


def group_starts(falling_weights: Array) -> Array:
    """Where each group of pairs begins, and the last ends. Pairs of one weight stay together.

    A weight far below its group's heaviest starts a new one. Otherwise the timelines of a small
    log's hub would go to other people, and its busyness would pass for coordination.

    >>> group_starts(np.array([20] + [10] * 4 + [8] * 7 + [7] * 2 + [1] * 3)).tolist()
    [0, 1, 12, 14, 17]
    """
    starts, weights = [0], falling_weights.tolist()
    for first_of_weight in (np.flatnonzero(np.diff(falling_weights)) + 1).tolist():
        is_full = first_of_weight - starts[-1] >= _FULL_GROUP
        is_far_lighter = weights[first_of_weight] < _LIKE_WEIGHT * weights[starts[-1]]
        if is_full or is_far_lighter:
            starts.append(first_of_weight)
    return np.array([*starts, len(falling_weights)], np.int64)


class TimelineShuffle(NullModel):
    def __init__(self, windows: Windows, settings: Settings) -> None:
        super().__init__(windows, settings)
        self._timelines = Timelines(windows)
        self._group_start = np.zeros(1, np.int64)
        for weights in self._timelines.weights_by_layer:  # no group spans two layers
            own = self._group_start[-1] + group_starts(weights)[1:]
            self._group_start = np.append(self._group_start, own)

    def why_nothing_changes(self) -> str:
        if np.all(np.diff(self._group_start) == 1):
            return "no two pairs meet about equally often, so none can swap their timelines"
        return "the counts are the same whichever pair of like weight has a timeline"

    def _deal(self, seed: int, replicate: int) -> Array:
        """The timeline that each pair gets."""
        dealt = np.empty(len(self._timelines), np.uint32)
        deal_in_groups(dealt, self._group_start, seed, replicate)
        return dealt

    def snapshots(self, seed: int, replicate: int) -> Snapshots:
        return self._timelines.given_to(np.argsort(self._deal(seed, replicate)))

    def catalogue(self, seed: int, replicate: int) -> Catalogue:
        return catalogue_of(replace(self.windows, stars=self.snapshots(seed, replicate)))

    def tally(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        windows, timelines = self.windows, self._timelines
        is_served = self.is_served(["order", "egos", "directed"], [Extra.LABELS, Extra.LAYERS])
        if not (is_served and has_room_for_primes(windows)):
            return super().tally(runs, comparisons, replicates, seed, threads)
        partners = partners_of(windows, timelines.ends)
        opening = entries_of(windows, timelines, range(windows.reach + 1))
        entries = entries_of(windows, timelines, range(windows.width))
        labels, wanted = windows.node_labels, wanted_of(windows, runs)

        def tallies_of(task: range) -> Iterator[Array]:
            work = Multiplying.of(windows.stars.length, windows.stars.n_nodes)
            for replicate in task:
                dealt, tally = self._deal(seed, replicate), np.zeros(len(runs.offsets), np.int64)
                tally_by_timeline(partners, labels, dealt, opening, entries, wanted, work, tally)
                yield tally[None, 1:]

        task_size = _TASK_CONTACTS // len(timelines.snapshots)
        return sum_in_tasks(tallies_of, comparisons, replicates, task_size, threads)
