"""A graph from a table whose columns have fields."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from etmm.core.events import Events
from etmm.core.graph import Array, Graph, build_graph
from etmm.core.layers import named_layers
from etmm.reading.clocks import settle_clocks
from etmm.reading.conditions import Condition
from etmm.reading.faults import refuse_faults
from etmm.reading.fields import COMPLETING, LABELS, LAYER, MEMBERS, UNDIRECTED, Fields, members_in
from etmm.reading.incomplete import complete_rows, without_empty_extent
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.profile import Profile
from etmm.reading.local_dates import check_autumn, in_utc
from etmm.reading.meetings import pairs_of_meetings
from etmm.reading.moments import read_times
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import CellError, RawTable, is_among, stack
from etmm.reading.selecting import (
    check_spelling,
    clock_columns,
    find_subject,
    select_by_cells,
    select_by_time,
    select_side,
    starts_of,
    subject_of,
)
from etmm.reading.unfolding import (
    spans_from_switches,
    spans_from_timesets,
    split_nodes,
    turn_incoming_rows,
    with_copies,
    with_one_layer_a_row,
    with_one_node_a_cell,
)
from etmm.reading.values.dates import evident_date_order
from etmm.reading.values.ids import join_sides, sides_of
from etmm.reading.values.numbering import number_values
from etmm.reading.values.timesets import is_timeset
from etmm.support.errors import InputError, log, plural

_CHANGING = "; for labels that change, give a file of them to --labels, with --label-time"


class Built(NamedTuple):
    graph: Graph
    fields: Fields  # those that were used
    skipped: dict[str, int]  # how many rows were dropped, by the reason
    clock_columns: dict[int, str]  # if they are wanted


def graph_from_table(table: RawTable, layout: Layout, options: ReadOptions) -> Built:
    if not len(table.lines):
        raise InputError("no events are left once rows are filtered")
    fields = without_empty_extent(table, layout.fields)
    table, spans, options, first_day = _select_contacts(
        table, layout._replace(fields=fields), options
    )
    graph, table = _build(table, spans, options)
    of_the_clock = {}
    if options.wants_clock_columns:
        of_the_clock = clock_columns(table, spans.fields, options, first_day)
    graph = replace(graph, clock=graph.clock._replace(first_day=first_day))
    if not graph.n_events:
        why = ": every row is a self-loop" if graph.self_loops else ""
        raise InputError(f"there are no events{why}")
    if graph.self_loops:
        log.warning(f"dropped {plural(graph.self_loops, 'self-loop')}")
    if options.ends is None:
        _mention_ends(graph, fields)
    return Built(graph, fields, table.skipped, of_the_clock)


class _Tests(NamedTuple):
    """The conditions, each with what it tests."""

    on_cells: list[tuple[Condition, int]]
    on_starts: list[tuple[Condition, str]]


def _tests(table: RawTable, fields: Fields, options: ReadOptions) -> _Tests:
    tests, columns = _Tests([], []), (table.header or [], fields, len(table.columns))
    for condition in options.conditions():
        if options.may_lack_columns and find_subject(condition, *columns) is None:
            log.warning(
                f"it has no column {condition.column!r}, so {condition.text!r} drops nothing"
            )
            continue
        subject = subject_of(condition, *columns)
        if isinstance(subject, int):
            tests.on_cells.append((condition, subject))
        else:
            tests.on_starts.append((condition, subject))
    return tests


def _select_contacts(
    table: RawTable, layout: Layout, options: ReadOptions
) -> tuple[RawTable, Layout, ReadOptions, int | None]:
    """A table with a row for each contact that meets the conditions, and how to read that.

    Also returns the first day of the whole table, if a condition counts days from it.
    """
    # First settle what needs the whole file.
    table, fields = turn_incoming_rows(table, layout.fields)
    tests = _tests(table, fields, options)
    table = settle_clocks(table, fields, options)
    table, fields = with_copies(table, fields)
    if LAYER in fields:
        table = with_one_layer_a_row(table, fields[LAYER], options.separator)
    nodes = {fields.get("source"), fields.get("target")}
    if any(index in nodes for _, index in tests.on_cells):  # which must see into lists
        table = with_one_node_a_cell(table, fields, sides_of(table, fields), options.separator)
    if not options.date_order:  # which conditions and label files then share
        options = replace(options, date_order=evident_date_order(table.columns[fields["time"]]))
    as_found = layout._replace(fields=layout.fields | fields)
    fields = {field: fields[field] for field in fields if field not in COMPLETING}
    layout = layout._replace(fields=fields)
    has_timesets = Profile(table.columns[fields["time"]][:20]).mostly(is_timeset)
    first_day = None
    counts_days = any(subject == "day" for _, subject in tests.on_starts)
    if not has_timesets and counts_days:
        first_day = starts_of(table, fields, options)[1].first_day()

    whole, on_members = table, []
    for condition, index in tests.on_cells:
        if index in members_in(fields):
            on_members.append(condition)
        else:
            check_spelling(whole, fields, condition, index, options.is_one_of_several)
            table = select_by_cells(table, fields, condition, index, options)
    if not layout.is_stated:
        refuse_faults(table, as_found)
    if options.side:
        table = select_side(table, fields, options.side, options)
    if MEMBERS in fields:
        table, fields = pairs_of_meetings(table, fields, options.separator)
        whole, layout = table, layout._replace(fields=fields)
        options = replace(options, split="none", bipartite=False)
        for condition in on_members:  # which keeps the members who meet it
            check_spelling(whole, fields, condition, fields["source"], options.is_one_of_several)
            for side in ("source", "target"):
                table = select_by_cells(table, fields, condition, fields[side], options)
    if "state" in fields:
        table, layout = spans_from_switches(table, layout, options)
    elif has_timesets:
        table, layout = spans_from_timesets(table, layout, options)
        table = in_utc(table, layout.fields, options)
    if tests.on_starts:
        timed, starts = starts_of(table, layout.fields, options)
        starts.clock = starts.clock._replace(first_day=first_day)
        table = select_by_time(table, layout.fields, tests.on_starts, timed, starts)
    return table, layout, options, first_day


def _build(table: RawTable, layout: Layout, options: ReadOptions) -> tuple[Graph, RawTable]:
    """The graph, and the rows that it was made from."""
    fields = layout.fields
    table, sides = complete_rows(table, fields, bool(options.drop_incomplete))
    rows, sides = split_nodes(table, fields, sides, options.separator)
    if rows is not None:
        table = table.rows(rows)
    is_bipartite = _is_bipartite(layout, options)
    names, nodes = join_sides(sides, is_bipartite)
    with table.naming_lines():
        labels = _labels(table, fields, names, nodes) if LABELS[0] in fields else None
        starts, ends, clock = read_times(table, fields, options)
    check_autumn(starts, clock)
    clock = clock._replace(open_ends=ends is not None and (options.ends or layout.ends) == "open")
    clock = clock._replace(
        time_format=options.time_format, date_order=options.date_order, decimal=options.decimal
    )
    events = Events(sources=nodes[0], targets=nodes[1], ticks=starts, end_ticks=ends)
    layers: list[str] = []
    if LAYER in fields:
        texts, numbers = number_values(table.columns[fields[LAYER]])
        layers, numbers = named_layers(texts.to_pylist(), numbers)
        events = events._replace(layer_numbers=numbers)
    if UNDIRECTED in fields:
        is_undirected = is_among(pc.utf8_lower(table.columns[fields[UNDIRECTED]]), [UNDIRECTED])
        events = events._replace(both_ways=is_undirected if is_undirected.any() else None)
    graph = build_graph(names, events, clock, labels, layers)
    return replace(graph, is_bipartite=is_bipartite), table


def _is_bipartite(layout: Layout, options: ReadOptions) -> bool:
    if options.bipartite is not None:
        return options.bipartite
    if layout.bipartite:
        log.warning("read as bipartite: no source is also a target; --no-bipartite undoes that")
    return layout.bipartite


def _labels(table: RawTable, fields: Fields, names: list[str], nodes: Array) -> dict[str, str]:
    """Each node's label, from the two columns of labels. An empty cell gives none."""
    distinct, label_of_row = number_values(
        stack([table.columns[fields[field]] for field in LABELS])
    )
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
        raise CellError(row, f"node {names[node]!r} is labelled both {both}", _CHANGING)
    return {names[node]: labels[label] for node, label in enumerate(label_of_node) if label >= 0}


def _mention_ends(graph: Graph, fields: Fields) -> None:
    if graph.clock.open_ends:
        log.warning("a contact is not active at its end time; --ends closed makes it so")
    elif "end" in fields and _abut(graph):
        log.warning(
            "contacts begin as others end; if an end is not part of its contact, set --ends open"
        )


def _abut(graph: Graph) -> bool:
    """Whether there is no instant, and most contacts end just as another begins."""
    ends = graph.events.last_ticks
    return bool(np.all(ends > graph.ticks) and np.isin(ends, graph.ticks).mean() > 0.5)
