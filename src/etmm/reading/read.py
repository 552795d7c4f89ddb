"""The one reader of event files."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from etmm.reading.advice import Adviser, layout_of
from etmm.reading.direction import ONE_WAY, Direction, is_one_way
from etmm.reading.events import graph_from_table
from etmm.reading.formats.attributes import has_attributes, read_attributes
from etmm.reading.formats.decode import to_utf8
from etmm.reading.formats.delimited import read_delimited
from etmm.reading.formats.typed import read_parquet, read_parquet_folder
from etmm.reading.formats.unpack import STANDARD_INPUT, is_zip, read_bytes
from etmm.reading.formats.workbook import read_workbook
from etmm.reading.layout.leftovers import mention_leftovers
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import Question, RawTable
from etmm.reading.spelt_dates import with_its_header
from etmm.reading.summary import Reading, in_a_line
from etmm.support.errors import InputError, log, plural
from etmm.support.notes import about

Prepare = Callable[[RawTable], RawTable]


def read_file(
    path: Path | str,
    options: ReadOptions,
    member: str | None = None,
    prepare: Prepare | None = None,
    direction: Direction = Direction.UNSAID,
) -> Reading:
    """`member` is a file within a zip archive, and `prepare` a step before the roles are chosen."""
    with reading(path) as notes:
        source = _Source(path, member, prepare)
        adviser = Adviser(source.table, options)
        try:
            table = source.table(options)
            notes += source.notes
            layout = layout_of(table, options, notes)
            graph, roles, skipped = graph_from_table(table, layout, options, notes)
        except Question as question:
            raise InputError(adviser.message_for(question)) from None
        if options.columns is None:
            mention_leftovers(table, layout, adviser.failure, notes)
        if direction is Direction.USED and is_one_way(graph):
            notes.append(ONE_WAY)
        notes[:] = dict.fromkeys(notes)
        layout = layout._replace(roles=roles)
        read = Reading(graph, table.form, table.header, len(table.columns), layout, skipped, notes)
        line = in_a_line(read, direction)
        log.info("%s: %s", _name_of(path), line, extra=about(re.sub(r"[\d.-]+", "", line)))
    return read


class _Source:
    """A file that is read once, though the offers for it may need it parsed again."""

    def __init__(self, path: Path | str, member: str | None, prepare: Prepare | None) -> None:
        is_folder = path != STANDARD_INPUT and Path(path).is_dir()
        self._content = Path(path) if is_folder else read_bytes(path, member)
        self._prepare = prepare
        self._table: RawTable | None = None
        self.notes: list[str] = []

    def table(self, options: ReadOptions) -> RawTable:
        """The first table that comes of it serves from then on, and the bytes are let go."""
        if self._table is None:
            table = _parse(self._content, options, self.notes)
            if options.time_format:
                table = with_its_header(table, options.time_format)
            self._table = self._prepare(table) if self._prepare else table
            self._content = b""
        return self._table


def _parse(content: bytes | Path, options: ReadOptions, notes: list[str]) -> RawTable:
    if isinstance(content, bytes) and is_zip(content):
        table = read_workbook(content, str(options.sheet or ""), notes)
    elif options.sheet is not None:
        raise InputError("--sheet chooses a sheet of a workbook, and this is none")
    elif isinstance(content, Path):
        table = read_parquet_folder(content)
    elif content.startswith(b"PAR1"):
        table = read_parquet(content)
    else:
        text = to_utf8(content, options.encoding, notes)
        if has_attributes(text):
            table = read_attributes(text)
        else:
            table = read_delimited(text, bool(options.drop_incomplete), notes)
    if "title" in table.skipped:
        notes.append(f"skipped {plural(table.skipped['title'], 'title row')} above the table")
    if table.units:
        notes.append("skipped a row of units or dashes under the header")
    return table


def _name_of(path: Path | str) -> str:
    return "standard input" if path == STANDARD_INPUT else os.fspath(path)


@contextmanager
def reading(path: Path | str) -> Iterator[list[str]]:
    """Collect notes about a file, and put its name before them and before any error."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    notes: list[str] = []
    try:
        yield notes
    except InputError as error:
        raise InputError(f"{_name_of(path)}: {error}") from None
    for note in notes:
        topic = re.sub(r"'[^']*'|\d+ \w+|\d+", "", note)
        log.warning("%s: %s", _name_of(path), note, extra=about(topic))
