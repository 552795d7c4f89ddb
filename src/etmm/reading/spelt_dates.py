"""Columns of dates in the form that `--time-format` gives."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.layout.profile import Profile, sampled_rows
from etmm.reading.raw_table import MISSING_WORDS, CellError, Column, RawTable, as_text, is_among
from etmm.reading.values.date_formats import DateFormat
from etmm.support.errors import log

_YEARS = range(1900, 1929)  # which have every calendar that there is
_LEAP_YEAR = 1904


def in_iso_form(table: RawTable, clocks: list[int], time_format: str) -> RawTable:
    """Rewrite these columns in ISO 8601."""
    form = DateFormat(time_format)
    form.check(example=str(table.columns[clocks[0]][0]))
    if form.lacks_a_year:
        _choose_a_year(form, [as_text(table.columns[index]) for index in clocks])
    for index in clocks:
        with table.naming_lines():
            table = table.with_column(index, _rewritten(as_text(table.columns[index]), form))
    return table


def _choose_a_year(form: DateFormat, columns: list[Column]) -> None:
    """The first that has all these days: a leap year for 29 February, and with their weekdays."""
    for year in _YEARS:
        form.year = year
        cells = (cell for column in columns for cell in _left_by_arrow(column, form))
        if all(form.in_iso(cell) or cell in MISSING_WORDS for cell in cells):
            break
    else:
        form.year = _LEAP_YEAR  # so that the error names the cell that is at fault
    log.warning(f"the dates have no year, so all are in {form.year}, with that year's weekdays")


def _left_by_arrow(cells: Column, form: DateFormat) -> list[str]:
    return list(pc.unique(cells.filter(pc.is_null(form.in_iso_quickly(cells)))).to_pylist())


def _rewritten(cells: Column, form: DateFormat) -> Column:
    """Arrow reads what it can, and Python each distinct cell of the rest."""
    quickly = form.in_iso_quickly(cells)
    distinct, texts = pc.unique(cells.filter(pc.is_null(quickly))), []
    for cell in distinct.to_pylist():
        texts.append(cell if cell in MISSING_WORDS else form.in_iso(cell))
        if texts[-1] is None:
            raise CellError(int(is_among(cells, [cell]).argmax()), _why_not(cell, form))
    if not texts:
        return quickly
    return pc.coalesce(quickly, pc.take(pa.array(texts, pa.string()), pc.index_in(cells, distinct)))


def _why_not(cell: str, form: DateFormat) -> str:
    problem = f"the time {cell[:100]!r} is not in the form {form.text!r}"
    date = form.parsed(cell)
    if date is None:
        return problem
    return (
        f"{problem}: it would be read as {form.spelt(date)!r}. Numbers that touch need their "
        "leading zeros, and a weekday or a week must agree with its date"
    )


def with_its_header(table: RawTable, time_format: str) -> RawTable:
    """Where no time was recognised, a header was taken for the first event."""
    if table.header or len(table.lines) < 2:
        return table
    form = DateFormat(time_format)
    form.year = _LEAP_YEAR
    first, second = ([str(column[row]) for column in table.columns] for row in (0, 1))
    has_a_time = [any(map(form.parsed, row)) for row in (first, second)]
    if has_a_time != [False, True]:
        return table
    return replace(table.rows(np.arange(1, len(table.lines))), header=first)


def as_the_layout_sees_it(table: RawTable, time_format: str) -> RawTable:
    """In every column that is in this form, rewrite the rows by which the time is found."""
    form, is_seen = DateFormat(time_format), np.zeros(len(table.lines), bool)
    form.year = _LEAP_YEAR
    is_seen[sampled_rows(len(is_seen))] = is_seen[:100] = True
    for index, column in enumerate(table.columns):
        profile = Profile(column)
        if not profile.is_time and profile.mostly(form.parsed):
            cells = as_text(column).combine_chunks()
            texts = [_roughly(cell, form) for cell in cells.filter(is_seen).to_pylist()]
            rewritten = pc.replace_with_mask(cells, is_seen, pa.array(texts))
            table = table.with_column(index, pa.chunked_array([rewritten]))
    return table


def _roughly(cell: str, form: DateFormat) -> str:
    """A cell that the format misreads is still a time, of which the error comes later."""
    return str(form.in_iso(cell) or form.parsed(cell) or cell)
