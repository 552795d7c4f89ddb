"""Running sums over replicates. They are whole numbers, so parts merge exactly in any order."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from etmm.core.graph import Array

_HALF = 32
_LOW_HALF = 2**_HALF - 1


def _join_halves(high: Array, low: Array) -> Array:
    return np.asarray(high << _HALF | low)


def _split_halves(numbers: Array) -> tuple[Array, Array]:
    return numbers >> _HALF, numbers & _LOW_HALF


@dataclass
class Sums:
    totals: Array  # by run
    # Squares could pass 64 bits, so their upper and lower halves are summed apart.
    high_squares: Array
    low_squares: Array
    # By comparison: the replicates with a larger count, and those with the same.
    exceeded: Array
    tied: Array

    def add(self, other: "Sums") -> None:
        self.totals += other.totals
        self.high_squares += other.high_squares
        self.low_squares += other.low_squares
        self.exceeded += other.exceeded
        self.tied += other.tied


class Comparisons:
    """What the nulls are asked. An *entry* is a run with its count in the data or in a decoy.

    For each entry, the nulls say how often they have more of that run, and how often as much.
    The data and the decoys often see a run equally often, and one comparison serves them all.
    """

    def __init__(self, entry_runs: Array, entry_counts: Array, n_runs: int) -> None:
        self._entry_runs, self._n_runs = entry_runs, n_runs
        run_and_count = _join_halves(entry_runs, entry_counts)  # one number sorts faster than two
        comparisons, self._comparison_of_entry = np.unique(run_and_count, return_inverse=True)
        self._runs, self._counts = _split_halves(comparisons)

    def sum_up(self, batches: Iterable[Array] = ()) -> Sums:
        """The sums over batches of tallies, which have a row a replicate and a column a run."""
        totals, high_squares, low_squares = np.zeros((3, self._n_runs), np.int64)
        exceeded, tied = np.zeros((2, len(self._runs)), np.int64)
        for tallies in batches:
            high, low = _split_halves(tallies * tallies)
            totals += tallies.sum(axis=0)
            high_squares += high.sum(axis=0)
            low_squares += low.sum(axis=0)
            in_nulls = tallies.take(self._runs, axis=1)
            exceeded += np.count_nonzero(in_nulls > self._counts, axis=0)
            tied += np.count_nonzero(in_nulls == self._counts, axis=0)
        return Sums(totals, high_squares, low_squares, exceeded, tied)

    def by_entry(self, sums: Sums, entries: Array) -> dict[str, list[int]]:
        """For these entries, each of the sums under its name in `NullStatistics`."""
        runs, comparisons = self._entry_runs[entries], self._comparison_of_entry[entries]
        highs, lows = sums.high_squares[runs].tolist(), sums.low_squares[runs].tolist()
        return {
            "totals": sums.totals[runs].tolist(),
            "squares": [high * 2**_HALF + low for high, low in zip(highs, lows, strict=True)],
            "exceeded": sums.exceeded[comparisons].tolist(),
            "tied": sums.tied[comparisons].tolist(),
        }
