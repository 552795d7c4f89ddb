"""A symmetric matrix of distances in which an undefined cell has a reason."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import combinations, combinations_with_replacement
from pathlib import Path
from typing import Any

from etmm.support.errors import UndefinedError
from etmm.support.tables import number, read_cells, write_rows
from etmm.support.threads import with_progress

Pair = tuple[str, str]


@dataclass(frozen=True)
class Matrix:
    names: list[str]
    values: dict[Pair, float]
    reasons: dict[Pair, str] = field(default_factory=dict)

    @classmethod
    def of(cls, names: Iterable[str], distance: Callable[[str, str], float]) -> "Matrix":
        matrix = cls(list(names), {})
        pairs = combinations_with_replacement(matrix.names, 2)
        for a, b in with_progress(pairs, math.comb(len(matrix.names) + 1, 2), "pairs"):
            try:
                value = distance(a, b)
            except UndefinedError as reason:
                value = math.nan
                matrix.reasons[a, b] = str(reason)
            matrix.values[a, b] = matrix.values[b, a] = value
        return matrix

    @classmethod
    def from_pairs(cls, firsts: list[str], seconds: list[str], distances: list[float]) -> "Matrix":
        matrix = cls(list(dict.fromkeys(firsts + seconds)), {})
        for a, b, distance in zip(firsts, seconds, distances, strict=True):
            matrix.values[a, b] = matrix.values[b, a] = distance
        return matrix

    @classmethod
    def read(cls, path: Path) -> "Matrix":
        return cls.from_cells(read_cells(path))

    @classmethod
    def from_cells(cls, table: list[list[str]]) -> "Matrix":
        header, *rows = table
        matrix = cls(header[1:], {})
        for a, *cells in rows:
            for b, cell in zip(matrix.names, cells, strict=True):
                matrix.values[a, b] = number(cell)
        return matrix

    def __getitem__(self, pair: Pair) -> float:
        return self.values.get(pair, math.nan)

    def defined(self) -> dict[Pair, float]:
        """The distances above the diagonal that exist."""
        pairs = combinations(self.names, 2)
        return {pair: self[pair] for pair in pairs if not math.isnan(self[pair])}

    def nearest_to(self, name: str) -> str | None:
        """The nearest other name, or None if no distance from this one is defined."""
        others = [each for each in self.names if each != name and not math.isnan(self[name, each])]
        return min(others, key=lambda other: self[name, other], default=None)

    def renamed(self, rename: Callable[[str], str]) -> "Matrix":
        values = {(rename(a), rename(b)): value for (a, b), value in self.values.items()}
        return Matrix([rename(name) for name in self.names], values)

    def has_undefined(self) -> bool:
        return len(self.defined()) < math.comb(len(self.names), 2)

    def rows(self) -> list[list[Any]]:
        return [[a, *(self[a, b] for b in self.names)] for a in self.names]

    def write(self, path: Path, corner: str = "dataset") -> None:
        write_rows(path, [corner, *self.names], self.rows())
