"""Telling titles, the header and a row of units from the first events."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from etmm.core.durations import UNIT_WORDS
from etmm.reading.layout.known import NAMES_OF_THE_REST
from etmm.reading.layout.names import Header
from etmm.reading.layout.words import words
from etmm.reading.raw_table import Record
from etmm.reading.values.times import looks_like_time
from etmm.reading.values.timesets import is_timeset
from etmm.support import limits
from etmm.support.errors import InputError

HEAD_RECORDS = 300
_MOST_TITLES = 20


class Start(NamedTuple):
    header: list[str] | None
    line: int  # of the first event
    width: int
    titles: int  # how many rows stand above the table
    units: Sequence[str] = ()


def usual_width(rows: Sequence[Sequence[str]]) -> int:
    """The most frequent number of cells; in a tie, that of the later rows, past any titles."""
    ((width, _),) = Counter(len(row) for row in reversed(rows)).most_common(1)
    return width


def find_start(head: Sequence[Record], spaced: bool = False) -> Start:
    """Find where the events begin among the first records. `spaced` says that spaces part cells."""
    rows = [record for record in head if not record.is_comment and any(record.cells)]
    if not rows:
        raise InputError("the file has no events" if head else "the file is empty")
    wide_rows = [row for row in rows if len(row.cells) > 2]
    width = usual_width([row.cells for row in wide_rows or rows])
    if width > limits.COLUMNS:
        raise InputError(f"rows have {width} columns; the limit is {limits.COLUMNS}")
    units = _row_of_units(rows)
    if units:
        rows.remove(units)

    first_event, has_header = _find_first_event(rows, width)
    events = rows[first_event:]
    if not events:
        raise InputError("the file has a header but no events")
    if not has_header:
        names = _commented_header(head, events[0].line, width, spaced)
        return Start(names, events[0].line, width, titles=first_event)
    header = rows[first_event - 1]
    width = _width_under(header, events, spaced)
    names = _fit_names(header, events, width)
    return Start(names, events[0].line, width, first_event - 1, units.cells if units else ())


def _has_time(record: Record) -> bool:
    return any(looks_like_time(cell) or is_timeset(cell) for cell in record.cells)


def _row_of_units(rows: Sequence[Record]) -> Record | None:
    for index in range(1, min(len(rows), _MOST_TITLES) - 1):
        if _is_units(rows[index], above=rows[index - 1], below=rows[index + 1]):
            return rows[index]
    return None


def _is_units(row: Record, above: Record, below: Record) -> bool:
    """Whether a row stands between a header and an event, with dashes, or a unit above a number."""
    is_a_rule = all(re.fullmatch(r"[-–—=_:+ ]*", cell) for cell in row.cells)
    if is_a_rule and not _has_time(above) and _has_time(below):
        return True
    if _has_time(above) or _has_time(row) or len(above.cells) != len(row.cells):
        return False
    if Header(row.cells).fields_named >= 2:  # it is the header itself
        return False
    for cell, value in zip(row.cells, below.cells, strict=False):
        unit = " ".join(words(cell))
        is_unit = unit in UNIT_WORDS or re.search("^utc$|yyyy|^hh mm|^mm ss|^min sec", unit)
        if is_unit and looks_like_time(value):
            return True
    return False


def _find_first_event(rows: Sequence[Record], width: int) -> tuple[int, bool]:
    """Its index, and whether the row before it is a header."""
    header = _named_header(rows)
    if header is not None:
        return header + 1, True

    timed = [index for index, row in enumerate(rows) if _is_full(row, width) and _has_time(row)]
    if not timed:  # no readable time at all, which a later step reports with its line
        has_header = len(rows) == 1 or Header(rows[0].cells).fields_named > 0
        return (1, True) if has_header else (0, False)
    # A broken event is an error to report, never a title to skip.
    broken = [index for index in range(timed[0]) if _resembles(rows[index], rows[timed[0] :])]
    first = broken[0] if broken else timed[0]
    return first, first > 0 and _is_full(rows[first - 1], width)


def _named_header(rows: Sequence[Record]) -> int | None:
    """The first row that names a time and two nodes, unless events stand above it."""
    for index, row in enumerate(rows[:_MOST_TITLES]):
        if not _has_time(row) and Header(row.cells).fields_named == 3:
            events_above = any(_resembles(above, rows[index + 1 :]) for above in rows[:index])
            return None if events_above else index
    return None


def _is_full(row: Record, width: int) -> bool:
    filled = [cell for cell in row.cells if cell]
    return len(row.cells) == width and len(filled) >= min(3, width)


def _resembles(row: Record, events: Sequence[Record]) -> bool:
    """Whether a row's cells are mostly times, or values that the events have too."""
    cells = [cell for cell in row.cells if cell]
    if len(cells) < 2:
        return False
    seen = {cell for event in events for cell in event.cells}
    familiar = [cell for cell in cells if cell in seen or looks_like_time(cell)]
    has_a_node_in_the_middle = len(cells) == 3 and cells[1] in seen
    return len(familiar) > len(cells) / 2 or has_a_node_in_the_middle


def _commented_header(
    head: Sequence[Record], first_line: int, width: int, spaced: bool
) -> list[str] | None:
    """The names in the last comment above the events that has one for each column.

    A sentence may hold one telling word by chance, so names between spaces need two.
    """
    for record in reversed(head):
        if not record.is_comment or record.line >= first_line or _has_time(record):
            continue
        text = re.sub(r"(?i)^(format|columns|fields)\s*:", "", " ".join(record.cells))
        loose_names = re.findall(r"[^\s,;|<>]+", text)
        if len(loose_names) == width and Header(loose_names).fields_named >= 2:
            return loose_names
        if len(record.cells) == width and Header(record.cells).fields_named >= (2 if spaced else 1):
            return record.cells
    return None


def _width_under(header: Record, events: Sequence[Record], spaced: bool) -> int:
    """The width of most events. In a tie, or if rows only stop short of it, the header's."""
    rows_by_width = Counter(len(event.cells) for event in events)
    if not spaced and max(rows_by_width) == len(header.cells):
        return len(header.cells)
    return max(rows_by_width, key=lambda width: (rows_by_width[width], width == len(header.cells)))


def _fit_names(header: Record, events: Sequence[Record], width: int) -> list[str]:
    """One name for each column, where the header has more or fewer for a harmless reason."""
    names = header.cells
    padded = (names + [""] * width)[:width]
    if names[-1] in NAMES_OF_THE_REST:
        return padded
    lacks_one = len(names) == width - 1 and any(event.cells[-1] for event in events)
    if lacks_one and _begin_with_row_numbers(events):
        return ["", *names]  # R gives its row numbers no heading
    has_spare_names = any(names[width:])
    has_nameless_values = any(any(event.cells[len(names) : width]) for event in events)
    if not has_spare_names and not has_nameless_values:
        return padded
    raise InputError(
        f"line {header.line} names {len(names)} columns, but line {events[0].line} and most "
        f"others have {width}: {' | '.join(events[0].cells)[:200]!r}"
    )


def _begin_with_row_numbers(events: Sequence[Record]) -> bool:
    firsts = [event.cells[0] for event in events]
    return firsts[0] == "1" and all(map(str.isdigit, firsts)) and len(set(firsts)) == len(firsts)
