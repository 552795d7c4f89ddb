"""What a clock on the wall shows at a graph's times. Without dates, time 0 is a midnight."""

from decimal import Decimal
from fractions import Fraction

import numpy as np

from etmm.core.graph import Array, Clock
from etmm.core.timing import seconds_in_ticks, to_whole_seconds
from etmm.core.zones import offsets_at
from etmm.support.errors import InputError

SECOND = 10**6  # microseconds
HOUR, DAY = 3600 * SECOND, 86400 * SECOND


def largest_of(ticks: Array, clock: Clock) -> Decimal:
    """The largest absolute time, in the unit of the times."""
    return Decimal(int(np.abs(ticks).max())).scaleb(-clock.decimals)


def microseconds_of(ticks: Array, clock: Clock, what: str) -> Array:
    """The whole microseconds since 1970. `what` needs them, and is named if the unit is unclear."""
    in_a_tick = SECOND / seconds_in_ticks(Fraction(1), clock, largest_of(ticks, clock), what)
    if int(np.abs(ticks).max()) * in_a_tick >= 2**62:
        raise InputError(f"the times are too large for {what}; --time-unit gives their unit")
    ticks = ticks + clock.noise
    if in_a_tick.denominator == 1:
        since_zero = ticks * in_a_tick.numerator
    elif in_a_tick.numerator == 1 and in_a_tick.denominator < 2**62:
        since_zero = ticks // in_a_tick.denominator
    else:
        since_zero = np.rint(ticks * float(in_a_tick)).astype(np.int64)
    return np.asarray(to_whole_seconds(since_zero, clock) + clock.zero)


def wall_times(ticks: Array, clock: Clock, what: str) -> Array:
    """The microseconds on the local clock, so that dividing by `DAY` gives calendar days."""
    microseconds = microseconds_of(ticks, clock, what)
    if clock.zone:
        return np.asarray(microseconds + offsets_at(microseconds // SECOND, clock.zone) * SECOND)
    return microseconds
