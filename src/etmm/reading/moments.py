"""When each row's contact starts and ends, and the unit of these times."""

import re
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from etmm.core.calendars import count_of
from etmm.core.durations import UNITS, has_zone, seconds_of
from etmm.core.graph import Array, Clock
from etmm.core.timing import from_local
from etmm.core.wall_clock import DAY, SECOND, microseconds_of
from etmm.core.zones import offsets_at
from etmm.reading.clocks import says_minutes
from etmm.reading.fields import DAY_NUMBER, Fields
from etmm.reading.layout.completions import day_numbers
from etmm.reading.layout.words import unit_in
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import CellError, Column, Question, RawTable, stack
from etmm.reading.values.decimals import FORMAT_ADVICE, LARGEST_TICK, Ticks
from etmm.reading.values.spans import add_durations, bound_endless
from etmm.reading.values.times import parse_times
from etmm.support.errors import InputError, log, plural

_FARTHEST_DATE = 1900 * 365 * DAY
_COMPACT_DATE = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d")


class Times(NamedTuple):
    starts: Array
    ends: Array | None
    clock: Clock


def read_times(table: RawTable, fields: Fields, options: ReadOptions) -> Times:
    rows = len(table.lines)
    # Starts and ends are read as one column, so that they share a format.
    column, is_early, is_late = bound_endless(_starts_and_ends(table, fields), rows)
    ticks = _parse(column, table, options)
    if fields["time"] in table.undated:
        ticks = ticks._replace(clock=ticks.clock._replace(dates=None))
    ticks = ticks._replace(clock=ticks.clock._replace(made_up=table.made_up))
    unit = _unit(table, fields, ticks, options.time_unit)
    if unit in (None, "d") and not options.time_unit and not options.time_zero:
        ticks = _on_a_calendar(ticks)
    unit = ticks.clock.unit or unit
    if DAY_NUMBER in fields:
        ticks = _on_their_days(ticks, unit, table, fields[DAY_NUMBER])
    if unit is None and not ticks.clock.calendar:
        _mention_odd_numbers(ticks)
    endless = np.count_nonzero(is_early | is_late)
    if endless:
        log.warning(f"{plural(endless, 'infinite time')} became the first or last finite one")
        bounds = [ticks.values.min(), ticks.values.max()]
        ticks = ticks._replace(values=np.select([is_early, is_late], bounds, ticks.values))
    if "duration" in fields:
        ticks = _with_durations(ticks, unit, table, fields["duration"], options)

    clock = _on_the_users_clock(ticks, unit, options)
    starts, ends = ticks.values[:rows], ticks.values[rows:]
    if not len(ends):
        return Times(starts, None, clock)
    if np.any(ends < starts):
        row = int(np.argmax(ends < starts))
        start, end = table.columns[fields["time"]][row], table.columns[fields["end"]][row]
        raise CellError(row, f"the end {str(end)!r} is before the start {str(start)!r}")
    return Times(starts, ends, clock)


def _parse(column: Column, table: RawTable, options: ReadOptions) -> Ticks:
    return parse_times(column, options.date_order, options.decimal, table.single_floats)


def _starts_and_ends(table: RawTable, fields: Fields) -> Column:
    return stack([table.columns[fields[field]] for field in ("time", "end") if field in fields])


def _with_durations(
    starts: Ticks,
    unit: str | None,
    table: RawTable,
    index: int,
    options: ReadOptions,
) -> Ticks:
    """The starts, which are in `unit`, and then the ends that the column `index` gives them."""
    try:
        durations = _parse(table.columns[index], table, options)
    except CellError as error:
        if FORMAT_ADVICE not in error.problem:
            raise
        cell = str(table.columns[index][error.row])[:100]
        raise CellError(error.row, f"cannot read the duration {cell!r}") from None
    own_unit = durations.clock.unit or declared_unit(table, index) or unit or "s"
    if unit is None and own_unit != "s":
        log.warning(f"the durations are in {own_unit}, and the times were taken for seconds")
    scale = Fraction(UNITS[own_unit]) / Fraction(UNITS[unit or "s"])
    return add_durations(starts, durations, scale)


