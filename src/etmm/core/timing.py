"""From a gap, a delta or an origin to the ticks of one graph, and from its ticks back to times."""

import datetime
from fractions import Fraction

from etmm.core.durations import EPOCH, UNITS, bare, exactly, seconds_of
from etmm.core.graph import Graph, time_span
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
    ticks = _seconds_in_ticks(graph, amount, f"{name} {length}")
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
    _, is_date, time_of_day = origin.partition("T")
    if not is_date:
        return exactly(origin) * int(10**graph.clock.decimals)
    has_zone = "+" in time_of_day or "-" in time_of_day
    if graph.clock.dates == "utc" and not has_zone:
        log.warning("the times have a zone and origin has none, so it is taken as UTC")
    return _seconds_in_ticks(graph, seconds_of(origin), f"origin {origin}")


def slack(graph: Graph, length: Fraction) -> Fraction:
    """How many ticks short of an edge a time may fall, by rounding alone, and count as on it."""
    clock = graph.clock
    if clock.noise:  # sums of floats drift further than one float is off
        return max(Fraction(clock.noise), length / 10**9)
    # Such as Excel's days, in whose decimals five minutes cannot be written.
    has_endless_decimals = 10**30 % length.denominator != 0
    if has_endless_decimals and clock.unit in ("min", "h", "d"):
        seconds_in_a_tick = UNITS[clock.unit] / 10**clock.decimals
        if seconds_in_a_tick < 0.5:
            return Fraction(1)
    return Fraction(0)


def _seconds_in_ticks(graph: Graph, seconds: Fraction, what: str) -> Fraction:
    largest = max(map(abs, time_span(graph)))
    if graph.clock.unit is None and largest >= _TOO_LARGE_FOR_SECONDS:
        raise InputError(
            f"times such as {largest:f} are too large for seconds, so {what} is unclear; {_ADVICE}"
        )
    return seconds / Fraction(UNITS[graph.clock.unit or "s"]) * int(10**graph.clock.decimals)


def as_time(graph: Graph, time: Fraction) -> Time:
    """A time as the file had it: a date, or else a number."""
    if graph.clock.dates:
        date = EPOCH + datetime.timedelta(microseconds=round(time * 10**6))
        return date.replace(tzinfo=datetime.UTC) if graph.clock.dates == "utc" else date
    return int(time) if time.denominator == 1 else float(time)
