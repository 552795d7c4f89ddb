"""Cutting a graph into days."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from etmm.core.graph import Array, Graph, build_graph
from etmm.core.timing import length_in_ticks
from etmm.support.errors import UndefinedError

LEAST_EVENTS = 500


def days_of(graph: Graph) -> Iterator[Graph]:
    """A graph for each day, cut at the quietest hour. Days with few events are left out."""
    hours = _hour_of_each_event(graph)
    days = (hours - _quietest_hour(hours)) // 24
    clock = graph.clock._replace(unit=graph.clock.unit or "s")
    _, firsts, sizes = np.unique(days, return_index=True, return_counts=True)
    for first, size in zip(firsts, sizes, strict=True):
        if size < LEAST_EVENTS:
            continue
        day = slice(first, first + size)
        ends = None if graph.end_ticks is None else graph.end_ticks[day]
        yield build_graph(
            graph.nodes, graph.sources[day], graph.targets[day], graph.ticks[day], ends, clock
        )


def _hour_of_each_event(graph: Graph) -> Array:
    """Whole hours since time 0."""
    try:
        hour = length_in_ticks(graph, "3600s", "gap")
    except UndefinedError:  # no events, or less than an hour of them
        hour = Fraction(3600 * 10**graph.clock.decimals)
    if hour.denominator == 1 and hour < 2**62:
        return graph.ticks // int(hour)
    return (graph.ticks // float(hour)).astype(np.int64)


def _quietest_hour(hours: Array) -> int:
    """The hour of the day whose five surrounding hours hold the fewest events."""
    events_by_hour = np.bincount(hours % 24, minlength=24)
    around = sum(np.roll(events_by_hour, shift) for shift in range(-2, 3))
    return int(np.argmin(around))
