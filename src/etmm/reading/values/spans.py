"""Contacts that last: those without an end, and those that are given by their duration."""

from fractions import Fraction

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import CellError, Column, first_true, matches
from etmm.reading.values.decimals import LARGEST_TICK, MOST_DECIMALS, Ticks

_MOST_EXTRA_DECIMALS = 9


def bound_endless(times: Column, rows: int) -> tuple[Column, Array, Array]:
    """The starts and then the ends, with a stand-in for each infinite one.

    Also returns which were starts of minus infinity, and which were ends of infinity.
    """
    has_ends = len(times) > rows
    if not has_ends or not pa.types.is_string(times.type):
        return times, np.zeros(len(times), bool), np.zeros(len(times), bool)
    is_end = np.arange(len(times)) >= rows
    is_early = matches(times, "(?i)-inf(inity)?").to_numpy() & ~is_end
    is_late = matches(times, r"(?i)\+?inf(inity)?").to_numpy() & is_end
    finite_row = first_true(pa.array(~(is_early | is_late)))
    if finite_row is not None:
        times = pc.if_else(is_early | is_late, times[finite_row], times)
    return times, is_early, is_late


def add_durations(starts: Ticks, durations: Ticks, scale: Fraction) -> Ticks:
    """The starts and then the ends. `scale` turns the durations' unit into that of the starts."""
    if np.any(durations.values < 0):
        raise CellError(int(np.argmax(durations.values < 0)), "the duration is negative")
    duration_tick = scale / 10**durations.clock.decimals  # in the unit of the starts
    decimals = _decimals_for_both(starts, durations, duration_tick)
    start_factor = 10 ** (decimals - starts.clock.decimals)
    duration_factor = duration_tick * 10**decimals
    noise = starts.clock.noise * start_factor + int(durations.clock.noise * duration_factor)
    if duration_factor.denominator == 1:
        lengths = durations.values * int(duration_factor)
    else:
        lengths = np.rint(durations.values * float(duration_factor)).astype(np.int64)
        noise += 1
    begins = starts.values * start_factor
    clock = starts.clock._replace(decimals=decimals, noise=noise)
    return Ticks(np.concatenate([begins, begins + lengths]), clock)


def _decimals_for_both(starts: Ticks, durations: Ticks, duration_tick: Fraction) -> int:
    """The fewest that hold the ends exactly, or else as many as are worth having."""
    fewest = starts.clock.decimals
    latest_end = float(np.abs(starts.values).max()) / 10**fewest
    latest_end += float(durations.values.max() * duration_tick)
    candidates = range(fewest, fewest + MOST_DECIMALS + 1)
    fitting = [places for places in candidates if latest_end * 10**places < 0.999 * LARGEST_TICK]
    if not fitting:
        raise CellError(int(durations.values.argmax()), "the duration is too long")
    for decimals in fitting:
        if (duration_tick * 10**decimals).denominator == 1:
            return decimals
    return max(fitting[:_MOST_EXTRA_DECIMALS])
