"""A log's contacts, sorted into timelines, which can change places or move in time.

A pair's *timeline* is the set of snapshots that hold it, and its *weight* is their number. With
direction the pairs are ordered, so an answer is not on the timeline of its question.
"""

import numpy as np

from etmm.core.graph import Array, places_by_name
from etmm.core.snapshots import Snapshots, snapshots_of
from etmm.egocentric.counting import Windows


class Timelines:
    """Pairs are numbered from the heaviest down, and a timeline has the number of its real pair."""

    def __init__(self, windows: Windows) -> None:
        self._windows, n_nodes = windows, windows.stars.n_nodes
        snapshots, sources, targets = windows.stars.edges(windows.alphabet)
        # Pairs go by their nodes' names, so that the order of the file's rows changes no draw.
        places = places_by_name(windows.nodes)
        ends = np.array([places[sources], places[targets]])
        if not windows.alphabet.is_directed:
            ends.sort(axis=0)
        names = ends[0] * n_nodes + ends[1]
        names, pair_by_name, weights = np.unique(names, return_inverse=True, return_counts=True)
        heaviest_first = np.argsort(-weights, kind="stable")

        node_at_place = np.argsort(places).astype(np.int32)
        # By pair:
        self.ends = node_at_place[np.array(np.divmod(names[heaviest_first], n_nodes))]
        self.weights = weights[heaviest_first]
        # By contact, in time order:
        self.snapshots = snapshots
        self.numbers = np.argsort(heaviest_first)[pair_by_name]

    def __len__(self) -> int:
        return len(self.weights)

    def given_to(self, pair_of_timeline: Array) -> Snapshots:
        """The log in which each timeline is that of another pair."""
        return self._log_of(pair_of_timeline[self.numbers], self.snapshots)

    def rotated(self, random: np.random.Generator) -> Snapshots:
        """The log in which each timeline is moved on by a number of its own, and wraps round."""
        length = self._windows.stars.length
        offsets = random.integers(length, size=len(self))
        snapshots = (self.snapshots + offsets[self.numbers]) % length
        by_time = np.argsort(snapshots)
        return self._log_of(self.numbers[by_time], snapshots[by_time])

    def _log_of(self, pairs: Array, snapshots: Array) -> Snapshots:
        sources, targets = self.ends.take(pairs, axis=1)
        stars, alphabet = self._windows.stars, self._windows.alphabet
        return snapshots_of(sources, targets, snapshots, stars.n_nodes, stars.length, alphabet)
