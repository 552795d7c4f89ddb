"""Meetings, as a contact between each two of their members."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from etmm.core.graph import Array
from etmm.reading.fields import MEMBERS, UNDIRECTED, Fields, members_in
from etmm.reading.raw_table import MISSING_WORDS, Column, RawTable, as_text, is_among, stack
from etmm.reading.values.ids import Side, as_names, whole_numbers
from etmm.reading.values.lists import members_in_cells, split_side
from etmm.reading.values.numbering import number_values
from etmm.support import limits
from etmm.support.errors import InputError, log, plural


def pairs_of_meetings(
    table: RawTable, fields: Fields, separator: str | None
) -> tuple[RawTable, Fields]:
    """A row for each pair, with new columns for its source and its target."""
    names, meetings, members = _attendance(table, members_in(fields), separator)
    sizes = np.bincount(meetings, minlength=len(table.lines))
    n_pairs = int((sizes * (sizes - 1) // 2).sum())
    if n_pairs > limits.MEETING_PAIRS:
        raise InputError(
            f"the meetings give {n_pairs} pairs, and the limit is {limits.MEETING_PAIRS}; the "
            f"largest, on {table.place_of(int(sizes.argmax()))}, has {sizes.max()} members"
        )
    if not n_pairs:
        raise InputError("no meeting has two members; --split names the mark between them")
    n_alone = int(np.count_nonzero(sizes < 2))
    if n_alone:
        log.warning(f"dropped {plural(n_alone, 'meeting')} of fewer than two members")
        table = replace(table, skipped=table.skipped | {"fewer than two members": n_alone})

    # Each member meets those who are listed after them.
    n_later = np.cumsum(sizes)[meetings] - 1 - np.arange(len(meetings))
    firsts = np.repeat(np.arange(len(meetings)), n_later)
    seconds = firsts + 1 + np.arange(n_pairs) - (np.cumsum(n_later) - n_later)[firsts]
    kept = {field: index for field, index in fields.items() if not field.startswith(MEMBERS)}
    unused = pa.chunked_array([pa.nulls(len(table.lines))])  # or each pair would copy its list
    columns = [column if i in kept.values() else unused for i, column in enumerate(table.columns)]
    table = replace(table, columns=columns).rows(meetings[firsts])
    pairs = {
        "source": names.take(members[firsts]),
        "target": names.take(members[seconds]),
        UNDIRECTED: pa.repeat(UNDIRECTED, n_pairs),
    }
    for field, column in pairs.items():
        kept[field] = len(table.columns)
        table = table.with_column(kept[field], pa.chunked_array([column]))
    return table, kept


def _attendance(
    table: RawTable, columns: list[int], separator: str | None
) -> tuple[Column, Array, Array]:
    """The names, and a meeting and a member for each time that one attends, by rising meeting."""
    cells = Side(*number_values(stack([as_text(table.columns[index]) for index in columns])))
    meetings = np.tile(np.arange(len(table.lines)), len(columns))
    if len(columns) == 1 or separator is not None:
        members_of = members_in_cells(cells.ids, separator, columns[0] in table.lists)
        rows, cells = split_side(cells, lambda cell: members_of(cell) or [""], MEMBERS)
        meetings = meetings[rows]
    is_somebody = ~is_among(cells.ids, MISSING_WORDS)[cells.codes]
    (ids,) = whole_numbers([cells.ids])
    names, number_of_cell = number_values(pa.chunked_array([as_names(ids, keeps_marks=True)]))
    # One who is listed twice counts once.
    attending = np.unique((meetings * len(names) + number_of_cell[cells.codes])[is_somebody])
    meetings, members = np.divmod(attending, len(names))
    return names, meetings, members
