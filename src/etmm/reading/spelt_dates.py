"""Columns of dates in the form that `--time-format` gives."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.layout.profile import Profile, sampled_rows
from etmm.reading.raw_table import (
    MISSING_WORDS,
    CellError,
    Column,
    RawTable,
    as_text,
    is_among,
    stack,
)
from etmm.reading.values.date_formats import DateFormat
from etmm.support.errors import log

_YEARS = range(1900, 1929)  # which have every calendar that there is
_LEAP_YEAR = 1904


def in_iso_form(
    table: RawTable, clocks: list[int], time_format: str, first_year: int | None = None
) -> RawTable:
    """Rewrite these columns in ISO 8601."""
    form = DateFormat(time_format)
    form.check(example=str(table.columns[clocks[0]][0]))
    if form.lacks_a_year:
        return _with_years(table, clocks, form, [first_year] if first_year else _YEARS)
    for index in clocks:
        with table.naming_lines():
            table = table.with_column(index, _rewritten(as_text(table.columns[index]), form))
    return table


def _with_years(
    table: RawTable, clocks: list[int], form: DateFormat, years: Sequence[int]
) -> RawTable:
    """From the first year that has all these days: 29 February, and their weekdays."""
    cells = stack([as_text(table.columns[index]) for index in clocks])
    later = _years_later(cells, form, len(table.lines))
    groups = {ahead: np.flatnonzero(later == ahead) for ahead in np.unique(later).tolist()}

    def has_all_days(first_year: int) -> bool:
        for ahead, rows in groups.items():
            form.year = first_year + ahead
            left = _left_by_arrow(cells.take(rows), form)
            if not all(form.in_iso(cell) or cell in MISSING_WORDS for cell in left):
                return False
        return True

    # If none has, the error names the cell that is at fault.
    first_year = next(filter(has_all_days, years), _LEAP_YEAR if len(years) > 1 else years[0])
    log.warning(f"the dates have no year, so the first is taken as {first_year}, with its weekdays")
    parts = []
    for ahead, rows in groups.items():
        form.year = first_year + ahead
        with table.rows(rows % len(table.lines)).naming_lines():
            parts.append(_rewritten(cells.take(rows), form))
    in_iso = stack(parts).take(np.argsort(np.concatenate(list(groups.values()))))
    for place, index in enumerate(clocks):
        table = table.with_column(index, in_iso.slice(place * len(table.lines), len(table.lines)))
    return replace(table, made_up=f"{first_year} to {first_year + max(groups)}")


def _months_of(cells: Column, form: DateFormat) -> Array:
    """From 1 to 12, or 0 for a cell that is no date."""
    form.year = _LEAP_YEAR
    encoded = pc.dictionary_encode(cells).combine_chunks()
    distinct = encoded.dictionary
    by_arrow = pc.utf8_slice_codeunits(form.in_iso_quickly(pa.chunked_array([distinct])), 5, 7)
    by_cell = pc.fill_null(pc.cast(by_arrow, pa.int64()), 0).to_numpy().copy()
    for place in np.flatnonzero(by_cell == 0):
        date = form.parsed(str(distinct[place]))
        by_cell[place] = date.month if date else 0
    return np.asarray(by_cell[encoded.indices.to_numpy()])


def _years_later(cells: Column, form: DateFormat, n_rows: int) -> Array:
    """For the starts and then the ends, how often a new year has begun before each."""
    months, end_months = np.split(_months_of(cells, form), [n_rows])
    dated = np.flatnonzero(months)
    steps = np.diff(months[dated])

    later = np.zeros(n_rows, np.int64)
    if np.all((steps >= 0) | (steps <= -6)) and np.count_nonzero(steps < 0) == 1:
        later[dated[1:]] = np.cumsum(steps < 0)  # the rows are in the order of time
    elif np.any(steps < 0):  # the log then begins after the longest run of months that it lacks
        present = np.unique(months[dated])
        first_month = present[np.argmax(np.diff(present, prepend=present[-1] - 12))]
        later[dated] = months[dated] < first_month
    if not len(end_months):
        return later
    ends_a_year_later = end_months - months <= -6  # such as from December to January
    return np.concatenate([later, later + ends_a_year_later])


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
