"""A stricter null model: pairs of like weight swap their timelines.

A pair's *timeline* is the set of snapshots that hold it, and its *weight* is their number.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from etmm.core.graph import Array
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, snapshots_of
from etmm.egocentric.counting import Catalogue, Windows, catalogue_of
from etmm.egocentric.kernels import LABEL_BITS, Runs
from etmm.egocentric.null_model import NullModel, sum_in_tasks
from etmm.egocentric.sums import Comparisons, Sums
from etmm.egocentric.timeline_kernels import (
    Entries,
    Lists,
    Partners,
    deal_timelines,
    tally_by_timeline,
)

_SMALLEST_GROUP = 10  # pairs
_TASK_CONTACTS = 1 << 21  # few enough for Ctrl-C to answer at once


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


def _encodings_from(places: Array, width: int) -> Array:
    """The encoding of the window that starts at each contact, given the contacts' sorted places.

    >>> [f"{encoding:03b}" for encoding in _encodings_from(np.array([0, 2, 3]), width=3)]
    ['101', '110', '100']
    """
    encodings = np.zeros(len(places), np.int64)
    for step in range(width):
        wanted = places + step
        found = places.take(np.searchsorted(places, wanted), mode="clip")
        encodings = 2 * encodings + (found == wanted)
    return encodings


class TimelineShuffle(NullModel):
    """Pairs are numbered from the heaviest down, and a timeline has the number of its real pair."""

    def __init__(self, windows: Windows, settings: Settings) -> None:
        super().__init__(windows, settings)
        n_nodes = windows.stars.n_nodes
        snapshots, lower, higher = windows.stars.edges()
        names = lower * n_nodes + higher
        names, pair_by_name, weights = np.unique(names, return_inverse=True, return_counts=True)
        heaviest_first = np.argsort(-weights, kind="stable")

        self._ends = np.array(np.divmod(names[heaviest_first], n_nodes), np.int32)
        self._group_start = group_starts(weights[heaviest_first])
        self._n_pairs = len(names)
        # By contact:
        self._snapshots = snapshots
        self._timelines = np.argsort(heaviest_first)[pair_by_name]

    def _deal(self, seed: int, replicate: int) -> Array:
        """The timeline that each pair gets."""
        dealt = np.zeros(self._n_pairs, np.uint32)
        deal_timelines(dealt, self._group_start, seed, replicate)
        return dealt

    def snapshots(self, seed: int, replicate: int) -> Snapshots:
        pair_of_timeline = np.argsort(self._deal(seed, replicate))
        sources, targets = self._ends.take(pair_of_timeline[self._timelines], axis=1)
        stars = self.windows.stars
        return snapshots_of(sources, targets, self._snapshots, stars.n_nodes, stars.length)

    def catalogue(self, seed: int, replicate: int) -> Catalogue:
        return catalogue_of(replace(self.windows, stars=self.snapshots(seed, replicate)))

    def tally(
        self, runs: Runs, comparisons: Comparisons, replicates: range, seed: int, threads: int
    ) -> Iterator[Sums]:
        if not self.changes_only("order", "egos"):
            return super().tally(runs, comparisons, replicates, seed, threads)
        stars, labels = self.windows.stars, self.windows.node_labels
        partners, (opening, joining) = self._partners(), self._entries()
        most_links = self._most_links(np.diff(opening.start) + np.diff(joining.start))
        longest_run = int(np.diff(runs.offsets).max())

        def count(replicate: int, lists: Lists) -> Array:
            dealt, tally = self._deal(seed, replicate), np.zeros(len(runs.offsets), np.int64)
            tally_by_timeline(
                partners, labels, dealt, opening, joining, runs, longest_run, lists, tally
            )
            return tally[None, 1:]

        def tallies_of(task: range) -> Iterator[Array]:
            lists = Lists.of(stars.length, most_links, stars.n_nodes)
            return (count(replicate, lists) for replicate in task)

        task_size = _TASK_CONTACTS // len(self._snapshots)
        return sum_in_tasks(tallies_of, comparisons, replicates, task_size, threads)

    def _partners(self) -> Partners:
        egos, others = self._ends.ravel(), self._ends[::-1].ravel()
        by_ego = np.argsort(egos, kind="stable")
        start = np.searchsorted(egos[by_ego], np.arange(self.windows.stars.n_nodes + 1))
        pairs = (by_ego % self._n_pairs).astype(np.uint32)
        return Partners(start, pairs, self.windows.node_labels[others[by_ego]])

    def _entries(self) -> tuple[Entries, Entries]:
        """Each timeline's encoding in each window: those that make it count, and the others.

        An entry is made by the first contact in its window, so that none is listed twice.
        """
        width, length = self.windows.width, self.windows.stars.length
        # The timelines are laid end to end, so far apart that no window holds two.
        places = np.sort(self._timelines * (length + width) + self._snapshots)
        timelines, snapshots = np.divmod(places, length + width)
        first_contact = np.searchsorted(timelines, np.arange(self._n_pairs + 1))
        since_previous = np.diff(places, prepend=-width)
        encodings = _encodings_from(places, width)

        def entries(steps: Array) -> Entries:
            """Those whose first contact comes one of `steps` after the window's start."""
            # By contact and step:
            windows = snapshots[:, None] - steps
            fits = (windows >= 0) & (windows <= length - width)
            is_first_in_window = steps < since_previous[:, None]
            is_entry = fits & is_first_in_window
            # By entry:
            windows = windows[is_entry].astype(np.uint32)
            # A window that starts earlier begins with zeros, and loses as many bits at its end.
            tokens = (encodings[:, None] >> steps)[is_entry] << LABEL_BITS
            first_entry = np.concatenate([[0], np.cumsum(is_entry.sum(axis=1))])
            return Entries(first_entry[first_contact], windows, tokens)

        steps = np.arange(width)
        is_opening = steps <= self.windows.reach
        return entries(steps[is_opening]), entries(steps[~is_opening])

    def _most_links(self, entries_by_timeline: Array) -> int:
        """The entries of one ego, were each of its pairs dealt the most that its group has."""
        most_by_group = np.maximum.reduceat(entries_by_timeline, self._group_start[:-1])
        most_by_pair = np.repeat(most_by_group, np.diff(self._group_start))
        return int(np.bincount(self._ends.ravel(), np.tile(most_by_pair, 2)).max())
