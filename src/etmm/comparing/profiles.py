"""Several logs' counts in one matrix."""

from collections.abc import Mapping

import numpy as np
from scipy.sparse import csr_array

from etmm.core.graph import Array
from etmm.egocentric.clusters import Sparse


class Profiles:
    """A row for each log, and a column for each signature, in the order in which they come."""

    def __init__(self) -> None:
        self.column_of: dict[str, int] = {}
        self._columns: list[Array] = []
        self._counts: list[Array] = []

    def add(self, counts: Mapping[str, int]) -> Array:
        """Returns the column of each of the log's signatures."""
        columns = [self.column_of.setdefault(each, len(self.column_of)) for each in counts]
        self._columns.append(np.array(columns, np.int64))
        self._counts.append(np.array(list(counts.values()), np.int64))
        return self._columns[-1]

    def counts(self) -> Sparse:
        row_starts = np.cumsum([0, *map(len, self._columns)])
        entries = np.concatenate(self._counts), np.concatenate(self._columns), row_starts
        return csr_array(entries, (len(self._columns), len(self.column_of)))
