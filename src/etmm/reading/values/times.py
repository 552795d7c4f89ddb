"""Times, as numbers or as dates."""

import re
import unicodedata

import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.raw_table import Column
from etmm.reading.values.dates import is_date, parse_dates
from etmm.reading.values.decimals import Ticks, parse_numbers

_NUMBER = re.compile(r"[+\-−]?(\d[\d.,]*(?:[ \u00a0\u202f']\d{3}[\d.,]*)*|[.,]\d+)([eE][+-]?\d+)?")

MONTH = re.compile(r"(19|20)\d\d-(0[1-9]|1[0-2])")
_MINUTES_AND_SECONDS = re.compile(r"\d+:\d\d([.,]\d+)?")
_FORMS = (_NUMBER, _MINUTES_AND_SECONDS, MONTH)


def looks_like_time(text: str) -> bool:
    if len(text) >= 100:
        return False
    return any(form.fullmatch(text) for form in _FORMS) or is_date(text)


def parse_times(column: Column, date_order: str | None, decimal: str | None, single: bool) -> Ticks:
    if pa.types.is_string(column.type):
        if not pc.all(pc.string_is_ascii(column)).as_py():
            column = _to_ascii(column)
        if holds_dates(column):
            return parse_dates(column, date_order)
    return parse_numbers(column, decimal, single)


def holds_dates(column: Column) -> bool:
    """Whether half or more of the first times in a column of text are dates."""
    times = [text for text in column[:25].to_pylist() if looks_like_time(text)]
    dates = [text for text in times if is_date(text)]
    return len(dates) > 0 and 2 * len(dates) >= len(times)


def _to_ascii(column: Column) -> Column:
    """Full-width digits, special spaces and the typographic minus become plain ones."""
    values = [unicodedata.normalize("NFKC", text).replace("−", "-") for text in column.to_pylist()]
    return pa.chunked_array([values], pa.string())
