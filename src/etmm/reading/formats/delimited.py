"""A table from delimited text."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from etmm.reading.fields import REQUIRED
from etmm.reading.formats.dialects import COMMENT_MARKS, Dialect, head_records, sniff
from etmm.reading.formats.preamble import Start, find_start
from etmm.reading.raw_table import (
    MISSING_WORDS,
    PADDING,
    Column,
    Question,
    RawTable,
    Record,
    gather_columns,
    is_among,
)
from etmm.reading.values.times import looks_like_time
from etmm.support.errors import InputError, log, plural
from etmm.support.notes import held_back, show
from etmm.support.threads import can_start_threads

_BLOCK = 1 << 18


def read_delimited(data: bytes, drop_incomplete: bool, has_members: bool) -> RawTable:
    """A table of meetings may have two columns, and rows of several lengths."""
    dialect = sniff(data, least_width=2 if has_members else 3)
    with held_back() as notes:
        table, lost = _read(data, dialect, drop_incomplete, has_members)
    ids = [mark + comment.cells[0] for comment in lost for mark in COMMENT_MARKS]
    if ids and any(is_among(column, ids).any() for column in table.columns):
        # Such as #ops: these lines begin with an id, and are no comments.
        dialect = replace(dialect, width_of_rows=len(table.columns))
        return _read(data, dialect, drop_incomplete, has_members)[0]
    show(notes)
    if lost:
        log.warning(
            f"skipped {plural(len(lost), 'comment')} shaped like events, the first on line "
            f"{lost[0].line}; an id that begins a line with # or % needs quotes"
        )
    return table


def _read(
    data: bytes, dialect: Dialect, drop_incomplete: bool, has_members: bool
) -> tuple[RawTable, list[Record]]:
    """The table, and the comments that are shaped like its rows."""
    has_quotes = b'"' in data
    has_quoted_na = has_quotes and b'"NA"' in data
    if has_quoted_na:
        data = _without_bare_na(data, dialect)
    head = head_records(dialect, data)
    start = find_start(head, dialect.is_spaced)
    if has_members and not start.header:
        start = start._replace(width=max(len(row.cells) for row in head if not row.is_comment))
    leading_comments = [record for record in head if record.is_comment and record.line < start.line]
    skipped = Counter({"title": start.titles})
    columns = _read_regular(data, dialect, start)
    if columns is not None:
        comments, lines = leading_comments, range(start.line, start.line + len(columns[0]))
    else:
        records = dialect.records(data)
        if drop_incomplete or has_members:
            is_in_order = has_members or not dialect.is_spaced
            records = (_filled(record, start.width, is_in_order) for record in records)
        elif start.header and not dialect.is_spaced:
            records = _with_empty_last_cells(records, start)
        comments = []
        columns, lines = gather_columns(_events(records, start, skipped, comments), start.width)
    table = RawTable(
        header=start.header,
        columns=columns,
        lines=lines,
        form=f"text separated by {dialect.name}",
        skipped={reason: rows for reason, rows in skipped.items() if rows},
        comments=[" ".join(" ".join(record.cells).split()) for record in leading_comments],
        units=start.units,
        is_na_bare=not has_quoted_na,
        quoted_columns=_quoted_columns(data, columns) if has_quotes else (),
    )
    return table, [comment for comment in comments if _is_like_event(comment, start)]


def _without_bare_na(data: bytes, dialect: Dialect) -> bytes:
    """Beside a quoted "NA", which is a name, a bare NA is a missing value. It becomes empty."""
    edge = b" \t" if dialect.is_spaced else re.escape(dialect.separator.encode())
    quoted_or_bare = rb'("[^"]*")|(?<![^%s\n])NA(?![^%s\n])' % (edge, edge)
    return re.sub(quoted_or_bare, lambda match: match[1] or b'""', data)


def _quoted_columns(data: bytes, columns: list[Column]) -> list[int]:
    """The columns whose first values all stand in quotes, as R writes text."""
    quoted, head = [], data[: 1 << 20]
    for index, column in enumerate(columns):
        values = [value for value in column[:20].to_pylist() if value not in MISSING_WORDS]
        cells = ['"' + value.replace('"', '""') + '"' for value in values]
        if cells and all(cell.encode() in head for cell in cells):
            quoted.append(index)
    return quoted


def _filled(record: Record, width: int, is_in_order: bool) -> Record:
    """A short row gets empty cells. Between spaces, it is unknown which one it lacks."""
    if record.is_comment or not any(record.cells) or len(record.cells) >= width:
        return record
    cells = record.cells + [""] * width if is_in_order else ["NA"] * width
    return record._replace(cells=cells)


def _with_empty_last_cells(records: Iterator[Record], start: Start) -> Iterator[Record]:
    """Under a header, a row may stop short. If it then lacks a field, a later step says so."""
    short_lines = []
    for record in records:
        is_an_event = record.line >= start.line and not record.is_comment and any(record.cells)
        if is_an_event and len(REQUIRED) <= len(record.cells) < start.width:
            short_lines.append(record.line)
            record = record._replace(cells=(record.cells + [""] * start.width)[: start.width])
        yield record
    if short_lines:
        log.warning(
            f"the last cells were taken as empty in {plural(len(short_lines), 'short row')}, the "
            f"first on line {short_lines[0]}"
        )


def _is_like_event(comment: Record, start: Start) -> bool:
    return len(comment.cells) == start.width and any(map(looks_like_time, comment.cells))


def _events(
    records: Iterator[Record], start: Start, skipped: Counter[str], comments: list[Record]
) -> Iterator[Record]:
    """The rows that are events. `skipped` counts the others; `comments` gets those like events."""
    for record in records:
        if record.is_comment and _is_like_event(record, start):
            comments.append(record)
        if record.line < start.line:
            continue
        if record.is_comment:
            skipped["comment"] += 1
        elif not any(record.cells):
            skipped["empty"] += 1
        elif record.cells == start.header:
            skipped["repeated header"] += 1
        else:
            _check_width(record, start.width)
            yield record


def _check_width(record: Record, width: int) -> None:
    """Past the last column, a row may hold empty cells or a comment."""
    extra = "".join(record.cells[width:])
    is_short = len(record.cells) < width
    if not is_short and (not extra or extra.startswith(COMMENT_MARKS)):
        return
    problem = (
        f"line {record.line} has {plural(len(record.cells), 'value')} where the others have "
        f"{width}: {' | '.join(record.cells)[:200]!r}"
    )
    if is_short:
        raise Question(problem, "; {} drops such rows", [{"drop_incomplete": True}])
    raise InputError(problem)


def _read_regular(data: bytes, dialect: Dialect, start: Start) -> list[Column] | None:
    """The quick way, by Arrow's parser, for a body of one full row a line. None for any other."""
    offset = 0
    for _ in range(start.line - 1):
        offset = data.index(b"\n", offset) + 1
    if _would_mislead_arrow(data, offset, dialect) or not can_start_threads():
        return None
    names = [str(index) for index in range(start.width)]
    try:
        table = csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)[offset:]),
            csv.ReadOptions(column_names=names, block_size=4 << 20),
            csv.ParseOptions(delimiter=dialect.separator),
            csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    if table.num_rows != _count_lines(data, offset):
        return None
    columns = table.columns
    first_bytes_of_padding = [pad.encode()[:1] for pad in PADDING if pad != dialect.separator]
    if any(data.find(byte, offset) >= 0 for byte in first_bytes_of_padding):
        columns = [pc.utf8_trim(column, PADDING) for column in columns]
    return None if _may_have_rows_to_skip(columns, dialect, start) else list(columns)


