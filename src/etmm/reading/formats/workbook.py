"""A table from an xlsx workbook."""

import datetime
import io
import warnings
from typing import Any

from etmm.reading.formats.dialects import is_comment_mark
from etmm.reading.formats.preamble import HEAD_RECORDS, find_start
from etmm.reading.layout.names import Header
from etmm.reading.raw_table import PADDING, RawTable, Record, gather_columns
from etmm.support.errors import InputError, unknown


def read_sheets(data: bytes) -> dict[str, list[Record]]:
    """For every sheet, the rows that hold anything, padded to one width."""
    from openpyxl import load_workbook

    sheets = {}
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some writers declare a wrong size
                rows = sheet.iter_rows(values_only=True)
                sheets[sheet.title] = [[_text(value) for value in row] for row in rows]
    except Exception as error:  # openpyxl lets the errors of every layer below it through
        raise InputError(f"the workbook is damaged ({error})") from None
    return {title: _records(rows) for title, rows in sheets.items()}


def _text(value: Any) -> str:
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip(PADDING)


def _records(rows: list[list[str]]) -> list[Record]:
    """Without the empty rows, and the empty columns at either side."""
    used = {index for cells in rows for index, cell in enumerate(cells) if cell}
    left, right = min(used, default=0), max(used, default=0) + 1
    records = []
    for line, row in enumerate(rows, start=1):
        if any(row):
            cells = (row + [""] * right)[left:right]
            is_comment = is_comment_mark(cells[0]) and not any(cells[1:])
            records.append(Record(line, cells, is_comment))
    return records


def _likeliest_sheet(sheets: dict[str, list[Record]], notes: list[str]) -> str:
    """The first that names a time and two nodes, or else the first with three columns."""

    def promise(title: str) -> tuple[bool, bool]:
        head = sheets[title][:20]
        is_named = any(Header(record.cells).roles_named == 3 for record in head)
        return is_named, len(head[0].cells) >= 3

    filled = [title for title, records in sheets.items() if records]
    if not filled:
        raise InputError("the file is empty")
    title = max(filled, key=promise)
    if len(filled) > 1:
        others = ", ".join(repr(other) for other in filled if other != title)
        notes.append(f"read sheet {title!r} alone, not {others}; for another, set --sheet")
    return title


def _named_sheet(titles: list[str], wanted: str) -> str:
    """By its name, in any letter case, or else by its number."""
    if wanted in titles:
        return wanted
    for title in titles:
        if title.casefold() == wanted.casefold():
            return title
    if wanted.isdecimal() and 1 <= int(wanted) <= len(titles):
        return titles[int(wanted) - 1]
    raise unknown("sheet", wanted, titles)


def read_workbook(data: bytes, sheet: str, notes: list[str]) -> RawTable:
    sheets = read_sheets(data)
    title = _named_sheet(list(sheets), sheet) if sheet else _likeliest_sheet(sheets, notes)
    if not sheets[title]:
        raise InputError(f"the sheet {title!r} is empty")
    start = find_start(sheets[title][:HEAD_RECORDS])
    events = [row for row in sheets[title] if row.line >= start.line and not row.is_comment]
    columns, lines = gather_columns(events, start.width)
    return RawTable(
        header=start.header,
        columns=columns,
        lines=lines,
        form=f"xlsx sheet {title!r}",
        line_word="row",
        skipped={"title": start.titles} if start.titles else {},
        units=start.units,
        is_na_bare=True,
    )
