"""Snapshots of whole days in a time zone, which follow its calendar.

They are cut on the wall clock, so that a day of 23 or 25 hours is one snapshot, as any other is.
"""

from fractions import Fraction

import numpy as np

from etmm.core.durations import UNITS
from etmm.core.graph import Array, Graph
from etmm.core.wall_clock import SECOND, microseconds_of
from etmm.core.zones import as_utc, offsets_at

_DAY = 86400


class LocalDays:
    """All its times are the graph's ticks."""

    def __init__(self, graph: Graph) -> None:
        self._clock, self._zone = graph.clock, graph.clock.zone or "UTC"
        self._in_a_second = _ticks_in_a_second(graph)
        (self._first_offset,) = self._offsets(graph.ticks[:1])

    @classmethod
    def at_gap(cls, graph: Graph, gap: Fraction) -> "LocalDays | None":
        """None unless the graph has a zone, and the gap is whole days."""
        if graph.clock.zone and gap % (_DAY * _ticks_in_a_second(graph)) == 0:
            return cls(graph)
        return None

    def gained(self, ticks: Array) -> Array:
        """How far the wall clock has been put forward since the first event, at each time."""
        return self._as_ticks(self._offsets(ticks) - self._first_offset)

    def lost(self, wall_ticks: Array) -> Array:
        """What to add to times that have gained so, to get the moments that they stand for."""
        seconds = self._seconds(wall_ticks)
        return self._as_ticks(as_utc(seconds + self._first_offset, self._zone) - seconds)

    def _offsets(self, ticks: Array) -> Array:
        seconds = self._seconds(ticks)
        now, just_before = offsets_at(seconds, self._zone), offsets_at(seconds - 1, self._zone)
        # Where the clocks skip midnight, a day's first moment stands for it.
        is_a_skipped_midnight = (now > just_before) & ((seconds + just_before) % _DAY == 0)
        return np.where(is_a_skipped_midnight, just_before, now)

    def _seconds(self, ticks: Array) -> Array:
        return microseconds_of(ticks, self._clock, "local days") // SECOND

    def _as_ticks(self, seconds: Array) -> Array:
        return np.asarray(np.rint(seconds * float(self._in_a_second)), np.int64)


def _ticks_in_a_second(graph: Graph) -> Fraction:
    return Fraction(10**graph.clock.decimals) / Fraction(UNITS[graph.clock.unit or "s"])
