"""Which column holds what: by the user's word, a known layout, the header, and last the values."""

from typing import NamedTuple

import pyarrow as pa

from etmm.reading.fields import LAYER, MEMBERS, TURNING, Fields, parse_columns, skipped_by
from etmm.reading.layout.completions import column_of_ways, completing_the_time, says_each_way
from etmm.reading.layout.further import with_further_fields
from etmm.reading.layout.judging import STATIC, basis_of, judge
from etmm.reading.layout.known import Known, recognise
from etmm.reading.layout.members import fields_of_meetings
from etmm.reading.layout.names import Header
from etmm.reading.layout.plausibility import are_mostly_loops, flaw_of_pair, never_nodes
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.words import DIRECTED_WORDS, plain
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import RawTable
from etmm.support.errors import InputError, log, plural, unknown


class Layout(NamedTuple):
    fields: Fields
    basis: str | None = None  # what the fields were judged by, if the user might doubt them
    name: str | None = None  # of a known one, which also gives the rest
    ends: str | None = None
    bipartite: bool = False
    directed: bool | None = None
    explained: tuple[str, ...] = ()
    is_stated: bool = True  # by the user, whose word stands


def choose_layout(table: RawTable, options: ReadOptions) -> Layout:
    if options.layers is None:
        return _without_layers(table, options)
    place = str(options.layers)
    is_a_number = place.isdecimal() and place not in (table.header or [])
    if is_a_number and not 1 <= int(place) <= len(table.columns):
        raise InputError(f"--layers names column {place}; there are {len(table.columns)}")
    if not is_a_number and table.header is None:
        raise InputError(f"there is no header to find {place!r} in; give --layers by number")
    index = int(place) - 1 if is_a_number else find_column(table, place)
    # The rest is judged with this column blank, so that it is taken for nothing else.
    blank = pa.chunked_array([pa.repeat("", len(table.lines))])
    layout = _without_layers(table.with_column(index, blank), options)
    if index in layout.fields.values():
        raise InputError(f"{table.title_of(index)} cannot hold the layers, as it has another field")
    return layout._replace(fields=layout.fields | {LAYER: index})


def _without_layers(table: RawTable, options: ReadOptions) -> Layout:
    columns = [Profile(column) for column in table.columns]
    if options.columns is None:
        meetings = fields_of_meetings(table, columns)
    elif MEMBERS in parse_columns(options.columns):
        meetings = find_fields(table, options.columns)
    else:
        meetings = None
    if meetings:
        return _completed(table, columns, Layout(meetings), options)
    if len(table.columns) < 3:
        raise InputError(
            f"an event needs a time, a source and a target, but the rows have "
            f"{plural(len(table.columns), 'column')}; a static graph has no time"
        )
    ruled_out = never_nodes(columns, Header(table.header or []))
    header = Header(table.header or [], ruled_out)
    known = recognise(table, columns)
    basis = None
    if options.columns is not None:
        fields = find_fields(table, options.columns)
    elif known and known.columns and _is_plausible(table, columns, known, ruled_out):
        fields = _known_fields(table, known.name, known.columns)
        basis = f"in the layout of {known.name}"
    else:
        known = None if known and known.columns else known
        fields = judge(table, columns, header, bool(options.bipartite))
        basis = basis_of(header, fields)
        _refuse_repeated_names(table, fields)

    pair = fields["source"], fields["target"]
    layout = Layout(fields, basis)
    if known:
        layout = layout._replace(name=known.name, ends=known.ends, bipartite=known.bipartite)
        layout = layout._replace(directed=known.directed, explained=known.explained)
    elif options.columns is None and pair in header.two_modes and not header.sources:
        layout = layout._replace(bipartite=True)
    layout = _completed(table, columns, layout, options)
    flaw = flaw_of_pair(table, columns, pair, layout.bipartite or bool(options.bipartite))
    if flaw:
        log.warning(f"{flaw}, which is odd for nodes")
    may_turn = options.columns is None and not (layout.bipartite or options.bipartite)
    return _with_ways(table, columns, header, layout, may_turn)


def _completed(
    table: RawTable, columns: list[Profile], layout: Layout, options: ReadOptions
) -> Layout:
    header, skipped = Header(table.header or []), skipped_by(options.columns)
    fields = completing_the_time(table, columns, header, layout.fields, skipped)
    if options.columns is None:
        fields = with_further_fields(table, columns, header, fields, bool(options.time_unit))
    return layout._replace(fields=fields, is_stated=options.columns is not None)


def _is_plausible(
    table: RawTable, columns: list[Profile], known: Known, ruled_out: set[int]
) -> bool:
    """Whether a known layout's nodes can be nodes. Without a header, its rows have shown it."""
    if table.header is None or known.columns is None:
        return True
    fields = _known_fields(table, known.name, known.columns)
    source, target = fields["source"], fields["target"]
    are_loops = are_mostly_loops(columns[source], columns[target]) and not known.bipartite
    return not are_loops and ruled_out.isdisjoint((source, target))


def _known_fields(table: RawTable, layout: str, columns: str) -> Fields:
    is_by_position = "=" not in columns
    if is_by_position and len(columns.split(",")) > len(table.columns):
        raise InputError(f"{STATIC} ({layout} has the time in a later column)")
    return find_fields(table, columns)


def _refuse_repeated_names(table: RawTable, fields: Fields) -> None:
    if table.header:
        for index in fields.values():
            find_column(table, table.header[index])


def find_fields(table: RawTable, columns: str) -> Fields:
    fields = {field: find_column(table, place) for field, place in parse_columns(columns).items()}
    if len(set(fields.values())) < len(fields):
        raise InputError(f"--columns {columns} gives one column two fields")
    return fields


def find_column(table: RawTable, place: int | str) -> int:
    if isinstance(place, int):
        if place >= len(table.columns):
            raise InputError(f"--columns names column {place + 1}; there are {len(table.columns)}")
        return place
    if table.header is None:
        raise InputError(
            f"there is no header to find {place!r} in; give --columns by position, "
            "such as source,target,time"
        )
    for form in (str, str.casefold, plain):  # from the strictest match to the loosest
        found = [index for index, name in enumerate(table.header) if form(name) == form(place)]
        if len(found) > 1:
            raise InputError(f"several columns are named {place!r}; give --columns by position")
        if found:
            return found[0]
    raise unknown("column", place, table.header)


def _with_ways(
    table: RawTable,
    columns: list[Profile],
    header: Header,
    layout: Layout,
    may_turn: bool,
) -> Layout:
    """Incoming rows run from the second node, unless the user or the header names the source."""
    ways = column_of_ways(columns, header, layout.fields)
    if ways is None:
        return layout
    is_source_named = layout.fields["source"] in header.having(DIRECTED_WORDS | {"source"})
    if may_turn and not is_source_named and says_each_way(columns[ways]):
        return layout._replace(fields=layout.fields | {TURNING: ways}, directed=True)
    log.warning(
        f"{table.title_of(ways)} says which rows are incoming, but is not used: "
        f"{table.title_of(layout.fields['source'])} is the source in every row"
    )
    return layout
