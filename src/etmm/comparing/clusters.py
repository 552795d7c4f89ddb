"""Sampling errors of counts, clustered both by ego and by period of time.

Neighbourhoods are not independent: one ego's windows overlap, and all egos share a timetable. So an
error is summed over three sets of *clusters*: the egos, the periods, and each ego in each period
(Cameron, Gelbach and Miller, 2011).

A log may be cut into *parts*, each with errors of its own. All are computed together, so every
result has a row for each part.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from etmm.comparing.profiles import Profiles, Sparse, tally
from etmm.core.graph import Array
from etmm.egocentric.neighbourhoods import Neighbourhoods


class Clusters(NamedTuple):
    """One of the three sets of clusters."""

    counts: Sparse  # clusters × signatures
    parts: Array  # by cluster
    by_part: Sparse  # parts × clusters; multiplying by it sums over each part's clusters
    along_part: Array  # by cluster: the dot product of its counts with those of its part

    @property
    def how_many(self) -> Array:
        """The number of clusters in each part."""
        return np.asarray(np.diff(self.by_part.indptr))


def _clusters(within_part: Array, parts: Array, signatures: Array, of_parts: Sparse) -> Clusters:
    """The arrays have an item for each neighbourhood. `of_parts` has the parts' counts."""
    n_parts, n_signatures = of_parts.shape
    names, cluster_numbers = np.unique(within_part * n_parts + parts, return_inverse=True)
    counts = tally(cluster_numbers, signatures, (len(names), n_signatures))
    by_part = tally(names % n_parts, np.arange(len(names)), (n_parts, len(names)))
    along_part = np.bincount(cluster_numbers, of_parts[parts, signatures] if len(parts) else None)
    return Clusters(counts, names % n_parts, by_part, along_part)


class Parts:
    """The counts and sizes of one log, or of each of its parts."""

    def __init__(self, found: Neighbourhoods, part_starts: Sequence[int] | Array = (0,)) -> None:
        """`part_starts` has the first window of each part. `profiles` gets a row for each."""
        edges = np.append(part_starts, found.n_windows)
        n_windows = np.diff(edges)
        n_periods = np.maximum(2, np.sqrt(n_windows).astype(np.int64))
        # By neighbourhood:
        parts = self._part_numbers = np.searchsorted(edges, found.windows, "right") - 1
        since_start = found.windows - edges[parts]
        self._period_numbers = since_start * n_periods[parts] // n_windows[parts]

        def distinct_in_each(numbers: Array) -> Array:
            shape = len(n_windows), numbers.max(initial=0) + 1
            return np.asarray(np.diff(tally(parts, numbers, shape).indptr))

        counts = tally(parts, found.signature_numbers, (len(n_windows), found.n_signatures))
        self.profiles = Profiles(counts, found.names)
        self.n_egos = distinct_in_each(found.egos)
        self.n_periods = distinct_in_each(self._period_numbers)


class Sample(Parts):
    """The same with their clusters, which give the errors."""

    def __init__(self, found: Neighbourhoods, part_starts: Sequence[int] | Array = (0,)) -> None:
        super().__init__(found, part_starts)
        parts, periods = self._part_numbers, self._period_numbers

        def clusters(within_part: Array) -> Clusters:
            return _clusters(within_part, parts, found.signature_numbers, self.profiles.counts)

        self._egos, self._periods = clusters(found.egos), clusters(periods)
        self._both = clusters(found.egos * (periods.max(initial=0) + 1) + periods)

    def most_clusters(self) -> int:
        """The number of clusters in the largest set."""
        return len(self._both.parts)

    def two_way(self, sums_over: Callable[[Clusters], Array]) -> Array:
        """max(E, T, E + T − C), from the sums over egos, over periods, and over both at once."""

        def corrected(clusters: Clusters) -> Array:
            factor = clusters.how_many / np.maximum(clusters.how_many - 1, 1)
            return np.asarray(sums_over(clusters) * factor[:, None])

        by_ego, by_period = corrected(self._egos), corrected(self._periods)
        largest = np.max([by_ego, by_period, by_ego + by_period - sums_over(self._both)], axis=0)
        return np.asarray(np.maximum(largest, 0))  # it is below 0 by rounding alone

    def share_variances(self, signatures: Sequence[str]) -> Array:
        """The variance of each of these signatures' shares, with a row for each part."""
        sizes = np.maximum(self.profiles.sizes, 1)[:, None]
        selecting = self.profiles.selecting(signatures)
        shares = (self.profiles.counts @ selecting).toarray() / sizes

        def squared_errors(clusters: Clusters) -> Array:
            """The sums of (count − share × all the cluster's counts)², multiplied out."""
            counts, totals = clusters.counts @ selecting, clusters.counts.sum(axis=1)[:, None]
            squares = (clusters.by_part @ (counts * counts)).toarray()
            products = (clusters.by_part @ (counts * totals)).toarray()
            return np.asarray(
                squares - 2 * shares * products + shares**2 * (clusters.by_part @ totals**2)
            )

        return np.asarray(self.two_way(squared_errors) / sizes**2)

    def noise(self) -> Array:
        """The cosine distance from each part to its own process that sampling alone gives."""
        squares = np.maximum(self.profiles.squares, 1)

        def across_the_part(clusters: Clusters) -> Array:
            whole = (clusters.counts * clusters.counts).sum(axis=1)
            along = clusters.along_part**2 / squares[clusters.parts]
            return np.asarray(clusters.by_part @ (whole - along))[:, None]

        return np.asarray(self.two_way(across_the_part)[:, 0] / (2 * squares))

    def distance_variances(self, along_others: Callable[[Clusters], Array]) -> Array:
        """What sampling a part adds to the variance of its cosine distance from some other counts.

        `along_others` gives the clusters' dot products with their unit vectors, a column for each.
        """
        squares = np.maximum(self.profiles.squares, 1)[:, None]

        def squared_errors(clusters: Clusters) -> Array:
            products = along_others(clusters)
            slopes = (clusters.by_part @ products) / squares
            errors = products - slopes[clusters.parts] * clusters.along_part[:, None]
            return np.asarray(clusters.by_part @ errors**2)

        return np.asarray(self.two_way(squared_errors) / squares)
