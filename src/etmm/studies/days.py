"""Cutting a graph into days."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import numpy as np

from etmm.core.graph import Array, Graph
from etmm.core.stretches import firsts_of, log_of, whole_lengths
from etmm.core.timing import length_in_ticks
from etmm.support.errors import UndefinedError

LEAST_EVENTS = 500


def days_of(graph: Graph) -> Iterator[Graph]:
    """A graph for each day, cut at the quietest hour. Days with few events are left out."""
    hours = _hour_of_each_event(graph)
    days = (hours - _quietest_hour(hours)) // 24
    in_seconds = replace(graph, clock=graph.clock._replace(unit=graph.clock.unit or "s"))
    for first, after in pairwise([*firsts_of(days).tolist(), graph.n_events]):
        if after - first >= LEAST_EVENTS:
            yield log_of(in_seconds, slice(first, after))


def _hour_of_each_event(graph: Graph) -> Array:
    """Whole hours since time 0."""
    try:
        hour = length_in_ticks(graph, "3600s", "gap")
    except UndefinedError:  # no events, or less than an hour of them
        hour = Fraction(3600 * 10**graph.clock.decimals)
    return whole_lengths(graph.ticks, hour)


def _quietest_hour(hours: Array) -> int:
    """The hour of the day whose five surrounding hours hold the fewest events."""
    events_by_hour = np.bincount(hours % 24, minlength=24)
    around = sum(np.roll(events_by_hour, shift) for shift in range(-2, 3))
    return int(np.argmin(around))
