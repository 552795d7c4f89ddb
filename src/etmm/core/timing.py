"""From a gap, a delta or an origin to the ticks of one graph, and from its ticks back to times."""

import datetime
import math
from decimal import Decimal
from fractions import Fraction

import numpy as np

from etmm.core import calendars
from etmm.core.durations import EPOCH, UNITS, bare, exactly, has_zone, seconds_of, zone_named
from etmm.core.graph import Array, Clock, Graph, time_span
from etmm.core.zones import as_utc
from etmm.support.errors import InputError, UndefinedError, log

Time = int | float | datetime.datetime
_TOO_LARGE_FOR_SECONDS = 10**11
_EXCEL_DAYS = range(20_000, 80_000)
_ADVICE = "give their unit with --time-unit (s insists on seconds)"


def length_in_ticks(graph: Graph, length: str, name: str) -> Fraction:
    """The `gap` or `delta`, as `name` says, in ticks.

    A duration takes times of no known unit for seconds, unless that is implausible.
    """
    if not graph.n_events:
        raise UndefinedError("the graph has no events")
    amount = exactly(bare(length))
    if not length.endswith("s"):
        return amount * int(10**graph.clock.decimals)
    ticks = seconds_in_ticks(amount, graph.clock, largest_time(graph), f"{name} {length}")
    first, last = time_span(graph)
    if graph.clock.unit is None and last - first < amount:
        doubt = f"the times span {last - first:f}, which as seconds is less than {name} {length}"
        if name == "gap":
            raise UndefinedError(f"too few snapshots: {doubt}; {_ADVICE}")
        if graph.clock.decimals and int(first) in _EXCEL_DAYS:
            raise InputError(f"{doubt}; {_ADVICE}")
        log.warning("%s; if they are not seconds, set --time-unit", doubt)
    return ticks


def origin_in_ticks(graph: Graph, origin: str) -> Fraction:
    if "T" not in origin:
        return number_in_ticks(exactly(origin), graph.clock)
    clock, seconds = graph.clock, seconds_of(origin)
    if clock.zone and not has_zone(origin):
        if 0 <= seconds < 86400:  # a time of day alone, whose offset is that of the log's first day
            first = as_time(graph, Fraction(time_span(graph)[0]))
            seconds += seconds_of(str(first)[:10])
        seconds = from_local(seconds, clock.zone)
    elif clock.dates == "utc" and not has_zone(origin):
        log.warning("the times have a zone and origin has none, so it is taken as UTC")
    return date_in_ticks(seconds, clock, largest_time(graph), f"origin {origin}")


def from_local(seconds: Fraction, zone: str) -> Fraction:
    """Turn a time on the local clock into UTC, both in seconds since 1970."""
    whole = math.floor(seconds)
    return seconds - whole + int(as_utc(np.array([whole]), zone)[0])


def number_in_ticks(time: Fraction, clock: Clock) -> Fraction:
    """A time that is written as those in the file are."""
    if clock.calendar and time.denominator == 1:
        count = calendars.count_of(int(time), clock.calendar)
        if count is not None:
            time = Fraction(count)
    return time * int(10**clock.decimals)


def date_in_ticks(seconds: Fraction, clock: Clock, largest: Decimal, what: str) -> Fraction:
    """A date, which is given in seconds since 1970."""
    if clock.calendar != "month":
        return seconds_in_ticks(seconds - Fraction(clock.zero, 10**6), clock, largest, what)
    date = EPOCH + datetime.timedelta(seconds=float(seconds))
    month = calendars.count_at(date, "month")
    begins, ends = calendars.date_of(month, "month"), calendars.date_of(month + 1, "month")
    return (month + Fraction((date - begins) / (ends - begins))) * int(10**clock.decimals)


def slack(graph: Graph, length: Fraction) -> Fraction:
    """How many ticks short of an edge a time may fall, by rounding alone, and count as on it."""
    clock = graph.clock
    if clock.noise:  # sums of floats drift further than one float is off
        return max(Fraction(clock.noise), length / 10**9)
    return Fraction(has_endless_decimals(length) and is_rounded(clock))


def has_endless_decimals(number: Fraction) -> bool:
    return 10**30 % number.denominator != 0


def is_rounded(clock: Clock) -> bool:
    """Whether the times are such as Excel's days, in whose decimals five minutes has no place."""
    return clock.unit in ("min", "h", "d") and UNITS[clock.unit or "s"] / 10**clock.decimals < 0.5


def to_whole_seconds(microseconds: Array, clock: Clock) -> Array:
    """Where such a time is less than a tick from a whole second, it stands for that."""
    if not is_rounded(clock):
        return microseconds
    whole = (microseconds + 500_000) // 10**6 * 10**6
    a_tick = float(UNITS[clock.unit or "s"] * 10**6 / 10**clock.decimals)
    return np.where(np.abs(microseconds - whole) < a_tick, whole, microseconds)


def seconds_in_ticks(seconds: Fraction, clock: Clock, largest: Decimal, what: str) -> Fraction:
    """A length of time. Times of no known unit are taken for seconds, unless they are too large."""
    if clock.calendar == "month":
        raise InputError(
            f"the times are months, which differ in length, so {what} is unclear; "
            "a plain number counts months"
        )
    if clock.unit is None and largest >= _TOO_LARGE_FOR_SECONDS:
        raise InputError(
            f"times such as {largest:f} are too large for seconds, so {what} is unclear; " + _ADVICE
        )
    return seconds / Fraction(UNITS[clock.unit or "s"]) * int(10**clock.decimals)


def largest_time(graph: Graph) -> Decimal:
    first, last = time_span(graph)
    return max(abs(first), abs(last))


def as_time(graph: Graph, time: Fraction) -> Time:
    """A time as the file had it: a date, or else a number."""
    clock = graph.clock
    if clock.calendar:
        whole = math.floor(time)
        begins = calendars.date_of(whole, clock.calendar)
        return begins + float(time - whole) * (
            calendars.date_of(whole + 1, clock.calendar) - begins
        )
    if clock.dates:
        since_zero = round(time * Fraction(UNITS[clock.unit or "s"]) * 10**6)
        if is_rounded(clock):
            since_zero = int(to_whole_seconds(np.array(since_zero), clock))
        date = EPOCH + datetime.timedelta(microseconds=clock.zero + since_zero)
        if clock.dates == "local":
            return date
        in_utc = date.replace(tzinfo=datetime.UTC)
        return in_utc.astimezone(zone_named(clock.zone)) if clock.zone else in_utc
    return int(time) if time.denominator == 1 else float(time)
