"""Columns as a file holds them, before any has a role."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.support.errors import InputError

Column = Any  # a pyarrow.ChunkedArray of text or of integers
PADDING = " \t\u00a0\u3000"
MISSING_WORDS = ("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NaT", "NULL", "null", "None", "\\N")
_ROWS_AT_ONCE = 1 << 16


class Record(NamedTuple):
    line: int
    cells: list[str]
    is_comment: bool = False


class CellError(InputError):
    """A value that cannot be used. Whoever holds the table turns `row` into a line."""

    def __init__(self, row: int, problem: str) -> None:
        super().__init__(problem)
        self.row = row


@dataclass(frozen=True)
class RawTable:
    header: list[str] | None
    columns: list[Column]
    lines: Sequence[int] | np.ndarray[Any, Any]
    form: str
    line_word: str = "line"
    skipped: dict[str, int] = field(default_factory=dict)
    comments: Sequence[str] = ()  # those before the first row
    units: Sequence[str] = ()  # a row of them, under the header
    single_floats: bool = False  # whether the times were floats of 32 bits

    def rows(self, chosen: Array) -> "RawTable":
        columns = [column.take(chosen) for column in self.columns]
        return replace(self, columns=columns, lines=np.asarray(self.lines)[chosen])

    def with_column(self, index: int, column: Column) -> "RawTable":
        """With that column replaced, or with one more if `index` is the number of columns."""
        return replace(self, columns=[*self.columns[:index], column, *self.columns[index + 1 :]])

    def name_of(self, index: int) -> str:
        """A column's name, which is empty if there is no header."""
        return self.header[index] if self.header and index < len(self.header) else ""

    def place_of(self, row: int) -> str:
        """Such as `line 7`. Two columns that were read as one have twice the rows."""
        return f"{self.line_word} {self.lines[row % len(self.lines)]}"

    def without(self, unwanted: Column, reason: str) -> "RawTable":
        keep = pc.invert(unwanted)
        lines = np.asarray(self.lines)[keep.to_numpy()]
        return replace(
            self,
            columns=[column.filter(keep) for column in self.columns],
            lines=lines,
            skipped=self.skipped | {reason: len(self.lines) - len(lines)},
        )


def gather_columns(records: Iterable[Record], width: int) -> tuple[list[Column], Any]:
    """Columns and line numbers, from records that are at least `width` wide."""
    chunks: list[list[Any]] = [[] for _ in range(width)]
    lines = [np.empty(0, np.int64)]
    remaining = iter(records)
    while batch := list(islice(remaining, _ROWS_AT_ONCE)):
        lines.append(np.array([record.line for record in batch]))
        for index, chunk in enumerate(chunks):
            chunk.append(pa.array([record.cells[index] for record in batch], pa.string()))
    return [pa.chunked_array(chunk, pa.string()) for chunk in chunks], np.concatenate(lines)


def as_text(column: Column) -> Column:
    return pc.cast(column, pa.string())


def matches(column: Column, pattern: str) -> Column:
    return pc.match_substring_regex(column, f"^(?:{pattern})$")


def first_true(flags: Column) -> int | None:
    row = pc.index(flags, True).as_py()
    return None if row < 0 else int(row)


def stack(columns: list[Column]) -> Column:
    """Several columns, one below the other."""
    if len({column.type for column in columns}) > 1:
        columns = [as_text(column) for column in columns]
    return pa.chunked_array([chunk for column in columns for chunk in column.chunks])
