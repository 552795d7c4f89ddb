"""Which times meet a condition: the starts of rows, or the openings of a contrast's windows."""

import re
from fractions import Fraction

import numpy as np
import pyarrow as pa

from etmm.core.graph import Array, Clock
from etmm.core.timing import (
    date_in_ticks,
    from_local,
    has_endless_decimals,
    is_rounded,
    number_in_ticks,
)
from etmm.core.wall_clock import DAY, HOUR, SECOND, largest_of, wall_times
from etmm.core.zones import SET_A_ZONE, SEVERAL_OFFSETS
from etmm.reading.conditions import Condition
from etmm.reading.raw_table import CellError
from etmm.reading.values.bounds import compare, is_number, number_in
from etmm.reading.values.dates import has_zone, is_clock_alone, is_date, is_day_alone, parse_dates
from etmm.reading.values.times import MONTH
from etmm.support.errors import InputError, log

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
# Ten digits are Unix seconds, and thirteen their thousandths.
_COMPACT_DATE = re.compile(r"(19|20)\d\d(\d{2}|\d{4}|\d{8}|\d{10})?")
_FIRST_WEEKDAY = _WEEKDAYS.index("thursday")  # of 1970
_NEEDS_DATES = "needs dates; --time-zero or --time-zone gives them to times that are numbers"


class Moments:
    """Some times, to be tested."""

    def __init__(self, ticks: Array, clock: Clock, date_order: str | None) -> None:
        self.ticks, self.clock = ticks, clock
        self._date_order = date_order

    def meet(self, condition: Condition, column: str) -> Array:
        """`column` is `time`, or one of `OF_THE_CLOCK`."""
        if column == "hour":
            hours = [_hour(condition, value) for value in condition.values]
            return compare(self._on_the_wall("hour") % DAY // HOUR, condition, hours)
        if column == "weekday":
            return self._meet_weekday(condition)
        if column == "day":
            return self._meet_day(condition)
        if column == "clock" or all(map(is_clock_alone, condition.values)):
            return self._meet_clock(condition)
        bounds = [self._as_ticks(condition, value) for value in condition.values]
        if is_rounded(self.clock):  # a time that no decimal can write is met by the nearest tick
            bounds = [
                Fraction(round(bound)) if has_endless_decimals(bound) else bound for bound in bounds
            ]
        return compare(self.ticks, condition, bounds, self.clock.noise)

    def first_day(self) -> int:
        if self.clock.first_day is not None:
            return self.clock.first_day
        return int(wall_times(self.ticks.min(keepdims=True), self.clock, "the day")[0] // DAY)

    def _on_the_wall(self, column: str) -> Array:
        if self.clock.has_several_offsets:
            raise InputError(f"{SEVERAL_OFFSETS}, so the {column} is unclear; {SET_A_ZONE}")
        times = wall_times(self.ticks, self.clock, f"the {column}")
        if self.clock.dates == "utc" and not self.clock.zone:
            log.warning(
                f"the dates have a zone, so the {column} is that in UTC; --time-zone sets another"
            )
        elif self.clock.unit is None:
            log.warning(
                f"for the {column}, the times were taken for seconds since a midnight; "
                "--time-zero says when they begin"
            )
        elif not self.clock.dates:
            log.warning(f"for the {column}, time 0 was taken for a midnight")
        return times

    def _meet_clock(self, condition: Condition) -> Array:
        bounds = []
        for value in condition.values:
            if value == "24:00":
                bounds.append(Fraction(DAY))
            elif is_clock_alone(value) and not has_zone(value):
                bounds.append(self._seconds_in(condition, value) * SECOND)
            else:
                raise InputError(
                    f"{condition.text!r} needs a time of day such as 10:30, with no zone"
                )
        return compare(self._on_the_wall("clock") % DAY, condition, bounds)

    def _meet_weekday(self, condition: Condition) -> Array:
        if not self.clock.dates:
            raise InputError(f"{condition.text!r} {_NEEDS_DATES}")
        weekdays = (self._on_the_wall("weekday") // DAY + _FIRST_WEEKDAY) % 7
        return compare(weekdays, condition, [_weekday(condition, day) for day in condition.values])

    def _meet_day(self, condition: Condition) -> Array:
        """A value is the number of a day, or its date."""
        bounds = []
        for value in condition.values:
            if is_day_alone(value) and not self.clock.dates:
                raise InputError(f"{condition.text!r} {_NEEDS_DATES}")
            if is_day_alone(value):
                bounds.append(self._seconds_in(condition, value) * SECOND / DAY)
            elif _is_whole(condition, value):
                bounds.append(number_in(condition, value) - 1 + self.first_day())
            else:
                raise InputError(f"{condition.text!r} needs the number of a day, or its date")
        return compare(self._on_the_wall("day") // DAY, condition, bounds)

    def _seconds_in(self, condition: Condition, value: str) -> Fraction:
        try:
            date = parse_dates(pa.chunked_array([[value]]), self._date_order)
        except CellError as error:
            raise InputError(f"in {condition.text!r}, {error.problem}") from None
        return Fraction(int(date.values[0]), 10**date.clock.decimals)

    def _as_ticks(self, condition: Condition, value: str) -> Fraction:
        clock = self.clock
        if clock.dates and not clock.zero:
            value = self._as_a_date(condition, value)
        if not is_date(value):
            return number_in_ticks(number_in(condition, value), clock)
        seconds = self._seconds_in(condition, value)
        if has_zone(value) and clock.dates == "local":
            raise InputError(
                f"{value!r} has a zone and the dates have none; leave it out, or set --time-zone"
            )
        if clock.zone and not has_zone(value):
            seconds = from_local(seconds, clock.zone)
        elif clock.dates == "utc" and not has_zone(value):
            log.warning(f"the dates have a zone and {value!r} has none, so it is taken as UTC")
        if is_day_alone(value) and condition.operator not in ("<", ">=") and self._have_hours():
            log.warning(
                f"in {condition.text!r}, {value} means that day's first moment, its midnight; "
                f"for the whole day, write 'day {condition.operator} {value}'"
            )
        return date_in_ticks(seconds, clock, largest_of(self.ticks, clock), repr(value))

    def _as_a_date(self, condition: Condition, value: str) -> str:
        """Beside dates, 20210606 is a day. As seconds, it would lie before them all."""
        if MONTH.fullmatch(value) and self.clock.calendar == "month":
            return value.replace("-", "")
        if not _COMPACT_DATE.fullmatch(value) or (self.clock.calendar, len(value)) == ("month", 6):
            return value
        if len(value) != 8:
            raise InputError(
                f"in {condition.text!r}, write the date as in 2021-06-01 or '2021-06-01 10:30'"
            )
        return f"{value[:4]}-{value[4:6]}-{value[6:]}"

    def _have_hours(self) -> bool:
        if self.clock.calendar:
            return False
        return bool(np.any(wall_times(self.ticks, self.clock, "a date") % DAY))


def _is_whole(condition: Condition, value: str) -> bool:
    return is_number(value) and number_in(condition, value).denominator == 1


def _hour(condition: Condition, value: str) -> Fraction:
    if not _is_whole(condition, value):
        raise InputError(
            f"in {condition.text!r}, hour takes whole numbers alone; "
            f"for minutes too, write such as 'clock {condition.operator} 9:30'"
        )
    return number_in(condition, value)


def _weekday(condition: Condition, value: str) -> Fraction:
    for number, name in enumerate(_WEEKDAYS):
        if len(value) >= 3 and name.startswith(value.lower()):
            return Fraction(number)
    raise InputError(f"in {condition.text!r}, a weekday is one of mon to sun, not {value!r}")
