"""Result tables: UTF-8 TSV with a header, and NA for what is missing."""

import bz2
import csv
import functools
import gzip
import io
import lzma
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Any, TextIO

from etmm.support.errors import log
from etmm.support.files import replacing
from etmm.support.spreadsheets import as_inert, note_on_formulas

Table = dict[str, list[Any]]
Row = dict[str, str]
MISSING = "NA"
COMPRESSORS: dict[str, Callable[[Any], Any]] = {
    ".gz": lambda file: gzip.GzipFile("", "wb", fileobj=file, mtime=0),  # the same bytes each time
    ".bz2": functools.partial(bz2.BZ2File, mode="wb"),
    ".xz": functools.partial(lzma.LZMAFile, mode="wb"),
}
_IDS_AND_LABELS = ("ego", "ego_label", "role", "source", "target", "source_label", "target_label")
_NEEDS_QUOTES = re.compile(r'^"|[\t\r\n]')


def _cell(value: Any) -> str:
    """Quoted only where it must be, unlike `csv`, so that `cut` shows a JSON list as it is."""
    if isinstance(value, str):
        if _NEEDS_QUOTES.search(value):
            return '"' + value.replace('"', '""') + '"'
        return value
    if isinstance(value, float):
        return MISSING if math.isnan(value) else f"{value:.12g}"
    return MISSING if value is None else str(value)


def print_rows(stream: TextIO, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    header = list(header)
    name_columns = [index for index, column in enumerate(header) if column in _IDS_AND_LABELS]
    changed = []
    stream.write("\t".join(map(_cell, header)) + "\n")
    for row in rows:
        cells = list(row)
        for index in name_columns:
            name = cells[index]
            if isinstance(name, str) and as_inert(name) != name:
                changed.append(name)
                cells[index] = as_inert(name)
        stream.write("\t".join(map(_cell, cells)) + "\n")
    if changed:
        log.warning("%s", note_on_formulas(changed))


def write_rows(path: Path, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    """Compressed, if the path's suffix says so."""
    compressing = COMPRESSORS.get(path.suffix.lower(), nullcontext)
    with replacing(path) as partial, partial.open("wb") as file, compressing(file) as packed:
        stream = io.TextIOWrapper(packed, encoding="utf-8", newline="")
        print_rows(stream, header, rows)
        stream.detach()  # which flushes it, and leaves the closing to the others


def rows_of(table: Mapping[str, Sequence[Any]]) -> Iterable[tuple[Any, ...]]:
    return zip(*table.values(), strict=True)


def table_of(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> Table:
    """Rows, turned into named columns."""
    return {name: [row[column] for row in rows] for column, name in enumerate(header)}


def columns_of(rows: Sequence[Row]) -> Table:
    """What `read_rows` gives, turned into named columns. There must be a row."""
    return {name: [row[name] for row in rows] for name in rows[0]}


def take_rows(table: Table, rows: Sequence[int]) -> Table:
    return {name: [column[row] for row in rows] for name, column in table.items()}


def ranking(names: Table, counts: list[int]) -> list[int]:
    """Row numbers by falling count, then by name."""
    keys = list(zip([-count for count in counts], *names.values(), strict=True))
    return sorted(range(len(keys)), key=keys.__getitem__)


def write_table(path: Path, table: Table) -> None:
    write_rows(path, table, rows_of(table))


def cells_in(stream: TextIO) -> list[list[str]]:
    csv.field_size_limit(2**31 - 1)  # a hub's signature is long
    return list(csv.reader(stream, delimiter="\t"))


def read_cells(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="") as stream:
        return cells_in(stream)


def read_rows(path: Path) -> list[Row]:
    """Cells stay text, so that a dataset named `NA` or `007` keeps its name."""
    header, *rows = read_cells(path)
    return [dict(zip(header, row, strict=True)) for row in rows]


def number(cell: str) -> float:
    return math.nan if cell == MISSING else float(cell)
