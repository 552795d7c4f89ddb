"""Cutting a graph into days."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from etmm.core.graph import Graph, build_graph
from etmm.core.timing import length_in_ticks
from etmm.support.errors import UndefinedError

LEAST_EVENTS = 500


def days_of(graph: Graph) -> Iterator[Graph]:
    """Cut at the hour whose five surrounding ones are the quietest. Small days are left out."""
    try:
        hour: Fraction = length_in_ticks(graph, "3600s", "gap")
    except UndefinedError:  # no events, or less than an hour of them
        hour = Fraction(3600 * 10**graph.clock.decimals)
    is_whole = hour.denominator == 1 and hour < 2**62
    hours = (graph.ticks // (int(hour) if is_whole else float(hour))).astype(np.int64)
    by_hour = np.bincount(hours % 24, minlength=24)
    quietest = int(np.argmin(sum(np.roll(by_hour, shift) for shift in range(-2, 3))))
    _, firsts, sizes = np.unique((hours - quietest) // 24, return_index=True, return_counts=True)
    for day in (slice(first, first + size) for first, size in zip(firsts, sizes, strict=True)):
        if day.stop - day.start >= LEAST_EVENTS:
            ends = None if graph.end_ticks is None else graph.end_ticks[day]
            events = graph.sources[day], graph.targets[day], graph.ticks[day], ends
            yield build_graph(
                graph.nodes, *events, graph.clock._replace(unit=graph.clock.unit or "s")
            )
