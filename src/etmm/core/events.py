"""The one table of events. It can be subset and joined whatever its columns."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class Events(NamedTuple):
    """Columns of whole numbers, with a row for each event. One that a log lacks is None."""

    sources: Array
    targets: Array
    ticks: Array
    end_ticks: Array | None = None
    layer_numbers: Array | None = None
    both_ways: Array | None = None  # 1 for a contact that has no direction

    @property
    def last_ticks(self) -> Array:
        """Each event's end, which for an instant is its start."""
        return self.ticks if self.end_ticks is None else self.end_ticks

    def columns(self) -> dict[str, Array]:
        """Those that it has."""
        return {name: column for name, column in self._asdict().items() if column is not None}

    def take(self, rows: Array | slice) -> "Events":
        return Events(**{name: column[rows] for name, column in self.columns().items()})

    def renumbered(self, number_by_node: Array) -> "Events":
        sources, targets = number_by_node[self.sources], number_by_node[self.targets]
        return self._replace(sources=sources, targets=targets)

    def in_both_directions(self) -> "Events":
        """Each contact that has no direction is followed by its reverse."""
        if self.both_ways is None:
            return self
        rows = np.repeat(np.arange(len(self.ticks)), 1 + self.both_ways)
        twice, is_reverse = self.take(rows), np.diff(rows, prepend=-1) == 0
        sources = np.where(is_reverse, twice.targets, twice.sources)
        targets = np.where(is_reverse, twice.sources, twice.targets)
        return twice._replace(sources=sources, targets=targets, both_ways=None)

    def for_kernels(self) -> "Events":
        """Arrays of another type, or read-only or strided ones, would need kernels of their own."""
        columns = {}
        for name, column in self.columns().items():
            dtype = np.int64 if name.endswith("ticks") else np.int32
            columns[name] = np.require(column, dtype, ["C", "W"])
        return Events(**columns)


def joined(parts: Sequence[Events]) -> Events:
    """The rows of one after those of another. A column that only some have is 0 in the others."""
    columns = {}
    for name in {name for part in parts for name in part.columns()}:
        of_each = [part.columns().get(name, np.zeros_like(part.sources)) for part in parts]
        columns[name] = np.concatenate(of_each)
    return Events(**columns)
