"""Tables in which a row is not one contact from its source, turned into tables in which it is."""

from dataclasses import replace
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.fields import COPIES, LAYER, TURNING, Fields
from etmm.reading.incomplete import complete_rows
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.words import INCOMING_VALUES
from etmm.reading.moments import read_times
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import MISSING_WORDS, RawTable, as_text, is_among, stack
from etmm.reading.values.ids import Side, Sides, join_sides, sides_of
from etmm.reading.values.lists import pieces_in, split_lists, split_side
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


def with_copies(table: RawTable, fields: Fields) -> tuple[RawTable, Fields]:
    """The recipients of a mail's copies get rows of their own."""
    copies = [fields[field] for field in COPIES if field in fields]
    if not copies:
        return table, fields
    n_rows = len(table.lines)
    targets = stack([as_text(table.columns[index]) for index in (fields["target"], *copies)])
    is_filled = ~is_among(targets, MISSING_WORDS).reshape(-1, n_rows)
    is_filled[0] |= ~is_filled.any(axis=0)  # a mail to nobody is still a missing value
    rows, columns = np.nonzero(is_filled.T)
    table = table.rows(rows).with_column(fields["target"], targets.take(columns * n_rows + rows))
    return table, {field: index for field, index in fields.items() if field not in COPIES}


def with_one_layer_a_row(table: RawTable, index: int, separator: str | None) -> RawTable:
    """A cell of several layers gives a row for each, and letter case makes no other layer."""
    cells = Side(*number_values(as_text(table.columns[index])))
    texts = cells.ids.to_pylist()
    for mark in [separator] if separator else ";,|":
        listing = [text for text in texts if mark != "none" and mark in text]
        has_known_pieces = any(set(pieces_in(text, mark)) & set(texts) for text in listing)
        if listing and (separator or has_known_pieces or index in table.lists):
            log.warning(f"cells such as {listing[0]!r} give a contact in each of their layers")
            with table.naming_lines():
                rows, cells = split_side(cells, partial(pieces_in, separator=mark), "layers")
            table, texts = table.rows(rows), cells.ids.to_pylist()
            break
    spelling = {text.casefold(): text for text in sorted(texts)}  # lower case wins
    others = sorted(set(texts) - set(spelling.values()))
    if others:
        log.warning(f"{others[0]!r} is read as the layer {spelling[others[0].casefold()]!r}")
    layers = pa.array([spelling[text.casefold()] for text in texts]).take(cells.codes)
    return table.with_column(index, pa.chunked_array([layers]))


def split_nodes(
    table: RawTable, fields: Fields, sides: Sides, separator: str | None
) -> tuple[Array | None, Sides]:
    """What `split_lists` gives for a table's two columns of nodes."""
    are_lists = [fields[side] in table.lists for side in Sides._fields]
    with table.naming_lines():
        return split_lists(sides, separator, are_lists)


def with_one_node_a_cell(
    table: RawTable, fields: Fields, sides: Sides, separator: str | None
) -> RawTable:
    rows, sides = split_nodes(table, fields, sides, separator)
    if rows is None:
        return table
    table = replace(table.rows(rows), lists=())
    for field, (ids, codes) in sides._asdict().items():
        table = table.with_column(fields[field], pa.chunked_array([ids.take(codes)]))
    return table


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
    table = with_one_node_a_cell(table, fields, sides, options.separator)
    with held_back():
        sides = sides_of(table, fields)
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
