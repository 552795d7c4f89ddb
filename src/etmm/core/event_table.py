"""A graph's events as a table of text, which can be read again."""

from decimal import Decimal
from fractions import Fraction

from etmm.core.calendars import as_written
from etmm.core.graph import Array, Graph
from etmm.core.timing import as_time
from etmm.support.tables import Table


def event_table(graph: Graph) -> Table:
    table = {"time": _as_times(graph, graph.ticks)}
    for end, nodes in (("source", graph.sources), ("target", graph.targets)):
        table[end] = [graph.nodes[node] for node in nodes.tolist()]
    if graph.layer_numbers is not None:
        table["layer"] = [graph.layers[layer] for layer in graph.layer_numbers.tolist()]
    if graph.end_ticks is not None:
        table["end"] = _as_times(graph, graph.end_ticks)
    return table


def _as_times(graph: Graph, ticks: Array) -> list[str]:
    time_of = {tick: _as_written(graph, tick) for tick in set(ticks.tolist())}
    return [time_of[tick] for tick in ticks.tolist()]


def _as_written(graph: Graph, tick: int) -> str:
    clock = graph.clock
    if clock.calendar and not clock.decimals:
        return str(as_written(tick, clock.calendar))
    if clock.dates:
        return str(as_time(graph, Fraction(tick, 10**clock.decimals)))
    return f"{Decimal(tick).scaleb(-clock.decimals):f}"
