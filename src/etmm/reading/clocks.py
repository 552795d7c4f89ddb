"""Times that need the whole file, or a second column, to be understood.

These steps rewrite the cells of the times before any row is dropped.
"""

import datetime
import re
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.fields import DAY_NUMBER, Fields
from etmm.reading.local_dates import in_utc
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import (
    MISSING_WORDS,
    Column,
    Question,
    RawTable,
    as_text,
    is_among,
    matches,
)
from etmm.reading.spelt_dates import in_iso_form
from etmm.reading.values.dates import is_clock_alone, seconds_of_clock
from etmm.reading.values.times import MONTH
from etmm.support.errors import InputError, log

_HOUR, _DAY = 3600, 86400
_MINUTES_AND_SECONDS = re.compile(
    r"(?<![a-z])(mmss|minsec|(mm?|mins?|minutes)[:_ ./-](ss?|secs?|seconds))(?![a-z])"
)
_HOURS = re.compile(r"(?<![a-z])(hh?|hrs?|hours?)(?![a-ln-z])")
_COMPACT_MOMENT = r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])([0-5]\d){1,2}"
_TWO_PARTS = re.compile(r"\d+:\d\d")


def _heading_of(table: RawTable, index: int) -> str:
    unit = table.units[index] if index < len(table.units) else ""
    return f"{table.name_of(index)} {unit}".lower()


def says_minutes(table: RawTable, index: int) -> bool:
    """Whether a column's name or unit says that 12:30 is minutes and seconds, as `mm:ss` does."""
    heading = _heading_of(table, index)
    return bool(_MINUTES_AND_SECONDS.search(heading)) and not _HOURS.search(heading)


def minutes_as_seconds(cell: str) -> str:
    """A cell such as 12:30 in seconds. Any other stays as it is.

    >>> minutes_as_seconds("12:30"), minutes_as_seconds("1:00:00.5"), minutes_as_seconds("NA")
    ('750', '3600.5', 'NA')
    """
    match = re.fullmatch(r"(?:(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?)", cell)
    if match is None:
        return cell
    hours, minutes, seconds = match.groups(default="0")
    return f"{_HOUR * int(hours) + 60 * int(minutes) + Decimal(seconds.replace(',', '.')):f}"


def settle_clocks(table: RawTable, fields: Fields, options: ReadOptions) -> RawTable:
    """Leave each time whole in its own cell, in a form that needs no other row to be read."""
    clocks = [fields[field] for field in ("time", "end") if field in fields]
    has_a_day = "day" in fields or DAY_NUMBER in fields
    for field in ("time", "end", "duration"):
        is_a_length = field == "duration"
        has_a_given_form = options.time_format and not is_a_length
        if field in fields and not has_a_given_form:
            table = _settle_minutes(table, fields[field], is_doubtful=is_a_length or not has_a_day)
    table = _completed(table, fields, clocks)
    if options.time_format:
        table = in_iso_form(table, clocks, options.time_format, options.first_year)
    else:
        table = _with_compact_months(table, clocks)
        if not options.time_unit and not options.time_zero:
            table = _with_compact_moments(table, clocks)
    is_undated = is_clock_alone(_first_value(table.columns[fields["time"]]))
    if is_undated and not has_a_day and not options.time_unit:
        table = _past_midnight(table, fields)
    return in_utc(table, fields, options)


def _completed(table: RawTable, fields: Fields, clocks: list[int]) -> RawTable:
    """Join the day, the AM or PM and the offset to each of these columns of times."""
    for index in clocks:
        times = table.columns[index]
        if "day" in fields:
            times = _joined(table.columns[fields["day"]], times)
        for field in ("am/pm", "offset"):
            if field in fields:
                times = _joined(times, table.columns[fields[field]])
        table = table.with_column(index, times)
    return table


def _with_compact_months(table: RawTable, clocks: list[int]) -> RawTable:
    """Months such as 2021-01 are read as 202101 is."""
    if not MONTH.fullmatch(_first_value(table.columns[clocks[0]])):
        return table
    for index in clocks:
        cells = as_text(table.columns[index])
        is_other = ~np.asarray(matches(cells, MONTH.pattern)) & ~is_among(cells, MISSING_WORDS)
        if is_other.any():
            row = int(is_other.argmax())
            raise InputError(
                f"{table.place_of(row)}: {str(cells[row])!r} is no month, as 2021-01 is"
            )
        table = table.with_column(index, pc.replace_substring(cells, "-", ""))
    return table


def _with_compact_moments(table: RawTable, clocks: list[int]) -> RawTable:
    """Where every time is such as 20210129103000 or 202101291030, they are dates."""
    first = _first_value(table.columns[clocks[0]])
    if not re.fullmatch(_COMPACT_MOMENT, first):
        return table
    rewritten = table
    for index in clocks:
        cells = as_text(table.columns[index])
        if not np.all(np.asarray(matches(cells, _COMPACT_MOMENT)) | is_among(cells, MISSING_WORDS)):
            return table
        in_iso = pc.replace_substring_regex(cells, r"^(\d{4})(..)(..)(..)(..)", r"\1-\2-\3 \4:\5:")
        rewritten = rewritten.with_column(index, pc.utf8_rtrim(in_iso, ":"))
    log.warning(f"times such as {first} were read as dates; --time-unit s makes them plain numbers")
    return rewritten


