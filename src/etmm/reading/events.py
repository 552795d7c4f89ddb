"""A graph from a table whose columns have roles."""

from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array, Graph, build_graph
from etmm.reading.incomplete import complete_rows
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.roles import LABELS, Roles
from etmm.reading.moments import read_times
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import CellError, RawTable, stack
from etmm.reading.values.ids import Sides, join_sides, sides_of, split_lists
from etmm.reading.values.numbering import number_values
from etmm.reading.values.states import pair_up
from etmm.reading.values.timesets import is_timeset, unfold_timesets
from etmm.support.errors import InputError, plural


class Built(NamedTuple):
    graph: Graph
    skipped: dict[str, int]  # how many rows were dropped, by the reason


def graph_from_table(
    table: RawTable, layout: Layout, options: ReadOptions, notes: list[str]
) -> Built:
    if not len(table.lines):
        raise InputError("no events are left once rows are filtered")
    table, sides = complete_rows(table, layout.roles, bool(options.drop_incomplete), notes)
    try:
        if is_timeset(str(table.columns[layout.roles["time"]][0])):
            table, layout = _one_time_a_row(table, layout)
            sides = sides_of(table, layout.roles, [])
        table, sides = _one_target_a_row(table, sides, options.split, notes)
        graph = _build(table, sides, layout, options, notes)
    except CellError as error:
        raise InputError(f"{table.place_of(error.row)}: {error}") from None
    if not graph.n_events:
        why = ": every row is a self-loop" if graph.self_loops else ""
        raise InputError(f"there are no events{why}")
    if graph.self_loops:
        notes.append(f"dropped {plural(graph.self_loops, 'self-loop')}")
    if options.ends is None:
        _mention_ends(graph, layout.roles, notes)
    return Built(graph, table.skipped)


def _one_time_a_row(table: RawTable, layout: Layout) -> tuple[RawTable, Layout]:
    table, ends = unfold_timesets(table, layout.roles["time"])
    roles = dict(layout.roles)
    if ends:
        roles["end"] = len(table.columns) - 1
    return table, layout._replace(roles=roles, ends=ends)


def _one_target_a_row(
    table: RawTable, sides: Sides, separator: str | None, notes: list[str]
) -> tuple[RawTable, Sides]:
    rows, sides = split_lists(sides, separator, notes)
    return (table if rows is None else table.rows(rows)), sides


def _build(
    table: RawTable, sides: Sides, layout: Layout, options: ReadOptions, notes: list[str]
) -> Graph:
    roles, ends = layout.roles, layout.ends
    names, nodes = join_sides(sides, _is_bipartite(layout, options, notes), notes)
    labels = _labels(table, roles, names, nodes) if LABELS[0] in roles else None
    starts, stops, clock = read_times(table, roles, options, notes)
    if "state" in roles:
        states = table.columns[roles["state"]]
        if str(states[0]) in ("+", "-"):
            ends = "open"
        rows, stops = pair_up(states, nodes, starts, bool(options.drop_incomplete), notes)
        nodes, starts = nodes[:, rows], starts[rows]
    clock = clock._replace(open_ends=stops is not None and (options.ends or ends) == "open")
    sources, targets = nodes
    return build_graph(names, sources, targets, starts, stops, clock, labels)


def _is_bipartite(layout: Layout, options: ReadOptions, notes: list[str]) -> bool:
    if options.bipartite is not None:
        return options.bipartite
    if layout.bipartite:
        notes.append("read as bipartite: no source is also a target; --no-bipartite undoes that")
    return layout.bipartite


def _labels(table: RawTable, roles: Roles, names: list[str], nodes: Array) -> dict[str, str]:
    """Each node's label, from the two columns of labels. An empty cell gives none."""
    distinct, label_of_row = number_values(stack([table.columns[roles[role]] for role in LABELS]))
    labels, node_of_row = distinct.to_pylist(), nodes.ravel()
    is_given = np.array([bool(label) for label in labels])
    rows = np.flatnonzero(is_given[label_of_row])
    label_of_node = np.full(len(names), -1)
    label_of_node[node_of_row[rows]] = label_of_row[rows]
    contradicted = rows[label_of_node[node_of_row[rows]] != label_of_row[rows]]
    if len(contradicted):
        row = int(contradicted[0])
        node = node_of_row[row]
        both = f"{labels[label_of_row[row]]!r} and {labels[label_of_node[node]]!r}"
        raise CellError(row, f"node {names[node]!r} is labelled both {both}")
    return {names[node]: labels[label] for node, label in enumerate(label_of_node) if label >= 0}


def _mention_ends(graph: Graph, roles: Roles, notes: list[str]) -> None:
    if graph.clock.open_ends:
        notes.append("a contact is not active at its end time; --ends closed makes it so")
    elif "end" in roles and _abut(graph):
        notes.append(
            "contacts begin as others end; if an end is not part of its contact, set --ends open"
        )


def _abut(graph: Graph) -> bool:
    """Whether there is no instant, and most contacts end just as another begins."""
    assert graph.end_ticks is not None
    all_last = np.all(graph.end_ticks > graph.ticks)
    return bool(all_last and np.isin(graph.end_ticks, graph.ticks).mean() > 0.5)
