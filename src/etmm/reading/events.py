"""A graph from a table whose columns have roles."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array, Graph, build_graph
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.roles import LABELS, Roles
from etmm.reading.moments import read_times, stack
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import MISSING_WORDS, CellError, Column, RawTable
from etmm.reading.values.ids import SIDES, Side, join_sides, missing_ids, sides_of, split_lists
from etmm.reading.values.numbering import number_values
from etmm.reading.values.spans import is_timeset, pair_up, unfold_timesets
from etmm.support.errors import InputError, plural


def graph_from_table(
    table: RawTable, layout: Layout, options: ReadOptions, notes: list[str]
) -> tuple[Graph, dict[str, int]]:
    """The graph, and how many rows were dropped for each reason."""
    roles, ends = layout.roles, layout.ends
    if not len(table.lines):
        raise InputError("no events are left once rows are filtered")
    table, sides = _complete_rows(table, roles, bool(options.drop_incomplete), notes)
    try:
        if is_timeset(str(table.columns[roles["time"]][0])):
            table, ends = unfold_timesets(table, roles["time"])
            roles = roles | ({"end": len(table.columns) - 1} if ends else {})
            sides = sides_of(table, roles, [])
        rows, targets = split_lists(sides[0], sides[1], options.split, notes)
        if rows is not None:
            table, sides = (
                table.rows(rows),
                [sides[0]._replace(codes=sides[0].codes[rows]), targets],
            )
        bipartite = layout.bipartite if options.bipartite is None else options.bipartite
        if bipartite and options.bipartite is None:
            notes.append(
                "read as bipartite: no source is also a target; --no-bipartite undoes that"
            )
        names, nodes = join_sides(sides[0], sides[1], bipartite, notes)
        labels = None
        if LABELS[0] in roles:
            labels = _labels(names, nodes.ravel(), stack([table.columns[roles[r]] for r in LABELS]))
        starts, stops, clock = read_times(table, roles, options, notes)
        if "state" in roles:
            states = table.columns[roles["state"]]
            ends = "open" if str(states[0]) in "+-" else ends
            rows, stops = pair_up(states, nodes, starts, bool(options.drop_incomplete), notes)
            nodes, starts = nodes[:, rows], starts[rows]
    except CellError as error:
        line = table.lines[error.row % len(table.lines)]
        raise InputError(f"{table.line_word} {line}: {error}") from None
    is_open = stops is not None and (options.ends or ends) == "open"
    if is_open and options.ends is None:
        notes.append("a contact is not active at its end time; --ends closed makes it so")
    graph = build_graph(
        names, nodes[0], nodes[1], starts, stops, clock._replace(open_ends=is_open), labels
    )
    if not graph.n_events:
        raise InputError("there are no events" + ": every row is a self-loop" * bool(len(starts)))
    if graph.self_loops:
        notes.append(f"dropped {plural(graph.self_loops, 'self-loop')}")
    if options.ends is None and not is_open and "end" in roles and _abut(graph):
        notes.append(
            "contacts begin as others end; if an end is not part of its contact, set --ends open"
        )
    return graph, table.skipped


def _complete_rows(
    table: RawTable, roles: Roles, may_drop: bool, notes: list[str]
) -> tuple[RawTable, list[Side]]:
    sides = sides_of(table, roles, notes)
    absent = missing_ids(sides, notes)
    lacking = {role: side.rows_with(absent) for role, side in zip(SIDES, sides, strict=True)}
    for role, at in roles.items():
        if role not in (*SIDES, *LABELS) and pa.types.is_string(table.columns[at].type):
            words = pa.array([*MISSING_WORDS, "<empty>"])
            lacking[role] = pc.is_in(table.columns[at], words).to_numpy()
    incomplete = np.logical_or.reduce(list(lacking.values()))
    if not incomplete.any():
        return table, sides
    row, count = int(incomplete.argmax()), plural(np.count_nonzero(incomplete), "row")
    role = next(role for role in roles if role in lacking and lacking[role][row])
    where = f"{table.line_word} {table.lines[row]}"
    if incomplete.all():
        raise InputError(f"{where}: the {role} is missing, and every other row lacks a value too")
    if not may_drop:
        value = str(table.columns[roles[role]][row])
        raise InputError(
            f"{where}: the {role} is missing{f' ({value!r})' * bool(value)}; "
            f"--drop-incomplete drops the {count} without a value"
        )
    notes.append(f"dropped {count} without a value, the first on {where}")
    table = table.without(pa.chunked_array([incomplete]), "incomplete")
    return table, sides_of(table, roles, [])


def _abut(graph: Graph) -> bool:
    """Whether there is no instant, and most contacts end just as another begins."""
    assert graph.end_ticks is not None
    return bool(
        np.all(graph.end_ticks > graph.ticks) and np.isin(graph.end_ticks, graph.ticks).mean() > 0.5
    )


def _labels(names: list[str], nodes: Array, column: Column) -> dict[str, str]:
    distinct, codes = number_values(column)
    labels = distinct.to_pylist()
    given = np.flatnonzero(np.array([bool(label) for label in labels])[codes])
    label_of = np.full(len(names), -1)
    label_of[nodes[given]] = codes[given]
    for row in given[label_of[nodes[given]] != codes[given]][:1]:
        both = f"{labels[codes[row]]!r} and {labels[label_of[nodes[row]]]!r}"
        raise CellError(int(row), f"node {names[nodes[row]]!r} is labelled both {both}")
    return {name: labels[code] for name, code in zip(names, label_of, strict=True) if code >= 0}
