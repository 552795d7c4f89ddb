"""The one table of counts: a row for each ego, stretch or log, and a column for each signature."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from etmm.comparing.metrics import one_minus_cosine
from etmm.core.graph import Array
from etmm.support.tables import Table, ranking, take_rows

Sparse = Any


def tally(rows: Array, columns: Array, shape: tuple[int, int]) -> Sparse:
    """How often each row occurs beside each column."""
    return csr_array((np.ones(len(rows), np.int64), (rows, columns)), shape)


def cosine_distances(products: Array, squares: Array, other_squares: Array) -> Array:
    """`one_minus_cosine` for arrays of whole dot products. It is NaN where a side has no counts."""
    dots = (np.asarray(each, np.int64).tolist() for each in (products, squares, other_squares))
    return np.array(list(map(one_minus_cosine, *dots)))  # Python's integers cannot overflow


@dataclass(frozen=True)
class Profiles:
    """Whoever makes the table knows what its rows stand for.

    >>> table = Profiles.of_logs([{"10": 3, "11": 4}, {"11": 2}])
    >>> table.select(["11", "01"]).counts.toarray().tolist()
    [[4, 0], [2, 0]]
    >>> table.distances().round(2).tolist()
    [[0.0, 0.2], [0.2, 0.0]]
    """

    counts: Sparse
    names: Table  # of the columns: `signature` and, with labels, `ego_label` and `labels`

    @classmethod
    def of_logs(
        cls, logs: Iterable[Mapping[str, int]], check_width: Callable[[int], None] | None = None
    ) -> "Profiles":
        """Stack the counts of some logs. Their signatures keep the order in which they come.

        `check_width` gets the number of columns after each log, and may refuse to go on.
        """
        column_of: dict[str, int] = {}
        columns, counts = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
        for of_log in logs:
            own = [column_of.setdefault(signature, len(column_of)) for signature in of_log]
            columns.append(np.array(own, np.int64))
            counts.append(np.array(list(of_log.values()), np.int64))
            if check_width:
                check_width(len(column_of))
        row_starts = np.cumsum([len(of_log) for of_log in columns])
        entries = np.concatenate(counts), np.concatenate(columns), row_starts
        shape = len(row_starts) - 1, len(column_of)
        return cls(csr_array(entries, shape), {"signature": list(column_of)})

    @property
    def signatures(self) -> list[str]:
        return self.names["signature"]

    @cached_property
    def column_of(self) -> dict[str, int]:
        return {signature: column for column, signature in enumerate(self.signatures)}

    @cached_property
    def totals(self) -> Array:
        """Each signature's count over all rows."""
        return np.asarray(self.counts.sum(axis=0))

    @cached_property
    def sizes(self) -> Array:
        """Each row's count over all signatures."""
        return np.asarray(self.counts.sum(axis=1))

    @cached_property
    def squares(self) -> Array:
        """Each row's dot product with itself."""
        return np.asarray((self.counts * self.counts).sum(axis=1))

    def by_signature(self) -> dict[str, int]:
        return dict(zip(self.signatures, self.totals.tolist(), strict=True))

    def rows(self, chosen: Array) -> "Profiles":
        return Profiles(self.counts[chosen], self.names)

    def select(self, signatures: Sequence[str]) -> "Profiles":
        """The columns of these signatures. One that was never seen gets zeros."""
        return Profiles(self.counts @ self.selecting(signatures), {"signature": list(signatures)})

    def selecting(self, signatures: Sequence[str]) -> Sparse:
        """A matrix that selects them from any counts with these columns, which it multiplies."""
        seen = [place for place, signature in enumerate(signatures) if signature in self.column_of]
        columns = [self.column_of[signatures[place]] for place in seen]
        shape = len(self.signatures), len(signatures)
        return tally(np.array(columns, int), np.array(seen, int), shape)

    def renamed(self, signatures: Sequence[str]) -> "Profiles":
        """With these names for its columns. Those that get the same one are summed."""
        column_of: dict[str, int] = {}
        columns = [column_of.setdefault(signature, len(column_of)) for signature in signatures]
        shape = len(columns), len(column_of)
        summing = tally(np.arange(len(columns)), np.array(columns, int), shape)
        return Profiles(self.counts @ summing, {"signature": list(column_of)})

    def ranked(self, floor: int = 1) -> "Profiles":
        """The columns whose total is `floor` or more, by falling total and then by name."""
        frequent = np.flatnonzero(self.totals >= floor)
        by_rank = ranking(take_rows(self.names, frequent.tolist()), self.totals[frequent].tolist())
        columns = frequent[by_rank]
        return Profiles(self.counts[:, columns], take_rows(self.names, columns.tolist()))

    def units(self) -> Sparse:
        """The rows scaled to length 1. One without counts stays 0."""
        return csr_array(self.counts / np.sqrt(np.maximum(self.squares, 1))[:, None])

    def distances(self) -> Array:
        """1 − cosine between every two rows."""
        firsts, seconds = np.triu_indices(len(self.squares))
        products = (self.counts @ self.counts.T).toarray()
        distances = np.empty(products.shape)
        distances[firsts, seconds] = distances[seconds, firsts] = cosine_distances(
            products[firsts, seconds], self.squares[firsts], self.squares[seconds]
        )
        return distances
