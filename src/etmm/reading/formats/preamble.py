"""Telling titles and the header from the first events."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from etmm.reading.layout.names import known_roles
from etmm.reading.raw_table import Record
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


def usual_width(rows: Sequence[Sequence[str]]) -> int:
    """The most frequent number of cells; in a tie, that of the later rows, past any titles."""
    return Counter(map(len, reversed(rows))).most_common(1)[0][0]


def find_start(head: Sequence[Record]) -> Start:
    rows = [record for record in head if not record.is_comment and any(record.cells)]
    if not rows:
        raise InputError("the file is empty" if not head else "the file has no events")
    tabular = [row.cells for row in rows if len(row.cells) > 2] or [row.cells for row in rows]
    width = usual_width(tabular)
    if width > limits.COLUMNS:
        raise InputError(f"rows have {width} columns; the limit is {limits.COLUMNS}")
    header_at, first = _locate(rows, width)
    if first == len(rows):
        raise InputError("the file has a header but no events")
    if header_at is None:
        return Start(
            _commented_header(head, rows[first].line, width), rows[first].line, width, first
        )
    width = usual_width([row.cells for row in rows[first:]])
    return Start(_fit(rows[header_at], rows[first:], width), rows[first].line, width, header_at)


def _has_time(record: Record) -> bool:
    return any(map(looks_like_time, record.cells))


def _locate(rows: Sequence[Record], width: int) -> tuple[int | None, int]:
    """The header's index, if there is one, and the first event's."""
    for index, row in enumerate(rows[:_MOST_TITLES]):
        if not _has_time(row) and {"time", "source", "target"} <= known_roles(row.cells).keys():
            if not any(_resembles(title, rows[index + 1 :]) for title in rows[:index]):
                return index, index + 1
            break

    def is_full(row: Record) -> bool:
        return len(row.cells) == width and sum(map(bool, row.cells)) >= min(3, width)

    first = next((i for i, row in enumerate(rows) if is_full(row) and _has_time(row)), None)
    if first is None:  # no readable time at all, which a later step reports with its line
        return (0, 1) if len(rows) == 1 or known_roles(rows[0].cells) else (None, 0)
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


def _commented_header(head: Sequence[Record], first_line: int, width: int) -> list[str] | None:
    for record in reversed(head):
        fits = record.is_comment and record.line < first_line and len(record.cells) == width
        if fits and not _has_time(record) and len(known_roles(record.cells)) >= 2:
            return record.cells
    return None


def _fit(header: Record, events: Sequence[Record], width: int) -> list[str]:
    names = header.cells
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
