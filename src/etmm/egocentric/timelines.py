"""A log's contacts, sorted into timelines, which can change places or move in time.

A pair's *timeline* is the set of snapshots that hold it, and its *weight* is their number. With
direction the pairs are ordered, so an answer is not on the timeline of its question. A pair has a
timeline in each of its layers.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array, places_by_name
from etmm.core.snapshots import Contacts, Snapshots, snapshots_of
from etmm.egocentric.counting import Windows


class _Layer(NamedTuple):
    """Pairs are numbered from the heaviest down, and a timeline has the number of its real pair."""

    layer: int
    ends: Array  # by pair: the sources, and the targets
    weights: Array  # by pair
    snapshots: Array  # by contact
    numbers: Array  # by contact: that of its timeline


def _timelines_in(windows: Windows, layer: int, places: Array) -> _Layer:
    """Pairs go by their nodes' `places`, so that the order of the file's rows changes no draw."""
    snapshots, sources, targets = windows.stars.edges(windows.alphabet, layer)
    ends = np.array([places[sources], places[targets]])
    if not windows.alphabet.is_directed:
        ends.sort(axis=0)
    names = ends[0] * len(places) + ends[1]
    names, pair_by_name, weights = np.unique(names, return_inverse=True, return_counts=True)
    heaviest_first = np.argsort(-weights, kind="stable")
    node_at_place = np.argsort(places).astype(np.int32)
    ends = node_at_place[np.array(np.divmod(names[heaviest_first], len(places)))]
    numbers = np.argsort(heaviest_first)[pair_by_name]
    return _Layer(layer, ends, weights[heaviest_first], snapshots, numbers)


class Timelines:
    """Those of all layers, one layer after the other."""

    def __init__(self, windows: Windows) -> None:
        self._windows, places = windows, places_by_name(windows.nodes)
        n_layers = len(windows.alphabet.layers) or 1
        layers = [_timelines_in(windows, layer, places) for layer in range(n_layers)]
        layers.sort(key=lambda own: -len(own.snapshots))  # so that a new name changes no draw
        self.weights_by_layer = [own.weights for own in layers]
        sizes = [len(own.weights) for own in layers]
        # By pair:
        self.ends = np.hstack([own.ends for own in layers])
        self.layers = np.repeat([own.layer for own in layers], sizes)
        # By contact, in time order:
        snapshots = np.concatenate([own.snapshots for own in layers])
        firsts = np.cumsum([0, *sizes[:-1]])
        numbers = [first + own.numbers for first, own in zip(firsts, layers, strict=True)]
        by_time = np.argsort(snapshots, kind="stable")
        self.snapshots, self.numbers = snapshots[by_time], np.concatenate(numbers)[by_time]

    def __len__(self) -> int:
        return len(self.layers)

    def given_to(self, pair_of_timeline: Array) -> Snapshots:
        """The log in which each timeline is that of another pair of its layer."""
        return self._log_of(pair_of_timeline[self.numbers], self.snapshots)

    def rotated(self, random: np.random.Generator) -> Snapshots:
        """The log in which each timeline is moved on by a number of its own, and wraps round.

        It counts in active snapshots, so that silence stays where it is.
        """
        active, turns = self._among_the_active
        offsets = random.integers(len(active), size=len(self))
        snapshots = active[(turns + offsets[self.numbers]) % len(active)]
        by_time = np.argsort(snapshots)
        return self._log_of(self.numbers[by_time], snapshots[by_time])

    @cached_property
    def _among_the_active(self) -> tuple[Array, Array]:
        """The active snapshots, and for each contact, how many of them come before its own."""
        active = self._windows.stars.active()
        return active, active.searchsorted(self.snapshots)

    def _log_of(self, pairs: Array, snapshots: Array) -> Snapshots:
        sources, targets = self.ends.take(pairs, axis=1)
        stars, alphabet = self._windows.stars, self._windows.alphabet
        layers = self.layers[pairs] if alphabet.layers else None
        contacts = Contacts(sources, targets, snapshots, layers)
        return snapshots_of(contacts, stars.n_nodes, stars.numbers, alphabet)