def _would_mislead_arrow(data: bytes, offset: int, dialect: Dialect) -> bool:
    """Whether the body has comments, or quotes or spaces that Arrow reads otherwise than we do."""

    def holds(text: bytes) -> bool:
        return data.find(text, offset) >= 0

    if dialect.is_spaced and (holds(b"\t") or holds(b'"')):
        return True
    if (holds(b"#") or holds(b"%")) and re.compile(rb"\n[ \t]*[#%]").search(data, offset):
        return True
    return holds(b'"') and (holds(b' "') or data.count(b'"', offset) % 2 == 1)


def _count_lines(data: bytes, offset: int) -> int:
    """Count the lines of the body, but for empty ones at its end. NumPy is faster than `count`."""
    end = len(data)
    while data[end - 1] == ord("\n"):
        end -= 1
    body = np.frombuffer(data, np.uint8)[offset:end]
    breaks = 0
    for begin in range(0, len(body), _BLOCK):
        breaks += int(np.count_nonzero(body[begin : begin + _BLOCK] == ord("\n")))
    return breaks + 1


def _may_have_rows_to_skip(columns: list[Column], dialect: Dialect, start: Start) -> bool:
    """Whether a row may be empty, or the header again. Between spaces, no cell may be empty."""

    def holds(column: Column, value: str) -> bool:
        return bool(pc.any(pc.equal(column, value)).as_py())

    have_blanks = (holds(column, "") for column in columns)
    if any(have_blanks) if dialect.is_spaced else all(have_blanks):
        return True
    return bool(start.header) and all(map(holds, columns, start.header or []))
