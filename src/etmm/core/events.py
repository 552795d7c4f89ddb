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

    def for_kernels(self) -> "Events":
        """Arrays of another type, or read-only or strided ones, would need kernels of their own."""
        columns = {}
        for name, column in self.columns().items():
            dtype = np.int64 if name.endswith("ticks") else np.int32
            columns[name] = np.require(column, dtype, ["C", "W"])
        return Events(**columns)


def joined(parts: Sequence[Events]) -> Events:
    """The rows of one after those of another. All must have the same columns."""
    columns = [part.columns() for part in parts]
    return Events(**{name: np.concatenate([own[name] for own in columns]) for name in columns[0]})
