"""Result tables: UTF-8 TSV with a header, and NA for what is missing."""

import csv
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, TextIO

from etmm.support.files import replacing

Table = dict[str, list[Any]]
Row = dict[str, str]
MISSING = "NA"
_NEEDS_QUOTES = re.compile(r'^"|[\t\r\n]')


def _cell(value: Any) -> str:
    """Quoted only where it must be, unlike `csv`, so that `cut` shows a JSON list as it is."""
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"' if _NEEDS_QUOTES.search(value) else value
    if isinstance(value, float):
        return MISSING if math.isnan(value) else f"{value:.12g}"
    return MISSING if value is None else str(value)


def print_rows(stream: TextIO, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    stream.writelines("\t".join(map(_cell, row)) + "\n" for row in chain([header], rows))


def write_rows(path: Path, header: Iterable[str], rows: Iterable[Iterable[Any]]) -> None:
    with replacing(path) as partial, partial.open("w", encoding="utf-8", newline="") as stream:
        print_rows(stream, header, rows)


def rows_of(table: Mapping[str, Sequence[Any]]) -> Iterable[tuple[Any, ...]]:
    return zip(*table.values(), strict=True)


def write_table(path: Path, table: Table) -> None:
    write_rows(path, table, rows_of(table))


def read_cells(path: Path) -> list[list[str]]:
    csv.field_size_limit(2**31 - 1)  # a hub's signature is long
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.reader(stream, delimiter="\t"))


def read_rows(path: Path) -> list[Row]:
    """Cells stay text, so that a dataset named `NA` or `007` keeps its name."""
    header, *rows = read_cells(path)
    return [dict(zip(header, row, strict=True)) for row in rows]


def number(cell: str) -> float:
    return math.nan if cell == MISSING else float(cell)