def _first_value(column: Column) -> str:
    values = as_text(column[:100]).to_pylist()
    return next((value for value in values if value not in MISSING_WORDS), "")


def _settle_minutes(table: RawTable, index: int, is_doubtful: bool) -> RawTable:
    example = _first_value(table.columns[index])
    if says_minutes(table, index) and ":" in example:
        seconds = [minutes_as_seconds(cell) for cell in table.columns[index].to_pylist()]
        return table.with_column(index, pa.chunked_array([seconds]))
    says_hours = _HOURS.search(_heading_of(table, index))
    if is_doubtful and _TWO_PARTS.fullmatch(example) and not says_hours:
        log.warning(
            f"in {table.title_of(index)}, {example} was read as hours and minutes; "
            "for minutes and seconds, put (mm:ss) after the column's name"
        )
    return table


def _joined(first: Column, second: Column) -> Column:
    """A row that lacks either part has no time."""
    lacks_a_part = is_among(first, MISSING_WORDS) | is_among(second, MISSING_WORDS)
    return pc.if_else(lacks_a_part, "", pc.binary_join_element_wise(first, as_text(second), " "))


def _seconds_of(clocks: Column) -> Array:
    """The seconds since midnight, or NaN for a cell that is no clock time."""
    encoded = pc.dictionary_encode(as_text(clocks)).combine_chunks()
    distinct = np.array([seconds_of_clock(text) for text in encoded.dictionary.to_pylist()])
    return np.asarray(distinct[encoded.indices.to_numpy()])


def _past_midnight(table: RawTable, fields: Fields) -> RawTable:
    """Give clock times the days on which they fall, if they pass midnight."""
    starts = _seconds_of(table.columns[fields["time"]])
    timed = np.flatnonzero(~np.isnan(starts))
    if not len(timed):
        return table
    days = {fields["time"]: np.zeros(len(starts), int)}
    sources = table.columns[fields.get("source", fields["time"])].take(timed)
    days[fields["time"]][timed] = _days_passed(starts[timed], sources)
    if "end" in fields:
        ends_next_day = starts - _seconds_of(table.columns[fields["end"]]) > _DAY / 2
        days[fields["end"]] = days[fields["time"]] + ends_next_day
    table = replace(table, made_up=f"{days[fields['time']].max()} midnights")
    if not any(passed.any() for passed in days.values()):
        return table
    log.warning(
        "the clock times pass midnight, so later ones count as the next day's; "
        "--time-unit s keeps them all on one day"
    )
    for index, passed in days.items():
        dates = [
            str(datetime.date(1970, 1, 1) + datetime.timedelta(day)) for day in passed.tolist()
        ]
        table = table.with_column(index, _joined(pa.chunked_array([dates]), table.columns[index]))
    return replace(table, undated=[*table.undated, *days])


def _days_passed(seconds: Array, sources: Column) -> Array:
    """For clock times in the file's order, how often midnight has passed before each."""
    steps = np.diff(seconds)
    passes_midnight = steps < -_DAY / 2
    is_late = steps > _DAY - _HOUR  # such as 23:59 just after 00:01
    falls_otherwise = (steps < -_HOUR) & ~passes_midnight
    mostly_rises = np.count_nonzero(steps < 0) <= max(1, len(steps) / 4)
    # In a file that is sorted by node, the times also fall where the next node's rows begin.
    next_node_begins = _where_nodes_begin(sources)
    is_unexplained = np.any(passes_midnight & ~next_node_begins)
    is_by_time = mostly_rises and not falls_otherwise.any() and not next_node_begins.any()
    if is_unexplained and is_by_time:
        days = np.append(0, np.cumsum(passes_midnight.astype(int) - is_late))
        return np.asarray(days - days.min())

    lie_round_midnight = np.diff(np.sort(seconds)).max(initial=0) > _DAY / 2
    seems_to_pass = is_unexplained and mostly_rises
    is_a_shuffled_night = lie_round_midnight and np.any(steps < 0)
    if seems_to_pass or is_a_shuffled_night:
        raise Question(
            "the clock times seem to pass midnight, but the rows are not in the order of time, so "
            "their days are unknown. Add a column of dates",
            ", or take them all for one day with {}",
            [{"time_unit": "s"}],
        )
    if np.any(steps < -_HOUR):
        log.warning("the clock times have no date, and were sorted as those of one day")
    return np.zeros(len(seconds), int)


def _where_nodes_begin(sources: Column) -> Array:
    """For each row but the first, whether it begins a node's rows in a file sorted by source."""
    is_another = np.asarray(pc.not_equal(sources[1:], sources[:-1]), bool)
    runs = 1 + np.count_nonzero(is_another)
    is_sorted_by_source = runs == len(pc.unique(sources)) and runs <= len(sources) / 3
    return is_another if is_sorted_by_source else np.zeros_like(is_another)
