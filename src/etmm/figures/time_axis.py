"""An axis of time: dates where the log has a clock, hours or days where it has only a unit."""

import datetime
from collections.abc import Sequence
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, ScalarFormatter

from etmm.core.durations import UNITS
from etmm.core.graph import Array

_DAY = 86400
_SECONDS_IN = {"days": _DAY, "hours": 3600, "minutes": 60, "seconds": 1, "milliseconds": 0.001}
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
        self._zone = ZoneInfo(zone) if zone else datetime.UTC
        self.is_dated = _is_date(first)
        self._origin, self._scale, self.label = 0.0, 1.0, "time"
        if self.is_dated:
            is_utc = not zone and datetime.datetime.fromisoformat(str(first)).tzinfo
            self.label = "UTC" if is_utc else zone or ""
        elif unit:
            seconds = (float(last) - float(first)) * float(UNITS[unit])
            fitting = [name for name, length in _SECONDS_IN.items() if seconds >= 3 * length]
            self.label = fitting[0] if fitting else "milliseconds"
            self._scale = float(UNITS[unit]) / _SECONDS_IN[self.label]
            if abs(float(first)) > 10 * (float(last) - float(first)):  # such as Unix times
                self._origin = float(first)
                self.label += f" since time {first}"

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
            return list(MaxNLocator(about, steps=[1, 2, 5, 10]).tick_values(left, right))
        locator = dates.AutoDateLocator(self._zone, minticks=3, maxticks=about + 2)
        return list(locator.tick_values(*dates.num2date([left, right], self._zone)))

    def texts(self, places: Sequence[float]) -> list[str]:
        """The labels of ticks in order. A date stands below the first time of its day."""
        if not self.is_dated:
            return [np.format_float_positional(round(place, 9), trim="-") for place in places]
        moments = [
            datetime.datetime.fromtimestamp(round(at * _DAY, 3), self._zone) for at in places
        ]
        if all(moment.time() == datetime.time() for moment in moments):
            upper, lower = "%d %b", "%Y"
        elif any(moment.microsecond for moment in moments):
            upper, lower = "%S.%f", "%d %b %H:%M"
        else:
            has_seconds = any(moment.second for moment in moments)
            upper, lower = "%H:%M:%S" if has_seconds else "%H:%M", "%d %b"
        texts, last_below = [], None
        for moment in moments:
            below = moment.strftime(lower)
            texts.append(moment.strftime(upper) + ("" if below == last_below else f"\n{below}"))
            last_below = below
        return texts
