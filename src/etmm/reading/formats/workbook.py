"""A table from an xlsx workbook."""

import datetime
import io
import warnings
from typing import Any, NamedTuple

from etmm.reading.formats.dialects import is_comment_mark
from etmm.reading.formats.preamble import HEAD_RECORDS, find_start
from etmm.reading.layout.names import Header
from etmm.reading.raw_table import PADDING, UNCALCULATED, RawTable, Record, gather_columns
from etmm.support.errors import InputError, log, plural, unknown


class Sheet(NamedTuple):
    records: list[Record]  # the rows that hold anything, padded to one width
    is_visible: bool


def read_sheets(data: bytes) -> dict[str, Sheet]:
    from openpyxl import load_workbook

    sheets = {}
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = load_workbook(io.BytesIO(data), read_only=True)
            of_values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for sheet in book.worksheets:
                rows = _texts(sheet, of_values[sheet.title])
                sheets[sheet.title] = Sheet(_records(rows), sheet.sheet_state == "visible")
    except Exception as error:  # openpyxl lets the errors of every layer below it through
        raise InputError(f"the workbook is damaged ({error})") from None
    return sheets


def _texts(sheet: Any, of_values: Any) -> list[list[str]]:
    """openpyxl gives either formulas or their values, so a sheet with formulas is read twice."""
    rows, formulas = [], []
    sheet.reset_dimensions()  # some writers declare a wrong size
    for row, cells in enumerate(sheet.iter_rows()):
        rows.append([_text(cell.value) for cell in cells])
        formulas += [(row, column) for column, cell in enumerate(cells) if cell.data_type == "f"]
    if formulas:
        of_values.reset_dimensions()
        stored = list(of_values.iter_rows())
        for row, column in formulas:
            cell = stored[row][column]
            is_uncalculated = cell.value is None and cell.data_type == "n"  # empty text has a type
            rows[row][column] = UNCALCULATED if is_uncalculated else _text(cell.value)
    return rows


def _text(value: Any) -> str:
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip(PADDING)


def _records(rows: list[list[str]]) -> list[Record]:
    """The rows that hold anything, without the empty columns at either side."""
    used = {index for cells in rows for index, cell in enumerate(cells) if cell}
    left, right = min(used, default=0), max(used, default=0) + 1
    records = []
    for line, row in enumerate(rows, start=1):
        if any(row):
            cells = (row + [""] * right)[left:right]
            is_comment = is_comment_mark(cells[0]) and not any(cells[1:])
            records.append(Record(line, cells, is_comment))
    return records


def _likeliest_sheet(sheets: dict[str, Sheet]) -> str:
    """The first visible sheet that names a time and two nodes, or else that has three columns."""

    def promise(title: str) -> tuple[bool, bool, bool]:
        head = sheets[title].records[:20]
        is_named = any(Header(record.cells).fields_named == 3 for record in head)
        return sheets[title].is_visible, is_named, len(head[0].cells) >= 3

    filled = [title for title, sheet in sheets.items() if sheet.records]
    if not filled:
        raise InputError("the file is empty")
    title = max(filled, key=promise)
    if len(filled) > 1:
        others = ", ".join(repr(other) for other in filled if other != title)
        log.warning(f"read sheet {title!r} alone, not {others}; for another, set --sheet")
    return title


def _named_sheet(titles: list[str], wanted: str) -> str:
    """The title of a sheet that is given by its name, in any letter case, or by its number."""
    if wanted in titles:
        return wanted
    for title in titles:
        if title.casefold() == wanted.casefold():
            return title
    if wanted.isdecimal() and 1 <= int(wanted) <= len(titles):
        return titles[int(wanted) - 1]
    raise unknown("sheet", wanted, titles)


def _check_formulas(records: list[Record]) -> None:
    """Beside other values, such formulas count as missing, and matter only if they are used."""
    rows = [record for record in records if UNCALCULATED in record.cells]
    if not rows:
        return
    problem = (
        f"formulas have no stored value in {plural(len(rows), 'row')}, from row {rows[0].line} on; "
        "open the workbook in a spreadsheet program, and save it"
    )
    if any(set(row.cells) <= {"", UNCALCULATED} for row in rows):
        raise InputError(problem)
    log.warning(problem)


def read_workbook(data: bytes, sheet: str) -> RawTable:
    sheets = read_sheets(data)
    title = _named_sheet(list(sheets), sheet) if sheet else _likeliest_sheet(sheets)
    records = sheets[title].records
    if not records:
        raise InputError(f"the sheet {title!r} is empty")
    _check_formulas(records)
    start = find_start(records[:HEAD_RECORDS])
    events = [row for row in records if row.line >= start.line and not row.is_comment]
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
