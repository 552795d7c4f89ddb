"""Keeping the rows that meet the conditions of `--where`."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.core.layers import as_layer_name
from etmm.reading.clocks import minutes_as_seconds, says_minutes
from etmm.reading.conditions import (
    OF_THE_CLOCK,
    ORDERINGS,
    WITHOUT_A_SIDE,
    Condition,
    names_of_sides,
)
from etmm.reading.fields import DAY_NUMBER, LABELS, LAYER, Fields, nameable
from etmm.reading.moments import read_times
from etmm.reading.options import ReadOptions, RowSide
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
    stack,
)
from etmm.reading.time_conditions import Moments
from etmm.reading.values.bounds import compare, is_number, number_in
from etmm.reading.values.dates import is_date
from etmm.reading.values.ids import WHOLE_NUMBER, all_match, missing_ids, sides_of
from etmm.reading.values.numbering import number_values
from etmm.reading.values.times import holds_dates
from etmm.support.errors import InputError, log, plural, unknown
from etmm.support.notes import about, held_back

_NUMBER = r"[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|(?i:inf(inity)?))"
_VALUES_SHOWN = 8
_OFF_THE_CLOCK: dict[str, Any] = {"time_zero": None, "time_zone": None, "time_unit": None}


def find_subject(
    condition: Condition, header: Sequence[str], fields: Fields, width: int
) -> int | str | None:
    """What a condition tests: the index of a column, or `time`, or one of `OF_THE_CLOCK`."""
    known = nameable(fields) | ({LAYER: fields[LAYER]} if LAYER in fields else {})
    index = _find_column(condition.column, header, known, width)
    if index == fields["time"]:
        return "time"
    if index is None and condition.column.lower() in OF_THE_CLOCK:
        return condition.column.lower()
    return index


def subject_of(
    condition: Condition, header: Sequence[str], fields: Fields, width: int
) -> int | str:
    """What a condition tests. It is an error if the file has no such column."""
    subject = find_subject(condition, header, fields, width)
    if subject is None:
        valid = [
            *filter(None, header),
            *nameable(fields),
            *OF_THE_CLOCK,
            f"a number from 1 to {width}",
        ]
        raise unknown("column", condition.column, dict.fromkeys(valid))
    return subject


def _find_column(wanted: str, header: Sequence[str], fields: Fields, width: int) -> int | None:
    """The index of a column that is given by its name, its field or its number."""
    for form in (str, str.casefold):
        found = [index for index, name in enumerate(header) if form(name) == form(wanted)]
        if len(found) > 1:
            raise InputError(f"several columns are named {wanted!r}; give the number of one")
        if found:
            return found[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    return fields.get(wanted.lower())


def select_by_cells(
    table: RawTable,
    fields: Fields,
    condition: Condition,
    index: int,
    options: ReadOptions,
) -> RawTable:
    meets = _rows_meeting(table, fields, condition, index, options)
    return _keeping(meets, table, condition.text, index)


def select_side(table: RawTable, fields: Fields, side: RowSide, options: ReadOptions) -> RawTable:
    """A row without a value belongs to the rest."""
    meets_all = np.ones(len(table.lines), bool)
    for condition in side.conditions:
        index = subject_of(condition, table.header or [], fields, len(table.columns))
        assert isinstance(index, int), "conditions on time part the windows, and not the rows"
        check_spelling(table, fields, condition, index)
        meets_all &= _rows_meeting(table, fields, condition, index, options)
        lacking = is_among(table.columns[index], _no_values(table, fields, condition, index)).sum()
        if lacking and side.is_the_rest:
            log.warning(
                f"{table.title_of(index)} has no value in {plural(lacking, 'row')}, which side b "
                "gets; --where can drop them",
                extra=about(WITHOUT_A_SIDE),
            )
    name, name_of_the_rest = names_of_sides(side.conditions)
    if side.is_the_rest:
        return _keeping(~meets_all, table, name_of_the_rest, int(index))
    return _keeping(meets_all, table, name, int(index))


def starts_of(table: RawTable, fields: Fields, options: ReadOptions) -> tuple[Array, Moments]:
    """The rows that have a time, and when they start."""
    timed = np.flatnonzero(~is_among(table.columns[fields["time"]], MISSING_WORDS))
    if not len(timed):
        raise InputError("no row has a time")
    filled = table if len(timed) == len(table.lines) else table.rows(timed)
    of_starts: Fields = {field: fields[field] for field in ("time", DAY_NUMBER) if field in fields}
    with filled.naming_lines(), held_back():  # the notes come when the kept rows are read
        ticks, _, clock = read_times(filled, of_starts, options)
    return timed, Moments(ticks, clock, options.date_order)


def clock_columns(
    table: RawTable, fields: Fields, options: ReadOptions, first_day: int | None
) -> dict[int, str]:
    """The file's own columns such as `hour` that agree with the clock in every row."""
    names = {index: name.lower() for index, name in enumerate(table.header or [])}
    alike = {index: name for index, name in names.items() if name in OF_THE_CLOCK}
    if not alike:
        return {}
    timed, starts = starts_of(table, fields, options)
    starts.clock = starts.clock._replace(first_day=first_day)

    def agrees(index: int) -> bool:
        clock = starts.clock._replace(first_day=starts.first_day())
        values, value_of_row = number_values(as_text(table.columns[index]).take(timed))
        for number, value in enumerate(values.to_pylist()):
            own = Moments(starts.ticks[value_of_row == number], clock, options.date_order)
            if not own.meet(Condition(value, alike[index], "=", [value]), alike[index]).all():
                return False
        return True

    agreeing = {}
    for index, name in alike.items():
        with held_back(), suppress(InputError):  # a value may be no hour, day or weekday at all
            if agrees(index):
                agreeing[index] = name
    return agreeing


