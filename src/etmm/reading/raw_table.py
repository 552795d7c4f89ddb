"""Columns as a file holds them, before any has a field."""

import shlex
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.support.errors import InputError
from etmm.support.threads import run_tasks, thread_count

Column = Any  # a pyarrow.ChunkedArray of text or of integers
Offer = dict[str, Any]  # reading options, by name
PADDING = " \t\u00a0\u3000"
# What a spreadsheet shows where a formula failed, in English and some other languages.
ERROR_CELLS = (
    *("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"),
    *("#ERROR!", "#FIELD!", "#BLOCKED!", "#CONNECT!", "#UNKNOWN!", "#BUSY!", "#GETTING_DATA"),
    *("#NV", "#WERT!", "#BEZUG!", "#ZAHL!", "#VALEUR!", "#NOM?", "#NOMBRE!", "#N/D", "#VALOR!"),
    *("#¡DIV/0!", "#¡REF!", "#¡VALOR!", "#¿NOMBRE?", "#RIF!", "#VALORE!", "#NOME?"),
    *(f"Err:{code}" for code in range(501, 541)),  # LibreOffice's
)
UNCALCULATED = "<a formula with no stored value>"
NEVER_AN_ID = ("", *ERROR_CELLS, UNCALCULATED)
MISSING_WORDS = (
    *NEVER_AN_ID,
    "NA",
    "N/A",
    "n/a",
    "NaN",
    "nan",
    "NaT",
    "<NA>",
    "NULL",
    "null",
    "None",
    "\\N",
)
_ROWS_AT_ONCE = 1 << 16


class Record(NamedTuple):
    line: int
    cells: list[str]
    is_comment: bool = False


class Question(InputError):
    """A problem that an option would settle. `advice.py` tries each offer before it is made.

    `advice` is the rest of the message, with {} where the offers go.
    """

    def __init__(self, problem: str, advice: str = "", offers: Sequence[Offer] = ()) -> None:
        super().__init__(problem)
        self.problem, self.advice, self.offers = problem, advice, offers

    def __str__(self) -> str:
        spelled = " or ".join(spell_options(offer) for offer in self.offers)
        return self.problem + self.advice.replace("{}", spelled)


class CellError(Question):
    """A value that cannot be used. Whoever holds the table turns `row` into a line."""

    def __init__(
        self, row: int, problem: str, advice: str = "", offers: Sequence[Offer] = ()
    ) -> None:
        super().__init__(problem, advice, offers)
        self.row = row


def spell_options(offer: Offer) -> str:
    """The options of an offer, as a shell takes them.

    >>> spell_options({"drop_incomplete": True, "where": "rssi>=-80"})
    "--drop-incomplete --where 'rssi>=-80'"
    """
    words = []
    for name, value in offer.items():
        words.append("--" + name.replace("_", "-"))
        if value is not True:
            words.append(value)
    return shlex.join(words)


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
    is_na_bare: bool = False  # whether a cell that says NA was written without quotes
    lists: Sequence[int] = ()  # the columns that were typed as lists, and now hold JSON
    undated: Sequence[int] = ()  # those that hold lengths of time, written as dates from 1970
    made_up: str | None = None  # the years or the days that the times were given, if they lack them
    quoted_columns: Sequence[int] = ()  # those whose other values were written with them

    @contextmanager
    def naming_lines(self) -> Iterator[None]:
        """Put its line before the message of a `CellError` about one of these rows."""
        try:
            yield
        except CellError as error:
            problem = f"{self.place_of(error.row)}: {error.problem}"
            raise Question(problem, error.advice, error.offers) from None

    def rows(self, chosen: Array) -> "RawTable":
        columns = [column.take(chosen) for column in self.columns]
        return replace(self, columns=columns, lines=self._line_numbers()[chosen])

    def _line_numbers(self) -> Array:
        if isinstance(self.lines, range):  # NumPy would go through it one by one
            return np.arange(self.lines.start, self.lines.stop)
        return np.asarray(self.lines)

    def with_column(self, index: int, column: Column) -> "RawTable":
        """A copy with that column replaced, or with one more if `index` is past the last."""
        return replace(self, columns=[*self.columns[:index], column, *self.columns[index + 1 :]])

    def name_of(self, index: int) -> str:
        """A column's name, which is empty if there is no header."""
        return self.header[index] if self.header and index < len(self.header) else ""

    def title_of(self, index: int) -> str:
        """A column as messages name it: `column 'rssi'`, or `column 4` if it has no name."""
        name = self.name_of(index)
        return f"column {name!r}" if name else f"column {index + 1}"

    def place_of(self, row: int) -> str:
        """A row's place, such as `line 7`. Two columns read as one have twice the rows."""
        return f"{self.line_word} {self.lines[row % len(self.lines)]}"

    def without(self, unwanted: Column, reason: str) -> "RawTable":
        keep = pc.invert(unwanted)
        lines = self._line_numbers()[keep.to_numpy()]
        kept = run_tasks(lambda column: column.filter(keep), self.columns, thread_count(None))
        return replace(
            self,
            columns=list(kept),
            lines=lines,
            skipped=self.skipped
            | {reason: self.skipped.get(reason, 0) + len(self.lines) - len(lines)},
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


def is_among(column: Column, values: Sequence[str]) -> Array:
    """For each row, whether its cell is one of these texts."""
    return np.asarray(pc.is_in(as_text(column), pa.array(values, pa.string())))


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
