"""Times as tables, sentences and figures name them."""

import datetime
import math
from collections.abc import Sequence

from etmm.core.durations import UNITS
from etmm.core.graph import Graph
from etmm.core.timing import Time

_DAY = 86400


def unit_of(graph: Graph, *lengths: str | None) -> str | None:
    """The unit of a graph's times. Where none is known, a duration takes them for seconds."""
    has_a_duration = any(length and length.endswith("s") for length in lengths)
    return graph.clock.unit or ("s" if has_a_duration else None)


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
    """Rising times for people. Numbers with a unit get days from 1, with time 0 at a midnight.

    >>> in_words([1562140800, 1562313600], "s"), in_words([48, 72], "h")
    (['day 1, 08:00', 'day 3, 08:00'], ['day 1', 'day 2'])
    """
    numbers = [start for start in starts if not isinstance(start, datetime.datetime)]
    if unit is None or not numbers:
        return in_brief(starts)
    seconds = [round(number * float(UNITS[unit]), 6) for number in numbers]
    first_day = math.floor(seconds[0] / _DAY)
    days = [f"day {math.floor(second / _DAY) - first_day + 1}" for second in seconds]
    if not any(second % _DAY for second in seconds):
        return days
    precision = "auto" if any(second % 60 for second in seconds) else "minutes"
    texts = []
    for day, second in zip(days, seconds, strict=True):
        time_of_day = (datetime.datetime.min + datetime.timedelta(seconds=second % _DAY)).time()
        texts.append(f"{day}, {time_of_day.isoformat(precision)}")
    return texts
