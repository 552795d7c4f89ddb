"""A graph from a table whose columns have roles."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array, Graph, build_graph
from etmm.reading.layout.roles import LABELS, Roles
from etmm.reading.raw_table import CellError, Column, RawTable, as_text
from etmm.reading.values.numbering import number_values
from etmm.reading.values.times import TimeOptions, parse_times
from etmm.support.errors import InputError, plural


def graph_from_table(
    table: RawTable, roles: Roles, options: TimeOptions, notes: list[str]
) -> Graph:
    rows = len(table.lines)
    if not rows:
        raise InputError("no events are left once rows are filtered")
    columns = {role: table.columns[index] for role, index in roles.items()}
    try:
        # Two columns of one kind are read as one, so that they share a format or a numbering.
        ticks, decimals = parse_times(_stack(_time_columns(columns)), options, notes)
        starts, ends = ticks[:rows], ticks[rows:] if "end" in roles else None
        if ends is not None and np.any(ends < starts):
            row = int(np.argmax(ends < starts))
            end, start = (str(columns[role][row]) for role in ("end", "time"))
            raise CellError(row, f"the end {end!r} is before the start {start!r}")
        names, nodes = number_values(_stack([columns["source"], columns["target"]]))
        if "" in names:
            row = int(np.argmax(nodes == names.index("")))
            raise CellError(row, f"the {'source' if row < rows else 'target'} is missing")
        labels = None
        if LABELS[0] in roles:
            labels = _labels(names, nodes, _stack([columns[role] for role in LABELS]))
    except CellError as error:
        raise InputError(f"{table.line_word} {table.lines[error.row % rows]}: {error}") from None
    graph = build_graph(names, nodes[:rows], nodes[rows:], starts, ends, decimals, labels)
    if not graph.n_events:
        raise InputError("there are no events: every row is a self-loop")
    if graph.self_loops:
        notes.append(f"dropped {plural(graph.self_loops, 'self-loop')}")
    return graph


def _time_columns(columns: dict[str, Column]) -> list[Column]:
    times = [columns[role] for role in ("time", "end") if role in columns]
    if "day" not in columns:
        return times
    return [pc.binary_join_element_wise(columns["day"], as_text(clock), " ") for clock in times]


def _stack(columns: list[Column]) -> Column:
    if len({column.type for column in columns}) > 1:
        columns = [as_text(column) for column in columns]
    return pa.chunked_array([chunk for column in columns for chunk in column.chunks])


def _labels(names: list[str], nodes: Array, column: Column) -> dict[str, str]:
    labels, codes = number_values(column)
    given = np.flatnonzero(np.array([bool(label) for label in labels])[codes])
    label_of = np.full(len(names), -1)
    label_of[nodes[given]] = codes[given]
    for row in given[label_of[nodes[given]] != codes[given]][:1]:
        both = f"{labels[codes[row]]!r} and {labels[label_of[nodes[row]]]!r}"
        raise CellError(int(row), f"node {names[nodes[row]]!r} is labelled both {both}")
    return {name: labels[code] for name, code in zip(names, label_of, strict=True) if code >= 0}
