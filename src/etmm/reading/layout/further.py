"""Spare columns that change what a row means, and so are used: lengths, copies, kinds of edge."""

import pyarrow.compute as pc

from etmm.reading.fields import COPIES, UNDIRECTED, Fields
from etmm.reading.layout.names import Header
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.words import START_WORDS, plain, unit_in
from etmm.reading.raw_table import Column, RawTable, as_text, matches

_A_LENGTH = r"\d[\d\pZ.,:']*"  # with any marks of thousands, decimals or minutes


def with_further_fields(
    table: RawTable, columns: list[Profile], header: Header, fields: Fields, has_a_unit: bool
) -> Fields:
    """`has_a_unit` says that the user has given the unit of the times."""
    further, time = {}, fields["time"]
    has_a_unit = has_a_unit or columns[time].is_date or unit_in(table.name_of(time)) is not None
    may_last = has_a_unit or time in header.having(START_WORDS)
    for index, column in enumerate(columns):
        name = plain(table.name_of(index))
        if index in fields.values() or column.is_empty:
            continue
        if name in COPIES and "target" in fields:
            further[name] = index
        elif name == "type" and column.holds_only("directed", "undirected"):
            further[UNDIRECTED] = index
        elif may_last and name.startswith(("dur", "elapsed")) and index in header.durations:
            has_ends = bool(fields.keys() & {"end", "state"})
            if not has_ends and _are_lengths(table.columns[index]):
                further.setdefault("duration", index)
    return fields | further


def _are_lengths(column: Column) -> bool:
    """A negative one is a code, as for a missed call. Other bad cells are refused later."""
    cells = as_text(column)
    has_a_length = pc.any(matches(cells, _A_LENGTH)).as_py()
    has_a_code = pc.any(matches(cells, f"[-−]{_A_LENGTH}")).as_py()
    return has_a_length and not has_a_code
