"""Spare columns that complete the time or the direction, and so must not be passed over."""

import re
from collections.abc import Collection
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.fields import DAY_NUMBER, Fields
from etmm.reading.layout.names import Header
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.words import DIRECTION_VALUES, INCOMING_VALUES, ZONE_WORDS
from etmm.reading.raw_table import (
    MISSING_WORDS,
    CellError,
    Column,
    RawTable,
    as_text,
    first_true,
    matches,
)
from etmm.reading.values.dates import has_half, has_zone, is_clock_alone, is_day_alone
from etmm.support.errors import InputError, log

_HALF = re.compile(r"[ap]\.?m\.?", re.IGNORECASE)
_ISO_OFFSET = re.compile(r"Z|[+-]\d\d:\d\d")
_OFFSET = r"(?i:z|utc|gmt|(utc|gmt)?[+-]\d\d:?\d\d|(utc|gmt)[+-]\d\d?)"
_NUMBERED_DAY = r"(?i:(day|d)?[ _]?)(\d{1,5})(\.0)?"
_PLAINLY_A_WAY = {"incoming", "outgoing", "inbound", "outbound"}


def _all_are(column: Profile, pattern: str) -> bool:
    values = [text for text in column.tally if text not in MISSING_WORDS]
    return bool(values) and all(re.fullmatch(pattern, text) for text in values)


def _first_value(column: Profile) -> str:
    return next((text for text in column.values if text not in MISSING_WORDS), "")


def completing_the_time(
    table: RawTable,
    columns: list[Profile],
    header: Header,
    fields: Fields,
    skipped: Collection[int] = (),
) -> Fields:
    """The fields, with the columns that complete the time. The `skipped` play no part."""
    if "day" in fields and not columns[fields["day"]].mostly(is_day_alone):
        fields = {DAY_NUMBER if field == "day" else field: fields[field] for field in fields}
    if not _has_days(fields):
        fields = with_day(table, fields, skipped)
    time, taken = columns[fields["time"]], {*fields.values(), *skipped}
    example, free = _first_value(time), [i for i in range(len(columns)) if i not in taken]
    if is_clock_alone(example) and "day" not in fields:
        for index in skipped:
            if index < len(columns) and columns[index].mostly(is_day_alone):
                log.warning(f"{table.title_of(index)} is skipped; to use its days, call it day")
    has_hours = time.is_date and ":" in example
    for index in free:
        column = columns[index]
        if has_hours and column.mostly(_HALF.fullmatch) and not has_half(example):
            if "am/pm" in fields or "end" in fields:
                raise InputError(
                    f"{table.title_of(index)} says AM or PM, but not of which time; "
                    "write it in each time's own cell"
                )
            fields = fields | {"am/pm": index}
        elif has_hours and not has_zone(example) and _says_a_zone(index, column, header):
            fields = _with_offset(table, index, column, header, fields)
        elif index in header.having({"day", "weekday"}) and column.varies and not _has_days(fields):
            fields = _with_day_number(table, index, column, time, fields)
    return fields


def _has_days(fields: Fields) -> bool:
    return "day" in fields or DAY_NUMBER in fields


def with_day(table: RawTable, fields: Fields, skipped: Collection[int] = ()) -> Fields:
    """Pair a column of clock times with a column of days, where a file keeps them apart."""
    first_row = [str(column[0]) for column in table.columns]
    free = [index for index in range(len(first_row)) if index not in (*fields.values(), *skipped)]
    time = fields["time"]
    days = [index for index in free if is_day_alone(first_row[index])]
    if is_clock_alone(first_row[time]) and days:
        nearest = min(days, key=lambda index: abs(index - time))  # in a tie, the one before
        return fields | {"day": nearest}
    if is_day_alone(first_row[time]) and time + 1 in free and is_clock_alone(first_row[time + 1]):
        return fields | {"day": time, "time": time + 1}
    return fields


def _says_a_zone(index: int, column: Profile, header: Header) -> bool:
    """Whether a column gives time zones. A zone may also be a place, and an offset a position."""
    if column.mostly(_ISO_OFFSET.fullmatch) or index in header.having(ZONE_WORDS):
        return not column.is_empty and not column.is_date
    is_named = index in header.having({"zone", "offset"})
    if is_named and index in header.having({"time", "utc", "gmt"}):
        return not column.is_empty
    return is_named and _all_are(column, rf"{_OFFSET}|\w+/[\w/+-]+|[A-Z]{{1,3}}[SDE]T|[+-]?1?\d")


def _with_offset(
    table: RawTable, index: int, column: Profile, header: Header, fields: Fields
) -> Fields:
    if fields["time"] in header.having({"utc", "gmt"}):  # the offset is then already taken off
        return fields
    if _all_are(column, _OFFSET):
        return fields | {"offset": index}
    title = table.title_of(index)
    if column.varies:
        raise InputError(
            f"{title} seems to give each time a zone, such as {_first_value(column)!r}, and only "
            "offsets such as +01:00 can be read; write it so, or rename it if it is no time zone"
        )
    log.warning(f"{title} seems to give the times' zone; --time-zone sets it")
    return fields


def _with_day_number(
    table: RawTable, index: int, days: Profile, time: Profile, fields: Fields
) -> Fields:
    is_a_clock = is_clock_alone(_first_value(time))
    if not is_a_clock and not _starts_again(time, days):
        return fields
    if not _all_are(days, _NUMBERED_DAY) or "state" in fields:
        if not is_a_clock and not days.mostly(is_day_alone):
            return fields  # such as weekdays, beside times that run on through the weeks
        raise InputError(
            f"the times start again with each value of {table.title_of(index)}, such as "
            f"{_first_value(days)!r}; write dates with the times, or for instants, number the days"
        )
    return fields | {DAY_NUMBER: index}


def _starts_again(time: Profile, days: Profile) -> bool:
    """Whether one day's numbers reach past the next day's.

    They also do beside a day of the week or the month, but then they are epochs, or they rise.
    """
    by_day: dict[str, list[float]] = {}
    for day, number in zip(days.values, time.by_row, strict=True):
        if number is not None and day not in MISSING_WORDS:
            by_day.setdefault(day, []).append(number)
    if len(by_day) < 2 or time.is_epoch:
        return False
    in_order = [by_day[day] for day in sorted(by_day, key=lambda day: (len(day), day))]
    overlaps = [max(one) > min(following) for one, following in pairwise(in_order)]
    return any(overlaps) and not time.rises


def day_numbers(column: Column) -> Array:
    texts = as_text(column)
    bad = first_true(pc.invert(matches(texts, _NUMBERED_DAY)))
    if bad is not None:
        raise CellError(bad, f"cannot read the number of the day {str(texts[bad])[:100]!r}")
    digits = pc.replace_substring_regex(texts, r"^\D*|\.0$", "")
    return np.asarray(pc.cast(digits, pa.int64()))


def column_of_ways(columns: list[Profile], header: Header, fields: Fields) -> int | None:
    """One that says of some rows that they are incoming."""
    for index, column in enumerate(columns):
        values = {text.lower() for text in column.tally}
        is_plain = bool(values & _PLAINLY_A_WAY) or index in header.having({"direction"})
        if index not in fields.values() and is_plain and values & set(INCOMING_VALUES):
            return index
    return None


def says_each_way(column: Profile) -> bool:
    return column.holds_only(*DIRECTION_VALUES)
