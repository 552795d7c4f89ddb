"""Cutting time into stretches of one length, such as hours or days."""

import datetime
import math
from fractions import Fraction
from itertools import compress, pairwise
from typing import NamedTuple

import numpy as np

from etmm.core.durations import EPOCH, UNITS, bare, exactly, spelled
from etmm.core.graph import Array, Clock, Graph, build_graph, whole_span
from etmm.core.time_words import in_brief, in_words, unit_of
from etmm.core.timing import Time, as_time, length_in_ticks, slack
from etmm.core.wall_clock import DAY, HOUR, SECOND, microseconds_of, wall_times
from etmm.core.zones import SET_A_ZONE, SEVERAL_OFFSETS, as_utc
from etmm.support import limits
from etmm.support.errors import InputError, UndefinedError, log, plural, some_of
from etmm.support.value_types import integer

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
    ruler = _ruler_for(graph, every, clock)
    numbers = ruler.numbers(ticks, clock)
    firsts = firsts_of(numbers)
    if len(firsts) > limits.STRETCHES:
        raise InputError(
            f"every {spelled(every)} gives {len(firsts)} stretches; the limit is {limits.STRETCHES}"
        )
    try:
        starts = [as_time(graph, time) for time in ruler.starts(numbers[firsts])]
        ends = [as_time(graph, time) for time in ruler.starts(numbers[firsts] + 1)]
    except (OverflowError, ValueError):
        raise InputError(
            "a stretch would lie outside the years 1 to 9999. If a date such as 9999-12-31 stands "
            "for a missing one, drop its rows, as with --where 'time < 9000-01-01'"
        ) from None
    return Stretches(firsts, starts, ends)


def check_midnight(graph: Graph, every: str) -> None:
    """Stretches count from a midnight. Refuse days if that is unclear, or say if it is UTC's."""
    if graph.clock.has_several_offsets and exactly(bare(every)) >= 86400:
        raise UndefinedError(f"{SEVERAL_OFFSETS}, so it is unclear when a day begins; {SET_A_ZONE}")
    if graph.clock.dates == "utc" and not graph.clock.zone:
        log.warning(
            "the dates have a zone, so stretches count from midnight in UTC; "
            "--time-zone sets another"
        )


def _ruler_for(graph: Graph, every: str, clock: Clock) -> "_Ruler | _Calendar":
    in_ticks = length_in_ticks(graph, every, "every")
    length = in_ticks / 10**graph.clock.decimals  # in the unit of the times
    if clock.dates and clock.calendar != "month":
        return _Calendar(graph, length)
    return _Ruler(length, slack(graph, in_ticks) / 10**graph.clock.decimals)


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


def log_of(graph: Graph, rows: slice) -> Graph:
    """A log of its own for these events."""
    clock = graph.clock._replace(first_day=None, whole=whole_span(graph))
    return build_graph(graph.nodes, graph.events.take(rows), clock, graph.labels, graph.layers)


class Part(NamedTuple):
    """The events that begin in one stretch, as a log of their own."""

    start: Time
    name: str  # its start, for a table
    words: str  # and for people
    rows: slice


def split(graph: Graph, every: str, least_events: int | None = None) -> list[Part]:
    """The stretches in which an event begins, or in which `least_events` do."""
    if least_events is not None:
        least_events = integer(1, 10**18).parse("least_events", least_events)
    stretches = stretches_of(graph, every, graph.ticks, graph.clock)
    names, words = in_brief(stretches.starts), in_words(stretches.starts, unit_of(graph, every))
    rows = [slice(*ends) for ends in pairwise([*stretches.firsts.tolist(), graph.n_events])]
    parts = list(map(Part, stretches.starts, names, words, rows))
    check_midnight(graph, every)
    _mention_overhang(graph, every)

    sizes = np.diff(stretches.firsts, append=graph.n_events)
    is_small = sizes < (np.median(sizes) / 10 if least_events is None else least_events)
    if is_small.all():
        raise InputError(f"no stretch has {least_events} events; the largest has {sizes.max()}")
    small = [f"{words[row]} ({plural(sizes[row], 'event')})" for row in np.flatnonzero(is_small)]
    if least_events is None:
        if small:
            log.warning(
                "stretches with under a tenth of the median of events will seem far from all "
                "others, and --least-events leaves them out: %s",
                some_of(small, "; "),
            )
        return parts
    if small:
        log.warning("left out, with under %s events: %s", least_events, some_of(small, "; "))
    return list(compress(parts, ~is_small))


def _mention_overhang(graph: Graph, every: str) -> None:
    if graph.events.end_ticks is None:
        return
    last_ticks = graph.events.end_ticks - 1 if graph.clock.open_ends else graph.events.end_ticks
    last_ticks = np.maximum(last_ticks, graph.ticks)
    ruler = _ruler_for(graph, every, graph.clock)
    by_end = np.argsort(last_ticks)  # a ruler takes rising times
    ending_in = ruler.numbers(last_ticks[by_end], graph.clock)
    n_overhanging = np.count_nonzero(ending_in > ruler.numbers(graph.ticks, graph.clock)[by_end])
    if n_overhanging:
        log.warning(
            "%s of the contacts last beyond their stretch; each stays whole, in the stretch in "
            "which it begins",
            n_overhanging,
        )