def _on_their_days(ticks: Ticks, unit: str | None, table: RawTable, index: int) -> Ticks:
    """Add the days to times that start again each day. Day 1 begins at time 0."""
    days = day_numbers(table.columns[index])
    if days.min() == days.max() and unit is None:
        return ticks
    if unit is None:
        raise Question(
            f"the times start again with each day of {table.title_of(index)}, and their unit is "
            "not known",
            "; give it, or keep one day, with {}",
            [{"time_unit": "s"}, {"where": f"{table.name_of(index)}={table.columns[index][0]}"}],
        )
    a_day = Fraction(UNITS["d"]) / Fraction(UNITS[unit]) * 10**ticks.clock.decimals
    if np.ptp(ticks.values) >= 2 * a_day:
        log.warning(f"the times span several days, so {table.title_of(index)} is not added")
        return ticks
    if int(days.max()) * a_day >= LARGEST_TICK:
        raise CellError(int(days.argmax()), "this day is too late for times with so many decimals")
    days_of_starts_and_ends = np.resize(days, len(ticks.values))
    return ticks._replace(values=ticks.values + (days_of_starts_and_ends - 1) * int(a_day))


def _on_the_users_clock(ticks: Ticks, unit: str | None, options: ReadOptions) -> Clock:
    """The clock under `--time-zero` and `--time-zone`. Numbers keep their values and their unit."""
    clock, zero, zone = ticks.clock._replace(unit=unit), options.time_zero, options.time_zone
    if clock.dates and zero:
        raise InputError("the times are dates, and --time-zero is for times that are numbers")
    if clock.calendar or not (zero or zone):
        return clock
    if clock.dates:
        return clock._replace(zone=zone, has_several_offsets=False)
    are_times_of_day = ticks.clock.unit is not None
    if are_times_of_day and not zero:
        raise InputError(
            "the times have no date, so --time-zone needs --time-zero to give them one"
        )
    seconds = seconds_of(zero) if zero else Fraction(0)
    is_utc = zone or (zero and has_zone(zero))
    if zero and zone and unit == "d":  # these are days of the local calendar, whatever their length
        if has_zone(zero):
            seconds += int(offsets_at(np.array([int(seconds)]), zone)[0])
        is_utc = zone = None
    elif zero and zone and not has_zone(zero):
        seconds = from_local(seconds, zone)
    dated = clock._replace(
        dates="utc" if is_utc else "local", zero=int(seconds * SECOND), zone=zone
    )
    extremes = np.array([ticks.values.min(), ticks.values.max()])
    if np.abs(microseconds_of(extremes, dated, "their date")).max() > _FARTHEST_DATE:
        raise InputError("as dates, these times are over 1900 years from 1970; check --time-unit")
    return dated._replace(unit=unit or "s")


def declared_unit(table: RawTable, index: int) -> str | None:
    """A column's unit, by the row of units or else by its name."""
    if says_minutes(table, index):  # `settle_clocks` has turned them into seconds
        return "s"
    in_units_row = unit_in(f"in {table.units[index]}") if index < len(table.units) else None
    return in_units_row or unit_in(table.name_of(index))


def _unit(table: RawTable, fields: Fields, ticks: Ticks, users_unit: str | None) -> str | None:
    if ticks.clock.unit:
        if users_unit not in (None, "s"):
            raise InputError(f"the times are dates, so leave out --time-unit {users_unit}")
        return ticks.clock.unit
    if users_unit:
        return users_unit
    declared = {declared_unit(table, fields[field]) for field in ("time", "end") if field in fields}
    declared.discard(None)
    if len(declared) > 1:
        raise InputError("the start and the end are in different units")
    if declared:
        (unit,) = declared
        log.warning(f"the header gives the times in {unit}; --time-unit overrides it")
        return unit
    return None


def _on_a_calendar(ticks: Ticks) -> Ticks:
    """Where every time is a day such as 20210129, or a month such as 202101, count those."""
    first = int(ticks.values[0])
    calendar = "day" if first >= 10**7 else "month"
    if ticks.clock.decimals or count_of(first, calendar) is None:
        return ticks
    written, index_of_row = np.unique(ticks.values, return_inverse=True)
    counts = []
    for number in written.tolist():
        counts.append(count_of(number, calendar))
        if counts[-1] is None:
            return ticks
    log.warning(
        f"times such as {first} were read as dates, so a plain gap counts {calendar}s; "
        "--time-unit s makes them plain numbers"
    )
    unit = "d" if calendar == "day" else None
    clock = Clock(unit=unit, dates="local", calendar=calendar, are_numbers=False)
    return Ticks(np.array(counts)[index_of_row], clock)


def _mention_odd_numbers(ticks: Ticks) -> None:
    first = str(int(ticks.values.min()) // 10**ticks.clock.decimals)
    last = str(int(ticks.values.max()) // 10**ticks.clock.decimals)
    look_like_dates = _COMPACT_DATE.match(first) and _COMPACT_DATE.match(last)
    if look_like_dates and len(first) == len(last) and len(first) in (8, 12, 14):
        log.warning(f"times such as {first} are read as plain numbers, not as dates")
    elif int(first) >= 10**11:
        log.warning("the times are too large for seconds: --time-unit gives their unit")
