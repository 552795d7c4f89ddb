"""Telling titles and the header from the first events."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from etmm.core.durations import UNIT_WORDS
from etmm.reading.layout.known import NAMES_OF_THE_REST
from etmm.reading.layout.names import Header, words
from etmm.reading.raw_table import Record
from etmm.reading.values.spans import is_timeset
from etmm.reading.values.times import looks_like_time
from etmm.support import limits
from etmm.support.errors import InputError

HEAD_RECORDS = 300
_MOST_TITLES = 20


class Start(NamedTuple):
    header: list[str] | None
    line: int  # of the first event
    width: int
    titles: int
    units: Sequence[str] = ()


def usual_width(rows: Sequence[Sequence[str]]) -> int:
    """The most frequent number of cells; in a tie, that of the later rows, past any titles."""
    return Counter(map(len, reversed(rows))).most_common(1)[0][0]


def find_start(head: Sequence[Record], spaced: bool = False) -> Start:
    rows = [record for record in head if not record.is_comment and any(record.cells)]
    if not rows:
        raise InputError("the file is empty" if not head else "the file has no events")
    tabular = [row.cells for row in rows if len(row.cells) > 2] or [row.cells for row in rows]
    width = usual_width(tabular)
    if width > limits.COLUMNS:
        raise InputError(f"rows have {width} columns; the limit is {limits.COLUMNS}")
    units = next((at for at in range(1, len(rows[:_MOST_TITLES]) - 1) if _is_units(rows, at)), None)
    unit_row = () if units is None else rows.pop(units).cells
    header_at, first = _locate(rows, width)
    if first == len(rows):
        raise InputError("the file has a header but no events")
    if header_at is None:
        return Start(
            _commented_header(head, rows[first].line, width, spaced), rows[first].line, width, first
        )
    widths = Counter(len(row.cells) for row in rows[first:])
    width = max(widths, key=lambda each: (widths[each], each == len(rows[header_at].cells)))
    names = _fit(rows[header_at], rows[first:], width)
    return Start(names, rows[first].line, width, header_at, unit_row)


def _has_time(record: Record) -> bool:
    return any(looks_like_time(cell) or is_timeset(cell) for cell in record.cells)


def _is_units(rows: Sequence[Record], at: int) -> bool:
    """A row between the header and the first event, with a unit above a number."""
    above, row, below = rows[at - 1 : at + 2]
    if any(map(_has_time, rows[: at + 1][-2:])) or len(above.cells) != len(row.cells):
        return False
    units = (" ".join(words(cell)) for cell in row.cells)
    return Header(row.cells).roles_named < 2 and any(
        (unit in UNIT_WORDS or re.search("^utc$|yyyy|^hh mm", unit)) and looks_like_time(value)
        for unit, value in zip(units, below.cells, strict=False)
    )


def _locate(rows: Sequence[Record], width: int) -> tuple[int | None, int]:
    """The header's index, if there is one, and the first event's."""
    for index, row in enumerate(rows[:_MOST_TITLES]):
        if not _has_time(row) and Header(row.cells).roles_named == 3:
            if not any(_resembles(title, rows[index + 1 :]) for title in rows[:index]):
                return index, index + 1
            break

    def is_full(row: Record) -> bool:
        return len(row.cells) == width and sum(map(bool, row.cells)) >= min(3, width)

    first = next((i for i, row in enumerate(rows) if is_full(row) and _has_time(row)), None)
    if first is None:  # no readable time at all, which a later step reports with its line
        return (0, 1) if len(rows) == 1 or Header(rows[0].cells).roles_named else (None, 0)
    # A broken event is an error to report, never a title to skip.
    first = next((i for i in range(first) if _resembles(rows[i], rows[first:])), first)
    if first and is_full(rows[first - 1]):
        return first - 1, first
    return None, first


def _resembles(row: Record, events: Sequence[Record]) -> bool:
    cells = [cell for cell in row.cells if cell]
    seen = {cell for event in events for cell in event.cells}
    familiar = sum(cell in seen or looks_like_time(cell) for cell in cells)
    return len(cells) > 1 and (2 * familiar > len(cells) or (len(cells) == 3 and cells[1] in seen))


def _commented_header(
    head: Sequence[Record], first_line: int, width: int, spaced: bool
) -> list[str] | None:
    """A sentence may hold one telling word by chance, so names between spaces need two."""
    for record in reversed([each for each in head if each.is_comment and each.line < first_line]):
        listed = re.sub(r"(?i)^(format|columns|fields)\s*:", "", " ".join(record.cells))
        loose = re.findall(r"[^\s,;|<>]+", listed)
        for names, least in ((loose, 2), (record.cells, 2 if spaced else 1)):
            is_named = len(names) == width and Header(names).roles_named >= least
            if is_named and not _has_time(record):
                return names
    return None


def _fit(header: Record, events: Sequence[Record], width: int) -> list[str]:
    names = header.cells
    if names[-1] in NAMES_OF_THE_REST:
        return (names + [""] * width)[:width]
    numbered = all(row.cells[0].isdigit() for row in events) and events[0].cells[0] == "1"
    if len(names) == width - 1 and any(row.cells[-1] for row in events):
        if numbered and len({row.cells[0] for row in events}) == len(events):
            return ["", *names]  # R gives its row numbers no heading
    elif not any(names[width:]) and not any(any(row.cells[len(names) : width]) for row in events):
        return (names + [""] * width)[:width]
    raise InputError(
        f"line {header.line} names {len(names)} columns, but line {events[0].line} and most "
        f"others have {width}: {' | '.join(events[0].cells)[:200]!r}"
    )
