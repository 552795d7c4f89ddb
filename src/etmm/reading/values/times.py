"""Times, as numbers or as dates."""

import re
import unicodedata
from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.settings import DATE_ORDER, DECIMAL_MARK
from etmm.reading.raw_table import CellError, Column, first_true
from etmm.reading.values.dates import is_date, parse_dates
from etmm.reading.values.decimals import Ticks, parse_numbers

_NUMBER = re.compile(r"[+\-−]?(\d[\d.,]*(?:[ \u00a0\u202f']\d{3}[\d.,]*)*|[.,]\d+)([eE][+-]?\d+)?")


@dataclass(frozen=True)
class TimeOptions:
    date_order: str | None = None
    decimal: str | None = None

    def __post_init__(self) -> None:
        if self.date_order is not None:
            DATE_ORDER.parse("date_order", self.date_order)
        if self.decimal is not None:
            DECIMAL_MARK.parse("decimal", self.decimal)


def looks_like_time(text: str) -> bool:
    return len(text) < 100 and (bool(_NUMBER.fullmatch(text)) or is_date(text))


def parse_times(column: Column, options: TimeOptions, notes: list[str]) -> Ticks:
    if pa.types.is_string(column.type):
        missing = first_true(pc.equal(column, ""))
        if missing is not None:
            raise CellError(missing, "the time is missing")
        if not pc.all(pc.string_is_ascii(column)).as_py():
            column = _to_ascii(column)
        sample = column[:25].to_pylist()
        if 2 * sum(map(is_date, sample)) >= sum(map(looks_like_time, sample)) > 0:
            return parse_dates(column, options.date_order)
    return parse_numbers(column, options.decimal, notes)


def _to_ascii(column: Column) -> Column:
    """Full-width digits, special spaces and the typographic minus become plain ones."""
    values = [unicodedata.normalize("NFKC", text).replace("−", "-") for text in column.to_pylist()]
    return pa.chunked_array([values], pa.string())