def select_by_time(
    table: RawTable,
    fields: Fields,
    subjects: list[tuple[Condition, str]],
    timed: Array,
    starts: Moments,
) -> RawTable:
    """`timed` and `starts` are what `starts_of` gives. Each condition has what it tests."""
    rows_left = np.arange(len(table.lines))
    is_kept = np.zeros(len(rows_left), bool)
    is_kept[timed] = True
    for condition, subject in subjects:
        if subject == "time":
            condition = _in_seconds(condition, table, fields["time"])
        is_kept[timed] &= starts.meet(condition, subject)
        table = _keeping(is_kept[rows_left], table, condition.text, fields["time"])
        rows_left = np.flatnonzero(is_kept)
    kept, dropped = starts.ticks[is_kept[timed]], starts.ticks[~is_kept[timed]]
    if np.any((dropped > kept.min()) & (dropped < kept.max())):
        log.warning(
            "the conditions remove spans of time within the log, so windows at the seams lack "
            "what lay there; to compare times, use contrast --by, which has no seams"
        )
    return table


def _keeping(meets: Array, table: RawTable, text: str, tested: int) -> RawTable:
    if not meets.any():
        seen = f"{table.title_of(tested)} {_values_seen(table.columns[tested])}"
        raise InputError(f"no row is left that meets {text!r}: {seen}")
    dropped = len(meets) - np.count_nonzero(meets)
    log.warning(f"the condition {text!r} dropped {plural(dropped, 'row')}")
    return table.without(pa.chunked_array([~meets]), f"where {text}")


def _rows_meeting(
    table: RawTable,
    fields: Fields,
    condition: Condition,
    index: int,
    options: ReadOptions,
) -> Array:
    has_value = ~is_among(table.columns[index], _no_values(table, fields, condition, index))
    meets = np.zeros(len(table.lines), bool)
    if has_value.any():
        filled = table if has_value.all() else table.rows(np.flatnonzero(has_value))
        with filled.naming_lines():
            meets[has_value] = _meets(filled, fields, condition, index, options)
    return meets


def _no_values(table: RawTable, fields: Fields, condition: Condition, index: int) -> list[str]:
    """The cells that hold no value. A word such as NA may well be an id or a label."""
    field = _field_of(index, fields)
    words = list(MISSING_WORDS)
    if condition.operator not in ORDERINGS:
        if field in LABELS:
            words = list(NEVER_AN_ID)
        elif field in ("source", "target") and is_among(table.columns[index], words).any():
            with held_back():
                words = missing_ids(table, fields, sides_of(table, fields), may_drop=False)
    if condition.operator == "=":
        return [word for word in words if word not in condition.values]
    return words


