"""A table from an xlsx workbook."""

import datetime
import io
import warnings
from typing import Any

from etmm.reading.formats.dialects import COMMENT_MARKS
from etmm.reading.formats.preamble import HEAD_RECORDS, find_start
from etmm.reading.layout.names import Header
from etmm.reading.raw_table import PADDING, RawTable, Record, gather_columns
from etmm.support.errors import InputError


def read_sheets(data: bytes) -> dict[str, list[Record]]:
    """The rows that hold anything, by sheet, all of a sheet's padded to one width."""
    from openpyxl import load_workbook

    sheets = {}
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some writers declare a wrong size
                rows = enumerate(sheet.iter_rows(values_only=True), start=1)
                sheets[sheet.title] = [(line, list(map(_text, row))) for line, row in rows]
    except Exception as error:  # openpyxl lets the errors of every layer below it through
        raise InputError(f"the workbook is damaged ({error})") from None
    return {title: records for title, rows in sheets.items() if (records := _records(rows))}


def _text(value: Any) -> str:
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip(PADDING)


def _records(rows: list[tuple[int, list[str]]]) -> list[Record]:
    used = {index for _, cells in rows for index, cell in enumerate(cells) if cell}
    left, right = min(used, default=0), max(used, default=0) + 1
    padded = [(line, (cells + [""] * right)[left:right]) for line, cells in rows if any(cells)]
    return [
        Record(line, cells, cells[0].startswith(COMMENT_MARKS) and not any(cells[1:]))
        for line, cells in padded
    ]


def read_workbook(data: bytes, notes: list[str]) -> RawTable:
    sheets = read_sheets(data)
    if not sheets:
        raise InputError("the file is empty")

    def promise(title: str) -> tuple[bool, bool]:
        head = sheets[title][:20]
        named = any(Header(record.cells).roles_named == 3 for record in head)
        return named, len(head[0].cells) >= 3

    title = max(sheets, key=promise)
    if len(sheets) > 1:
        others = ", ".join(repr(other) for other in sheets if other != title)
        notes.append(f"read sheet {title!r} alone, not {others}")
    start = find_start(sheets[title][:HEAD_RECORDS])
    events = [row for row in sheets[title] if row.line >= start.line and not row.is_comment]
    columns, lines = gather_columns(events, start.width)
    skipped = {"title": start.titles} if start.titles else {}
    return RawTable(
        start.header, columns, lines, f"xlsx sheet {title!r}", "row", skipped, units=start.units
    )
