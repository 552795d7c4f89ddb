"""Cutting time into stretches of one length, such as hours or days."""

import datetime
import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from etmm.core.durations import EPOCH, UNITS, spelled
from etmm.core.graph import Array, Clock, Graph, build_graph
from etmm.core.timing import Time, as_time, length_in_ticks, slack
from etmm.core.wall_clock import DAY, HOUR, SECOND, microseconds_of, wall_times
from etmm.core.zones import as_utc
from etmm.support import limits
from etmm.support.errors import InputError

_WEEK, _LONGEST = 7 * DAY, 365_000 * DAY


class Stretches(NamedTuple):
    """The stretches that hold any of some rising times."""

    firsts: Array  # each one's first, as an index into the times
    starts: list[Time]
    ends: list[Time]


def whole_lengths(ticks: Array, length: Fraction) -> Array:
    """How many lengths have passed since tick 0, exactly."""
    if length.denominator == 1 and length < 2**62:
        return ticks // int(length)
    distinct, which = np.unique(ticks, return_inverse=True)
    return np.array([tick // length for tick in distinct.tolist()])[which]


def firsts_of(numbers: Array) -> Array:
    """Where each run of equal numbers begins."""
    return np.append(0, np.flatnonzero(numbers[1:] != numbers[:-1]) + 1)


def stretches_of(graph: Graph, every: str, ticks: Array, clock: Clock) -> Stretches:
    """The stretches of some times, whose `clock` may have more decimals than the graph's own."""
    in_ticks = length_in_ticks(graph, every, "every")
    length = in_ticks / 10**graph.clock.decimals  # in the unit of the times
    if clock.dates and clock.calendar != "month":
        ruler: _Ruler | _Calendar = _Calendar(graph, length)
    else:
        ruler = _Ruler(length, slack(graph, in_ticks) / 10**graph.clock.decimals)
    numbers = ruler.numbers(ticks, clock)
    firsts = firsts_of(numbers)
    if len(firsts) > limits.STRETCHES:
        raise InputError(
            f"every {spelled(every)} gives {len(firsts)} stretches; the limit is {limits.STRETCHES}"
        )
    starts, ends = (ruler.starts(numbers[firsts] + step) for step in (0, 1))
    return Stretches(
        firsts, [as_time(graph, time) for time in starts], [as_time(graph, time) for time in ends]
    )


class _Ruler(NamedTuple):
    """Numbers stretches from time 0."""

    length: Fraction
    slack: Fraction

    def numbers(self, ticks: Array, clock: Clock) -> Array:
        ticks_in_a_unit = 10**clock.decimals
        eased = ticks + math.ceil(self.slack * ticks_in_a_unit)
        return whole_lengths(eased, self.length * ticks_in_a_unit)

    def starts(self, numbers: Array) -> list[Fraction]:
        return [number * self.length for number in numbers.tolist()]


class _Calendar:
    """Numbers stretches from the midnight before a log, or for whole weeks, from its Monday.

    Stretches of over an hour follow the local clock, so a day may have 23 or 25 hours. Shorter ones
    follow the time that passes, so the hour that comes twice is two stretches.
    """

    def __init__(self, graph: Graph, length: Fraction) -> None:
        clock = self._clock = graph.clock
        self._in_a_unit = Fraction(UNITS[clock.unit or "s"]) * SECOND
        self._length = round(length * self._in_a_unit)  # microseconds, as all below
        if not 1 <= self._length <= _LONGEST:
            raise InputError("on dates, every must be from a microsecond to a thousand years")
        first_day = int(wall_times(graph.ticks[:1], clock, "stretches")[0] // DAY)
        if self._length % _WEEK == 0:
            first_day -= (EPOCH + datetime.timedelta(days=first_day)).weekday()
        self._follows_the_clock = self._length > HOUR
        self._origin = first_day * DAY
        if not self._follows_the_clock:
            self._origin = int(self._from_the_wall(np.array([self._origin]))[0])

    def _from_the_wall(self, times: Array) -> Array:
        if not self._clock.zone:
            return times
        return np.asarray(as_utc(times // SECOND, self._clock.zone) * SECOND + times % SECOND)

    def numbers(self, ticks: Array, clock: Clock) -> Array:
        times = (wall_times if self._follows_the_clock else microseconds_of)(ticks, clock, "every")
        # A clock that falls back does not return to an earlier stretch.
        return np.asarray(np.maximum.accumulate((times - self._origin) // self._length))

    def starts(self, numbers: Array) -> list[Fraction]:
        times = self._origin + numbers * self._length
        if self._follows_the_clock:
            times = self._from_the_wall(times)
        return [(time - self._clock.zero) / self._in_a_unit for time in times.tolist()]


def parts_of(graph: Graph, firsts: Array) -> Iterator[Graph]:
    """A log of its own for the events from each of `firsts` up to the next."""
    clock = graph.clock._replace(first_day=None)
    for first, after in pairwise([*firsts.tolist(), graph.n_events]):
        rows = slice(first, after)
        ends = None if graph.end_ticks is None else graph.end_ticks[rows]
        sources, targets, ticks = graph.sources[rows], graph.targets[rows], graph.ticks[rows]
        yield build_graph(graph.nodes, sources, targets, ticks, ends, clock, graph.labels)


def split(graph: Graph, every: str) -> tuple[list[Time], Iterator[Graph]]:
    """The start of each stretch in which an event begins, and a log of those events."""
    stretches = stretches_of(graph, every, graph.ticks, graph.clock)
    return stretches.starts, parts_of(graph, stretches.firsts)


def in_brief(starts: list[Time]) -> list[str]:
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
