"""A graph's events as a table of text, which can be read again."""

import re
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from etmm.core.calendars import as_written
from etmm.core.graph import Array, Graph
from etmm.core.timing import as_time
from etmm.reading.fields import UNDIRECTED
from etmm.reading.values.ids import NO_ID
from etmm.support.tables import Table


def event_columns(graph: Graph, as_times: Callable[[Array], Any]) -> dict[str, Any]:
    """Under the names by which they are read, with the nodes and the layers spelt out."""
    events, nodes = graph.events, np.array(graph.nodes, dtype=object)
    columns = {"time": as_times(events.ticks)}
    columns |= {"source": nodes[events.sources], "target": nodes[events.targets]}
    if events.end_ticks is not None:
        columns["end"] = as_times(events.end_ticks)
    if events.layer_numbers is not None:
        columns["layer"] = np.array(graph.layers, dtype=object)[events.layer_numbers]
    if events.both_ways is not None:  # as Gephi has it
        columns["type"] = np.array(["directed", UNDIRECTED], dtype=object)[events.both_ways]
    return columns


def event_table(graph: Graph) -> Table:
    """An id that would be read as a missing value gets a leading ', which marks it as text."""
    nodes = [f"'{node}" if re.fullmatch(NO_ID, node) else node for node in graph.nodes]
    columns = event_columns(replace(graph, nodes=nodes), partial(_as_times, graph))
    if "end" in columns:  # which not every log has, so it comes last
        columns["end"] = columns.pop("end")
    return {name: list(column) for name, column in columns.items()}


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