def _field_of(index: int, fields: Fields) -> str | None:
    return next((field for field in fields if fields[field] == index), None)


def _meets(
    table: RawTable,
    fields: Fields,
    condition: Condition,
    index: int,
    options: ReadOptions,
) -> Array:
    column, field = table.columns[index], _field_of(index, fields)
    if field == LAYER and condition.operator not in ORDERINGS:
        condition = _as_in_the_cells(condition, column)
    is_name = field in ("source", "target", *LABELS)
    is_dated = not is_name and holds_dates(as_text(column[:25]))
    if is_dated or (field == "end" and all_match(as_text(column), r"[-\d.,]+")):
        # Only the start and the end are on the log's clock.
        plain = options if field == "end" else replace(options, **_OFF_THE_CLOCK)
        with held_back():
            ticks, _, clock = read_times(table, {"time": index}, plain)
        moments = Moments(ticks, clock, options.date_order)
        return moments.meet(_in_seconds(condition, table, index), "time")
    needs_numbers = condition.operator in ORDERINGS
    if needs_numbers or (not is_name and all(map(is_number, condition.values))):
        numbers = _as_numbers(column, options.decimal)
        if numbers is not None:
            return compare(numbers, condition, [number_in(condition, v) for v in condition.values])
    if needs_numbers:
        row = first_true(pc.invert(matches(column, _NUMBER))) or 0
        problem = f"{condition.text!r} needs numbers or times, but {table.title_of(index)} holds"
        raise CellError(row, f"{problem} {str(column[row])!r}")
    values = condition.values
    if field in ("source", "target") and all_match(as_text(column), WHOLE_NUMBER):
        values = [*values, *(f"{value}.0" for value in values)]  # they are read as whole numbers
    is_equal = is_among(column, values)
    return is_equal if condition.operator == "=" else ~is_equal


def _as_in_the_cells(condition: Condition, layers: Column) -> Condition:
    """A layer may be given by its name in signatures, which messages offer."""
    cells = as_text(pc.unique(layers)).to_pylist()
    cell_of = {name.casefold(): cell for cell in cells for name in (as_layer_name(cell), cell)}
    values = [cell_of.get(value.casefold(), value) for value in condition.values]
    return condition._replace(values=values)


def _in_seconds(condition: Condition, table: RawTable, index: int) -> Condition:
    """The condition with its values in seconds, if its column holds minutes and seconds."""
    if not says_minutes(table, index):
        return condition
    return condition._replace(values=[minutes_as_seconds(value) for value in condition.values])


def check_spelling(
    table: RawTable, fields: Fields, condition: Condition, index: int, may_lack_it: bool = False
) -> None:
    """Refuse a condition whose names no row of the whole file has, as it would miss its rows."""
    field = _field_of(index, fields)
    is_name = field in ("source", "target", *LABELS)
    are_values = all(is_number(value) or is_date(value) for value in condition.values)
    if condition.operator in ORDERINGS or (are_values and not is_name):
        return
    indices = [index]
    for both_ends in (("source", "target"), LABELS):
        if field in both_ends:  # a name that only the other end has is still spelt right
            indices = [fields[end] for end in both_ends]
    distinct = pc.unique(stack([as_text(table.columns[i]) for i in indices]))
    if field == LAYER:
        condition = _as_in_the_cells(condition, table.columns[index])
    in_lower_case = pc.utf8_lower(distinct)
    may_lack_it = may_lack_it or bool(is_among(distinct, condition.values).any())
    for value in condition.values:
        alike = distinct.filter(is_among(in_lower_case, [value.lower(), f"{value}.0"])).to_pylist()
        others = [text for text in alike if text not in (*condition.values, f"{value}.0")]
        problem = f"in {condition.text!r}, {value!r}"
        if others and len(others) == len(alike):
            raise InputError(
                f"{problem} matches no row, as letter case counts; write {others[0]!r}"
            )
        if others:
            log.warning(f"{problem} is not {others[0]!r}, as letter case counts")
        elif not alike and may_lack_it:
            log.warning(f"{problem} matches no row")
        elif not alike:
            seen = f"{table.title_of(index)} {_values_seen(table.columns[index])}"
            raise InputError(f"{problem} matches no row: {seen}; correct it, or leave it out")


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
