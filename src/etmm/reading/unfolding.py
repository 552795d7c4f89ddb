"""Tables in which a row is not one contact, turned into tables in which it is."""

import pyarrow as pa

from etmm.reading.incomplete import complete_rows
from etmm.reading.layout.choice import Layout
from etmm.reading.moments import read_times
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import RawTable
from etmm.reading.values.ids import join_sides, split_lists
from etmm.reading.values.states import is_signed, pair_up
from etmm.reading.values.timesets import unfold_timesets


def spans_from_timesets(
    table: RawTable, layout: Layout, options: ReadOptions, notes: list[str]
) -> tuple[RawTable, Layout]:
    """From rows that each list several times or spans."""
    table, _ = complete_rows(table, layout.roles, bool(options.drop_incomplete), notes)
    with table.naming_lines():
        unfolded, ends = unfold_timesets(table, layout.roles["time"])
    roles = dict(layout.roles)
    if ends:
        roles["end"] = len(table.columns)
    return unfolded, layout._replace(roles=roles, ends=ends)


def spans_from_states(
    table: RawTable, layout: Layout, options: ReadOptions, notes: list[str]
) -> tuple[RawTable, Layout]:
    """From rows that switch contacts on and off."""
    roles, may_drop = dict(layout.roles), bool(options.drop_incomplete)
    table, sides = complete_rows(table, roles, may_drop, notes)
    with table.naming_lines():
        rows, sides = split_lists(sides, options.split, notes)
    if rows is not None:
        targets = pa.chunked_array([sides.target.ids.take(sides.target.codes)])
        table = table.rows(rows).with_column(roles["target"], targets)
    is_bipartite = layout.bipartite if options.bipartite is None else options.bipartite
    _, nodes = join_sides(sides, is_bipartite, [])
    states = table.columns[roles.pop("state")]
    with table.naming_lines():
        times = read_times(table, roles, options, []).starts
        first_rows, last_rows = pair_up(states, nodes, times, may_drop, notes)
    roles["end"] = len(table.columns)
    ends = table.columns[roles["time"]].take(last_rows)
    spans = table.rows(first_rows).with_column(roles["end"], ends)
    return spans, layout._replace(roles=roles, ends="open" if is_signed(states) else layout.ends)
