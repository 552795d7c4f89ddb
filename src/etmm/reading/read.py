"""The one reader of event files."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from etmm.core.graph import Graph
from etmm.reading.events import graph_from_table
from etmm.reading.formats.decode import to_utf8
from etmm.reading.formats.delimited import read_delimited
from etmm.reading.formats.typed import read_parquet
from etmm.reading.formats.unpack import STANDARD_INPUT, is_zip, read_bytes
from etmm.reading.formats.workbook import read_workbook
from etmm.reading.layout.choice import Layout, choose_layout
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import RawTable
from etmm.support.errors import InputError, log, plural


@dataclass(frozen=True)
class Reading:
    """A graph, and what was understood on the way to it."""

    graph: Graph
    form: str
    header: list[str] | None
    layout: Layout
    skipped: dict[str, int]
    notes: list[str]


def read_file(
    path: Path | str,
    options: ReadOptions,
    member: str | None = None,
    prepare: Callable[[RawTable], RawTable] | None = None,
) -> Reading:
    with reading(path) as notes:
        table = _read_table(read_bytes(path, member), options, notes)
        if prepare is not None:
            table = prepare(table)
        if "title" in table.skipped:
            notes.append(f"skipped {plural(table.skipped['title'], 'title row')} above the table")
        if table.units:
            notes.append("skipped a row of units under the header")
        layout = choose_layout(table, options.columns, notes)
        graph, skipped = graph_from_table(table, layout, options, notes)
    return Reading(graph, table.form, table.header, layout, skipped, notes)


def _read_table(data: bytes, options: ReadOptions, notes: list[str]) -> RawTable:
    if data.startswith(b"PAR1"):
        return read_parquet(data)
    if is_zip(data):
        return read_workbook(data, notes)
    return read_delimited(
        to_utf8(data, options.encoding, notes), bool(options.drop_incomplete), notes
    )


@contextmanager
def reading(path: Path | str) -> Iterator[list[str]]:
    """Collect notes about a file, and put its name before them and before any error."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    name = "standard input" if path == STANDARD_INPUT else os.fspath(path)
    notes: list[str] = []
    try:
        yield notes
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    for note in notes:
        log.warning("%s: %s", name, note)
