"""Gephi's lists of times in one cell: `<[a, b]; [c, d]>` for spans, `<[a, b, c]>` for instants."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from etmm.reading.raw_table import CellError, Column, RawTable

_TIMESET = re.compile(r"<\s*[\[(].*[\])]\s*>")
_BRACKETS = re.compile(r"\s*\[([^\[\]();]*)([\])])\s*")


class _Entry(NamedTuple):
    """What one pair of brackets holds."""

    row: int
    times: list[str]
    closing: str


def is_timeset(text: str) -> bool:
    return bool(_TIMESET.fullmatch(text))


def unfold_timesets(table: RawTable, index: int) -> tuple[RawTable, str | None]:
    """A row for each time or span. Spans get a last column for their ends.

    Also returns whether these ends are `open` or `closed`, or None if there are none.
    """
    entries = _entries(table.columns[index])
    name = table.name_of(index).lower()
    if "weight" in name:  # each entry ends in a value, after its time or its span
        entries = [entry._replace(times=entry.times[:-1]) for entry in entries]
        are_instants = all(len(entry.times) == 1 for entry in entries)
    else:
        are_pairs = all(len(entry.times) == 2 for entry in entries)
        are_instants = len(entries) == len(table.lines) and ("stamp" in name or not are_pairs)
    if are_instants:
        rows = [entry.row for entry in entries for _ in entry.times]
        instants = [time for entry in entries for time in entry.times]
        return table.rows(np.array(rows)).with_column(index, pa.chunked_array([instants])), None

    closing = entries[0].closing
    for entry in entries:
        if len(entry.times) != 2 or entry.closing != closing:
            raise CellError(entry.row, "the spans are not all of one kind, with a start and an end")
    starts, ends = zip(*(entry.times for entry in entries), strict=True)
    table = table.rows(np.array([entry.row for entry in entries]))
    table = table.with_column(index, pa.chunked_array([starts]))
    table = table.with_column(len(table.columns), pa.chunked_array([ends]))
    return table, "open" if closing == ")" else "closed"


def _entries(column: Column) -> list[_Entry]:
    entries = []
    for row, cell in enumerate(column.to_pylist()):
        for part in cell.strip("<>").split(";"):
            brackets = _BRACKETS.fullmatch(part)
            if brackets is None:
                raise CellError(row, f"cannot read the times {cell[:100]!r}")
            times = [time.strip() for time in brackets[1].split(",")]
            entries.append(_Entry(row, times, brackets[2]))
    return entries
