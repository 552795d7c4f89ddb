"""Times as tables, sentences and figures name them."""

import datetime
from collections.abc import Sequence

from etmm.core.durations import UNITS
from etmm.core.graph import Graph
from etmm.core.timing import Time

_DAY = 86400
FEWEST_DAYS = 10  # of a log whose time is counted in days, and not in hours
FROM_THE_START = " from the start"


def unit_of(graph: Graph, *lengths: str | None) -> str | None:
    return graph.clock.unit or unit_for(*lengths)


def unit_for(*lengths: str | None) -> str | None:
    """For times of no known unit: a duration takes them for seconds."""
    return "s" if any(length and length.endswith("s") for length in lengths) else None


def in_brief(starts: Sequence[Time]) -> list[str]:
    """The starts as text, without what the dates all lack.

    >>> in_brief([datetime.datetime(2024, 3, 4)]), in_brief([datetime.datetime(2024, 3, 4, 9)])
    (['2024-03-04'], ['2024-03-04 09:00'])
    """
    dates = [start for start in starts if isinstance(start, datetime.datetime)]
    if not dates or any(date.second or date.microsecond for date in dates):
        return [str(start) for start in starts]
    if all(date.hour == date.minute == 0 for date in dates):
        return [str(date.date()) for date in dates]
    return [date.isoformat(" ", "minutes") for date in dates]


def in_words(starts: Sequence[Time], unit: str | None) -> list[str]:
    """Rising times for people. Numbers have no time of day, so they count from the first.

    >>> in_words([1562140800, 1562263800], "s"), in_words([48, 72], "h")
    (['0 h from the start', '34 h 10 min from the start'], ['day 1', 'day 2'])
    """
    numbers = [start for start in starts if not isinstance(start, datetime.datetime)]
    if unit is None or not numbers:
        return in_brief(starts)
    seconds = [round(number * float(UNITS[unit]), 6) for number in numbers]
    if not any(second % _DAY for second in seconds):
        return [f"day {(second - seconds[0]) // _DAY + 1:.0f}" for second in seconds]
    has_days = seconds[-1] - seconds[0] >= FEWEST_DAYS * _DAY
    return [_length_of(second - seconds[0], has_days) + FROM_THE_START for second in seconds]


def _length_of(seconds: float, has_days: bool) -> str:
    days, seconds = divmod(seconds, _DAY) if has_days else (0, seconds)
    hours, seconds = divmod(seconds, 3600)
    minutes, seconds = divmod(seconds, 60)
    parts = {"d": days, "h": hours, "min": minutes, "s": round(seconds, 6)}
    return " ".join(f"{number:g} {unit}" for unit, number in parts.items() if number) or "0 h"
