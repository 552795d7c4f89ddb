"""How often patterns occur in a log, and in its nulls.

A *row* is a pattern with an ego's label and a neighbour's, as one number. Rows rise in that order.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array
from etmm.egocentric.counting import Catalogue, Windows, census_by_node, members_of
from etmm.egocentric.kernels import LABEL_BITS, LABEL_MASK
from etmm.egocentric.null_model import TASK_CONTACTS, NullModel
from etmm.egocentric.patterns import Pattern
from etmm.support.threads import run_tasks

_LARGEST_TASK = 25  # replicates


class ByRow(NamedTuple):
    rows: Array  # distinct, and rising
    values: Array

    @classmethod
    def summed(cls, parts: Iterable[tuple[Array, Array]]) -> "ByRow":
        """Each part has rows, which may repeat, and their values."""
        rows, values = map(np.concatenate, zip(*parts, strict=True))
        distinct, which = np.unique(rows, return_inverse=True)
        sums = np.zeros((len(distinct), *values.shape[1:]))
        np.add.at(sums, which, values)
        return cls(distinct, sums)

    def at(self, rows: Array) -> Array:
        """The values of these rows, with 0 for those that it lacks."""
        values = np.zeros((len(rows), *self.values.shape[1:]))
        is_present = np.isin(rows, self.rows, assume_unique=True)
        values[is_present] = self.values[self.rows.searchsorted(rows[is_present])]
        return values


class PatternCounter:
    """For windows that count each neighbour by itself, so that every run has two tokens."""

    def __init__(self, windows: Windows, patterns: Sequence[Pattern]) -> None:
        self._windows, self._patterns = windows, patterns
        self.labels = windows.labelling.names if windows.labelling else [""]
        self.shape = len(patterns), len(self.labels), len(self.labels)
        # Without direction, a pair is seen alike from both its ends, and counts once.
        self._weight = 1 if windows.alphabet.is_directed else 0.5
        self._matched_by = cache(self._match)

    def _match(self, packed: int) -> list[bool]:
        encoding = self._windows.alphabet.spell(packed, self._windows.width)
        return [pattern.matches(encoding) for pattern in self._patterns]

    def _matches(self, encodings: Array, labels: Array) -> tuple[Array, Array]:
        """The item and the row of each match. An item has an encoding and its two ends' labels."""
        distinct, which = np.unique(encodings, return_inverse=True)
        by_encoding = np.array([self._matched_by(each) for each in distinct.tolist()], bool)
        items, patterns = np.nonzero(by_encoding.reshape(-1, len(self._patterns))[which])
        if not self._windows.alphabet.is_directed:
            labels = np.sort(labels, axis=1)
        return items, np.ravel_multi_index((patterns, *labels[items].T), self.shape)

    def count(self, catalogue: Catalogue) -> ByRow:
        tokens = catalogue.pool.reshape(-1, 2)
        items, rows = self._matches(tokens[:, 1] >> LABEL_BITS, tokens & LABEL_MASK)
        return ByRow.summed([(rows, catalogue.counts[items] * self._weight)])

    def squares_by_pair(self) -> ByRow:
        """The sum, over the log's unordered pairs, of the square of each one's part of a count."""
        members, labelling = members_of(census_by_node(self._windows)), self._windows.labelling
        tokens = members.pool.reshape(-1, 2)[members.runs]
        nodes = tokens & LABEL_MASK
        labels = np.zeros_like(nodes)
        if labelling:
            labels = labelling.spells.labels_at(nodes, members.windows[:, None])
        items, rows = self._matches(tokens[:, 1] >> LABEL_BITS, labels)
        rows_and_pairs = np.column_stack([rows, np.sort(nodes[items], axis=1)])
        distinct, which = np.unique(rows_and_pairs, axis=0, return_inverse=True)
        parts = np.bincount(which.ravel(), members.counts[items] * self._weight)
        return ByRow.summed([(distinct[:, 0], parts**2)])

    def sums_in_nulls(self, model: NullModel, counts: ByRow, threads: int) -> ByRow:
        """Over the nulls that have a row: its count, the square of that, and two comparisons.

        These are how many of them exceed the log's count, and how many equal it.
        """
        settings = model.settings

        def of_replicate(replicate: int) -> tuple[Array, Array]:
            rows, own = self.count(model.catalogue(settings.seed, replicate))
            in_log = counts.at(rows)
            return rows, np.column_stack([own, own**2, own > in_log, own == in_log])

        def of_task(task: range) -> ByRow:
            return ByRow.summed(map(of_replicate, task))

        # Tasks do not depend on the threads, and are added in order, so that sums round alike.
        size = int(np.clip(TASK_CONTACTS // len(self._windows.stars.neighbours), 1, _LARGEST_TASK))
        replicates = range(settings.nulls)
        tasks = [replicates[first : first + size] for first in replicates[::size]]
        sums = ByRow(np.zeros(0, np.int64), np.zeros((0, 4)))
        for part in run_tasks(of_task, tasks, threads, "nulls"):
            sums = ByRow.summed([sums, part])
        return sums
