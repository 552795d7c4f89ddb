"""Keeping the rows that meet the conditions of `--where`."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array, Clock
from etmm.core.timing import date_in_ticks, number_in_ticks, seconds_in_ticks
from etmm.reading.clocks import minutes_as_seconds, says_minutes
from etmm.reading.conditions import ORDERINGS, Condition
from etmm.reading.moments import read_times
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import (
    MISSING_WORDS,
    NEVER_AN_ID,
    CellError,
    Column,
    RawTable,
    as_text,
    first_true,
    is_among,
    matches,
)
from etmm.reading.roles import LABELS, Roles
from etmm.reading.values.dates import is_clock_alone, is_date, parse_dates
from etmm.reading.values.ids import all_match, missing_ids, sides_of
from etmm.reading.values.times import holds_dates
from etmm.support.errors import InputError, plural, unknown
from etmm.support.value_types import as_decimal

HOUR = -1  # in place of a column's index
_NUMBER = r"[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|(?i:inf(inity)?))"
_VALUES_SHOWN = 8


def column_of(condition: Condition, header: Sequence[str], roles: Roles, width: int) -> int:
    """The index of the column that a condition names: by its name, its role or its number."""
    wanted = condition.column
    for form in (str, str.casefold):
        found = [index for index, name in enumerate(header) if form(name) == form(wanted)]
        if len(found) > 1:
            raise InputError(f"several columns are named {wanted!r}; give the number of one")
        if found:
            return found[0]
    if wanted.lower() in roles:
        return roles[wanted.lower()]
    if wanted.lower() == "hour":
        return HOUR
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    valid = dict.fromkeys([*filter(None, header), *roles, "hour", f"a number from 1 to {width}"])
    raise unknown("column", wanted, valid)


def select(
    table: RawTable,
    roles: Roles,
    condition: Condition,
    index: int,
    options: ReadOptions,
    notes: list[str],
) -> RawTable:
    """The rows that meet a condition on the column `index`, or on the `HOUR`."""
    tested = roles["time"] if index == HOUR else index
    has_value = ~is_among(table.columns[tested], _no_values(table, roles, condition, tested))
    meets = np.zeros(len(table.lines), bool)
    if has_value.any():
        filled = table if has_value.all() else table.rows(np.flatnonzero(has_value))
        with filled.naming_lines():
            meets[has_value] = _meets(filled, roles, condition, index, options, notes)
    if condition.is_negated:
        meets = ~meets
    if not meets.any():
        seen = f"{table.title_of(tested)} {_values_seen(table.columns[tested])}"
        raise InputError(f"no row is left that meets {condition.text!r}: {seen}")
    dropped = len(meets) - np.count_nonzero(meets)
    notes.append(f"the condition {condition.text!r} dropped {plural(dropped, 'row')}")
    return table.without(pa.chunked_array([~meets]), f"where {condition.text}")


def _no_values(table: RawTable, roles: Roles, condition: Condition, index: int) -> list[str]:
    """The cells that hold no value. A word such as NA may well be an id or a label."""
    role = _role_of(index, roles)
    words = list(MISSING_WORDS)
    if condition.operator not in ORDERINGS:
        if role in LABELS:
            words = list(NEVER_AN_ID)
        elif role in ("source", "target") and is_among(table.columns[index], words).any():
            words = missing_ids(table, roles, sides_of(table, roles, []), False, [])
    if condition.operator == "=":
        return [word for word in words if word not in condition.values]
    return words


def _role_of(index: int, roles: Roles) -> str | None:
    return next((role for role in roles if roles[role] == index), None)


def _meets(
    table: RawTable,
    roles: Roles,
    condition: Condition,
    index: int,
    options: ReadOptions,
    notes: list[str],
) -> Array:
    if index == HOUR:
        return _meets_hour(table, roles, condition, options, notes)
    column, role = table.columns[index], _role_of(index, roles)
    is_name = role in ("source", "target", *LABELS)
    is_dated = not is_name and holds_dates(as_text(column[:25]))
    if role == "time" or is_dated or (role == "end" and all_match(as_text(column), r"[-\d.,]+")):
        return _meets_time(table, index, condition, options, notes)
    needs_numbers = condition.operator in ORDERINGS
    if needs_numbers or (not is_name and all(map(_is_number, condition.values))):
        numbers = _as_numbers(column, options.decimal)
        if numbers is not None:
            return _compare(numbers, condition, [_number(condition, v) for v in condition.values])
    if needs_numbers:
        row = first_true(pc.invert(matches(column, _NUMBER))) or 0
        problem = f"{condition.text!r} needs numbers or times, but {table.title_of(index)} holds"
        raise CellError(row, f"{problem} {str(column[row])!r}")
    values = condition.values
    if role in ("source", "target") and all_match(as_text(column), r"-?\d+\.0"):
        values = [*values, *(f"{value}.0" for value in values)]  # they are read as whole numbers
    is_equal = is_among(column, values)
    return is_equal if condition.operator == "=" else ~is_equal


def _is_number(text: str) -> bool:
    try:
        as_decimal(text)
    except (ValueError, ArithmeticError):
        return False
    return True


def _number(condition: Condition, text: str) -> Fraction:
    if not _is_number(text):
        raise InputError(f"{condition.text!r} needs a number or a time, not {text!r}")
    return Fraction(as_decimal(text))


def _as_numbers(column: Column, decimal: str | None) -> Array | None:
    """Whole numbers if all are, else floats; None if some cell is no number."""
    for number_type in (pa.int64(), pa.float64()):
        try:  # the first rows mostly show if it fails, and a failing cast is slow
            pc.cast(column[:100], number_type)
            return np.asarray(pc.cast(column, number_type))
        except pa.ArrowInvalid:
            continue
    column = pc.replace_substring(column, "−", "-")  # as a typeset table has it
    with_points = pc.replace_substring(column, ",", "" if decimal == "point" else ".")
    has_commas = pc.any(pc.match_substring(column, ",")).as_py()
    may_be_thousands = has_commas and all_match(column, r"-?\d{1,3}(,\d{3})?")
    if decimal is None and may_be_thousands:
        return None
    if all_match(with_points, _NUMBER):
        return np.asarray(pc.cast(with_points, pa.float64()))
    return None


def _compare(values: Array, condition: Condition, bounds: list[Fraction], noise: int = 0) -> Array:
    """Whole numbers are compared exactly. Within `noise` of a bound, they count as equal to it."""
    is_equal = np.zeros(len(values), bool)
    for bound in bounds:
        if values.dtype.kind == "f":
            is_below, is_above = values < float(bound), values > float(bound)
        else:
            is_below = values < math.ceil(bound - noise)
            is_above = values > math.floor(bound + noise)
        is_equal |= ~is_below & ~is_above
    if condition.operator in ("=", "!="):
        return is_equal if condition.operator == "=" else ~is_equal
    is_beyond: Array = is_below if condition.operator.startswith("<") else is_above
    return is_beyond | is_equal if condition.operator.endswith("=") else is_beyond


def _largest_time(ticks: Array, clock: Clock) -> Decimal:
    return Decimal(int(np.abs(ticks).max())).scaleb(-clock.decimals)


def _whole_units(ticks: Array, ticks_in_a_unit: Fraction, noise: int) -> Array:
    if ticks_in_a_unit.denominator == 1 and ticks_in_a_unit < 2**62:
        return np.asarray((ticks + noise) // int(ticks_in_a_unit))
    return np.asarray(np.floor((ticks + noise) / float(ticks_in_a_unit) + 1e-9), np.int64)


def _meets_hour(
    table: RawTable, roles: Roles, condition: Condition, options: ReadOptions, notes: list[str]
) -> Array:
    ticks, _, clock = read_times(table, {"time": roles["time"]}, options, [])
    hour = seconds_in_ticks(Fraction(3600), clock, _largest_time(ticks, clock), "the hour")
    if clock.dates == "utc":
        notes.append("the dates have a zone, so the hour is that in UTC")
    elif clock.unit is None:
        notes.append("for the hour, the times were taken for seconds since a midnight")
    hours = _whole_units(ticks, hour, clock.noise) % 24
    return _compare(hours, condition, [_number(condition, value) for value in condition.values])


def _meets_time(
    table: RawTable, index: int, condition: Condition, options: ReadOptions, notes: list[str]
) -> Array:
    ticks, _, clock = read_times(table, {"time": index}, options, [])
    largest = _largest_time(ticks, clock)
    values = condition.values
    if says_minutes(table, index):
        values = [minutes_as_seconds(value) for value in values]
    bounds = []
    for value in values:
        if not is_date(value):
            bounds.append(number_in_ticks(_number(condition, value), clock))
            continue
        try:
            date = parse_dates(pa.chunked_array([[value]]), options.date_order)
        except CellError as error:
            raise InputError(f"in {condition.text!r}, {error.problem}") from None
        if clock.dates == "utc" and date.clock.dates != "utc":
            notes.append(f"the dates have a zone and {value!r} has none, so it is taken as UTC")
        seconds = Fraction(int(date.values[0]), 10**date.clock.decimals)
        bounds.append(date_in_ticks(seconds, clock, largest, repr(value)))
    if all(map(is_clock_alone, values)):  # a time of day holds on every day
        day = seconds_in_ticks(Fraction(86400), clock, largest, "a time of day")
        ticks = ticks % math.ceil(day)
    return _compare(ticks, condition, bounds, clock.noise)


def _values_seen(column: Column) -> str:
    distinct = pc.unique(as_text(column))
    values = distinct.filter(~is_among(distinct, MISSING_WORDS))
    if not len(values):
        return "has no values"
    if len(values) <= _VALUES_SHOWN:
        return f"has the values {', '.join(map(repr, values.to_pylist()))}"
    numbers = _as_numbers(pa.chunked_array([values]), None)
    if numbers is not None:
        return f"runs from {values[int(numbers.argmin())]} to {values[int(numbers.argmax())]}"
    return f"has values such as {', '.join(map(repr, values[:_VALUES_SHOWN].to_pylist()))}"
