"""An axis of time: dates where the log has a clock, hours or days where it has only a unit."""

import datetime
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, ScalarFormatter

from etmm.core.durations import UNITS, zone_named
from etmm.core.graph import Array
from etmm.core.time_words import FEWEST_DAYS, FROM_THE_START

_DAY = 86400
# Each unit's seconds, and those of the shortest log that it suits.
_SCALES = {
    "days": (_DAY, FEWEST_DAYS * _DAY),
    "hours": (3600, 3 * 3600),
    "minutes": (60, 180),
    "seconds": (1, 3),
    "milliseconds": (0.001, 0),
}
# By the ticks' step, from years to seconds. A day's number alone would look like an hour.
_FORMATS = {
    "formats": ["%Y", "%b", "%d %b", "%H:%M", "%H:%M", "%S.%f"],
    "zero_formats": ["", "%Y", "%d %b", "%d %b", "%H:%M", "%H:%M"],
    "offset_formats": ["", "%Y", "%Y", "%d %b %Y", "%d %b %Y", "%d %b %Y %H:%M"],
}


def _is_date(time: Any) -> bool:
    """Tables hold times as text."""
    return isinstance(time, datetime.datetime) or ":" in str(time)


class TimeAxis:
    """An axis for times from `first` to `last`. Each has a *place* on it."""

    def __init__(self, first: Any, last: Any, unit: str | None, zone: str | None) -> None:
        self._zone = zone_named(zone) if zone else datetime.UTC
        self.is_dated = _is_date(first)
        self._origin, self._scale, self.label = 0.0, 1.0, "time"
        self._counted_in: str | None = None  # such as hours, for times with a unit and no dates
        if self.is_dated:
            is_utc = not zone and datetime.datetime.fromisoformat(str(first)).tzinfo
            self.label = "UTC" if is_utc else zone or ""
        elif unit:
            self._count_in_a_fitting_unit(float(first), float(last), unit)

    def _count_in_a_fitting_unit(self, first: float, last: float, unit: str) -> None:
        in_a_unit = float(UNITS[unit])  # seconds
        seconds = (last - first) * in_a_unit
        fitting = next(name for name, (_, least) in _SCALES.items() if seconds >= least)
        seconds_in_one, _ = _SCALES[fitting]
        self._counted_in, self.label = fitting, fitting + FROM_THE_START
        self._origin, self._scale = first, in_a_unit / seconds_in_one

    @property
    def has_days(self) -> bool:
        return self.is_dated or self._counted_in == "days"

    def places(self, times: Sequence[Any]) -> Array:
        if not self.is_dated:
            return np.array([(float(time) - self._origin) * self._scale for time in times])
        moments = [datetime.datetime.fromisoformat(str(time)) for time in times]
        in_a_zone = [moment.replace(tzinfo=moment.tzinfo or datetime.UTC) for moment in moments]
        # Matplotlib counts dates in days since 1970.
        return np.array([moment.timestamp() / _DAY for moment in in_a_zone])

    def set_ticks(self, ax: Axes, most: int = 7) -> None:
        """Once the limits of its x axis are set."""
        if self.is_dated:
            locator = dates.AutoDateLocator(self._zone, minticks=min(most // 2, 3), maxticks=most)
            ax.xaxis.set_major_locator(locator)
            ax.xaxis.set_major_formatter(
                dates.ConciseDateFormatter(locator, self._zone, **_FORMATS)
            )
            return
        are_long = max(map(abs, ax.get_xlim())) >= 10**6
        ax.xaxis.set_major_locator(MaxNLocator(max(1, most // 2 if are_long else most - 2)))
        in_full = ScalarFormatter(useOffset=False)
        in_full.set_scientific(False)
        ax.xaxis.set_major_formatter(in_full)

    def round_places(self, left: float, right: float, about: int) -> list[float]:
        """About so many, from `left` to `right`."""
        if not self.is_dated:
            steps = [1, 2, 3, 6, 10] if self._counted_in in ("hours", "minutes") else [1, 2, 5, 10]
            return list(MaxNLocator(about, steps=steps).tick_values(left, right))
        locator = dates.AutoDateLocator(self._zone, minticks=3, maxticks=about + 2)
        return list(locator.tick_values(*dates.num2date([left, right], self._zone)))

    def texts(self, places: Sequence[float]) -> list[str]:
        """The labels of ticks in order. A day stands below its first time."""
        if not self.is_dated:
            return [np.format_float_positional(round(place, 9), trim="-") for place in places]
        moments = [self._moment(place) for place in places]
        if all(moment.time() == datetime.time() for moment in moments):
            return self._in_two_lines(moments, "%d %b", "%Y")
        if any(moment.microsecond for moment in moments):
            return self._in_two_lines(moments, "%S.%f", "%d %b %H:%M")
        has_seconds = any(moment.second for moment in moments)
        return self._in_two_lines(moments, "%H:%M:%S" if has_seconds else "%H:%M", "%d %b")

    def day_texts(self, places: Sequence[float]) -> list[str]:
        """The narrowest labels of days."""
        if not self.is_dated:
            return [str(math.floor(round(place, 9))) for place in places]
        return self._in_two_lines([self._moment(place) for place in places], "%d", "%b")

    def midnights(self, left: float, right: float) -> list[float]:
        """Where the day of `left` begins, and all days up to `right`."""
        if not self.is_dated:
            return list(range(math.floor(round(left, 9)), math.floor(right) + 1))
        first, last = self._moment(left).date(), self._moment(right).date()
        days = (first + datetime.timedelta(days) for days in range((last - first).days + 1))
        midnights = (datetime.datetime.combine(day, datetime.time(), self._zone) for day in days)
        return [midnight.timestamp() / _DAY for midnight in midnights]

    def _moment(self, place: float) -> datetime.datetime:
        return datetime.datetime.fromtimestamp(round(place * _DAY, 3), self._zone)

    def _in_two_lines(self, moments: list[datetime.datetime], upper: str, lower: str) -> list[str]:
        texts, last_below = [], None
        for moment in moments:
            below = moment.strftime(lower)
            is_new = below != last_below
            texts.append(moment.strftime(upper) + (f"\n{below}" if is_new else ""))
            last_below = below
        return texts
