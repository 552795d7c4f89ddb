"""Tables in which a row is not one contact from its source, turned into tables in which it is."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.fields import LAYER, TURNING, Fields
from etmm.reading.incomplete import complete_rows
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.words import INCOMING_VALUES
from etmm.reading.moments import read_times
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import RawTable, as_text, is_among
from etmm.reading.values.ids import join_sides
from etmm.reading.values.lists import split_lists
from etmm.reading.values.numbering import number_values
from etmm.reading.values.switches import is_signed, pair_up
from etmm.reading.values.timesets import unfold_timesets
from etmm.support.errors import log, plural
from etmm.support.notes import held_back


def turn_incoming_rows(table: RawTable, fields: Fields) -> tuple[RawTable, Fields]:
    """The sources and targets become new columns, so conditions can still name the old ones."""
    if TURNING not in fields:
        return table, fields
    fields, width = dict(fields), len(table.columns)
    ways = fields.pop(TURNING)
    is_incoming = is_among(pc.utf8_lower(table.columns[ways]), INCOMING_VALUES)
    first, second = (as_text(table.columns[fields[field]]) for field in ("source", "target"))
    table = table.with_column(width, pc.if_else(is_incoming, second, first))
    table = table.with_column(width + 1, pc.if_else(is_incoming, first, second))
    if fields["source"] in table.quoted_columns:
        table = replace(table, quoted_columns=[*table.quoted_columns, width, width + 1])
    log.warning(
        f"by {table.title_of(ways)}, the second node is the source in "
        f"{plural(np.count_nonzero(is_incoming), 'incoming row')}; named columns are not turned"
    )
    return table, fields | {"source": width, "target": width + 1}


def spans_from_timesets(
    table: RawTable, layout: Layout, options: ReadOptions
) -> tuple[RawTable, Layout]:
    """Make a row for each contact, from rows that each list several times or spans."""
    table, _ = complete_rows(table, layout.fields, bool(options.drop_incomplete))
    with table.naming_lines():
        unfolded, ends = unfold_timesets(table, layout.fields["time"])
    fields = dict(layout.fields)
    if ends:
        fields["end"] = len(table.columns)
    return unfolded, layout._replace(fields=fields, ends=ends)


def spans_from_switches(
    table: RawTable, layout: Layout, options: ReadOptions
) -> tuple[RawTable, Layout]:
    """Make a row for each contact, from rows that switch contacts on and off."""
    fields, may_drop = dict(layout.fields), bool(options.drop_incomplete)
    table, sides = complete_rows(table, fields, may_drop)
    with table.naming_lines():
        rows, sides = split_lists(sides, options.split)
    if rows is not None:
        table = replace(table.rows(rows), lists=())
        for field, (ids, codes) in sides._asdict().items():
            table = table.with_column(fields[field], pa.chunked_array([ids.take(codes)]))
    is_bipartite = layout.bipartite if options.bipartite is None else options.bipartite
    switches = table.columns[fields.pop("state")]
    with table.naming_lines():
        with held_back():  # the notes come when the spans are read
            _, nodes = join_sides(sides, is_bipartite)
            times = read_times(table, fields, options).starts
        if LAYER in fields:  # a row switches a contact of its own layer alone
            _, layers = number_values(table.columns[fields[LAYER]])
            nodes = nodes + (nodes.max() + 1) * layers.astype(np.int64)
        first_rows, last_rows = pair_up(switches, nodes, times, may_drop)
    fields["end"] = len(table.columns)
    ends = table.columns[fields["time"]].take(last_rows)
    spans = table.rows(first_rows).with_column(fields["end"], ends)
    return spans, layout._replace(
        fields=fields, ends="open" if is_signed(switches) else layout.ends
    )
