"""A table from delimited text."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from etmm.reading.formats.dialects import COMMENT_MARKS, Dialect, head_records, sniff
from etmm.reading.formats.preamble import Start, find_start
from etmm.reading.raw_table import PADDING, Column, RawTable, Record, gather_columns
from etmm.reading.values.times import looks_like_time
from etmm.support.errors import InputError, plural

_BLOCK = 1 << 18


def read_delimited(data: bytes, drop_incomplete: bool, notes: list[str]) -> RawTable:
    dialect = sniff(data, least_width=3)
    head = head_records(dialect, data)
    start = find_start(head, spaced=dialect.separator == " ")
    comments = [record for record in head if record.is_comment and record.line < start.line]
    leading = [" ".join(" ".join(record.cells).split()) for record in comments]
    skipped = Counter({"title": start.titles})
    columns = _read_regular(data, dialect, start)
    if columns is None:
        comments = []
        records = dialect.records(data)
        if drop_incomplete:
            records = (_filled(each, start.width, dialect.separator == " ") for each in records)
        events = _events(records, start, skipped, comments)
        columns, lines = gather_columns(events, start.width)
    else:
        lines = range(start.line, start.line + len(columns[0]))
    like_events = [comment.line for comment in comments if _is_like_event(comment, start)]
    if like_events:
        notes.append(
            f"skipped {plural(len(like_events), 'comment')} shaped like events, the first on line "
            f"{like_events[0]}; an id that begins a line with # or % needs quotes"
        )
    form = f"text separated by {dialect.name}"
    return RawTable(
        start.header, columns, lines, form, "line", dict(+skipped), leading, start.units
    )


def _filled(record: Record, width: int, spaced: bool) -> Record:
    """A short row gets empty cells. Between spaces, it is unknown which one it lacks."""
    if record.is_comment or not any(record.cells) or len(record.cells) >= width:
        return record
    return record._replace(cells=["NA"] * width if spaced else record.cells + [""] * width)


def _is_like_event(comment: Record, start: Start) -> bool:
    return len(comment.cells) == start.width and any(map(looks_like_time, comment.cells))


def _events(
    records: Iterator[Record], start: Start, skipped: Counter[str], comments: list[Record]
) -> Iterator[Record]:
    for record in records:
        cells = record.cells
        if record.is_comment:
            skipped["comment"] += record.line > start.line
            if _is_like_event(record, start):
                comments.append(record)
        elif record.line < start.line:
            continue
        elif not any(cells):
            skipped["empty"] += 1
        elif cells == start.header:
            skipped["repeated header"] += 1
        else:
            extra = "".join(cells[start.width :])
            if len(cells) < start.width or (extra and not extra.startswith(COMMENT_MARKS)):
                raise InputError(
                    f"line {record.line} has {plural(len(cells), 'value')} where the others have "
                    f"{start.width}: {' | '.join(cells)[:200]!r}"
                    + "; --drop-incomplete drops such rows"
                    * (len(cells) < start.width)
                )
            yield record


def _read_regular(data: bytes, dialect: Dialect, start: Start) -> list[Column] | None:
    """Arrow's parser, for a body of one full row per line. None if that is not what it is."""
    offset = 0
    for _ in range(start.line - 1):
        offset = data.index(b"\n", offset) + 1
    end = len(data)
    while data[end - 1] in b"\n":
        end -= 1
    spaced = dialect.separator == " "
    if spaced and any(data.find(mark, offset) >= 0 for mark in (b"\t", b'"')):
        return None
    for mark in (b"#", b"%"):
        if data.find(mark, offset) >= 0 and re.compile(rb"\n[ \t]*" + mark).search(data, offset):
            return None
    quoted = data.find(b'"', offset) >= 0
    if quoted and data.find(b' "', offset) >= 0:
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
    body = np.frombuffer(data, np.uint8)[offset:end]
    blocks = (body[at : at + _BLOCK] for at in range(0, len(body), _BLOCK))
    lines = 1 + sum(np.count_nonzero(block == ord("\n")) for block in blocks)
    if table.num_rows != lines or (quoted and data.count(b'"', offset) % 2):
        return None
    pads = [pad for pad in PADDING if pad != dialect.separator]
    padded = any(data.find(pad.encode()[:1], offset) >= 0 for pad in pads)
    columns = [pc.utf8_trim(column, PADDING) if padded else column for column in table.columns]

    def holds(column: Column, value: str) -> bool:
        return bool(pc.any(pc.equal(column, value)).as_py())

    is_blank = all if not spaced else any
    if is_blank(holds(column, "") for column in columns):
        return None
    if start.header and all(map(holds, columns, start.header)):
        return None
    return columns
