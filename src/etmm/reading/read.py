"""The one reader of event files."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from etmm.reading.advice import Adviser, layout_of
from etmm.reading.direction import ONE_WAY, Direction, is_one_way
from etmm.reading.events import graph_from_table
from etmm.reading.fields import MEMBERS, parse_columns
from etmm.reading.formats.attributes import has_attributes, read_attributes
from etmm.reading.formats.decode import to_utf8
from etmm.reading.formats.delimited import read_delimited
from etmm.reading.formats.typed import read_parquet, read_parquet_folder
from etmm.reading.formats.unpack import STANDARD_INPUT, is_zip, read_bytes
from etmm.reading.formats.workbook import read_workbook
from etmm.reading.layout.joined_ids import with_joined_ids
from etmm.reading.layout.leftovers import mention_leftovers
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import Question, RawTable
from etmm.reading.spelt_dates import with_its_header
from etmm.reading.summary import Reading, columns_used, in_a_line
from etmm.support.errors import InputError, log, plural
from etmm.support.notes import about, once_each
from etmm.support.shapes import within

Prepare = Callable[[RawTable], RawTable]


def read_file(
    path: Path | str,
    options: ReadOptions,
    member: str | None = None,
    prepare: Prepare | None = None,
    direction: Direction = Direction.UNSAID,
) -> Reading:
    """`member` is a file within a zip archive, and `prepare` a step before fields are chosen."""
    with reading(path):
        source = _Source(path, member, prepare)
        adviser = Adviser(source.table, options)
        try:
            table = source.table(options)
            layout = layout_of(table, options)
            graph, fields, skipped, clock_columns = graph_from_table(table, layout, options)
        except Question as question:
            raise InputError(adviser.message_for(question)) from None
        if options.columns is None:
            mention_leftovers(table, layout, adviser.failure)
        if direction is Direction.USED and is_one_way(graph):
            log.warning(ONE_WAY)
        layout = layout._replace(fields=fields)
        width = len(table.columns)
        read = Reading(graph, table.form, table.header, width, layout, skipped, clock_columns)
        # Files are summed up together only if they were read alike.
        manner = f"{columns_used(read)} {graph.clock.unit} {graph.clock.dates}"
        log.info(in_a_line(read, direction), extra=about(manner))
    return read


class _Source:
    """A file that is read once, though the offers for it may need it parsed again."""

    def __init__(self, path: Path | str, member: str | None, prepare: Prepare | None) -> None:
        is_folder = path != STANDARD_INPUT and Path(path).is_dir()
        self._content = Path(path) if is_folder else read_bytes(path, member)
        self._prepare = prepare
        self._table: RawTable | None = None

    def table(self, options: ReadOptions) -> RawTable:
        """The first table that comes of it serves from then on, and the bytes are let go."""
        if self._table is None:
            table = _parse(self._content, options)
            if options.time_format:
                table = with_its_header(table, options.time_format)
            if options.columns:
                table = with_joined_ids(table, options.columns, options.separator)
            self._table = self._prepare(table) if self._prepare else table
            self._content = b""
        return self._table


def _parse(content: bytes | Path, options: ReadOptions) -> RawTable:
    if isinstance(content, bytes) and is_zip(content):
        table = read_workbook(content, str(options.sheet or ""))
    elif options.sheet is not None:
        raise InputError("--sheet chooses a sheet of a workbook, and this is none")
    elif isinstance(content, Path):
        table = read_parquet_folder(content)
    elif content.startswith(b"PAR1"):
        table = read_parquet(content)
    else:
        text = to_utf8(content, options.encoding)
        if has_attributes(text):
            table = read_attributes(text)
        else:
            has_members = options.columns is not None and MEMBERS in parse_columns(options.columns)
            table = read_delimited(text, bool(options.drop_incomplete), has_members)
    if "title" in table.skipped:
        log.warning(f"skipped {plural(table.skipped['title'], 'title row')} above the table")
    if table.units:
        log.warning("skipped a row of units or dashes under the header")
    return table


def _name_of(path: Path | str) -> str:
    return "standard input" if path == STANDARD_INPUT else os.fspath(path)


@contextmanager
def reading(path: Path | str) -> Iterator[None]:
    """Put a file's name before the notes about it, and before any error."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, not {type(path).__name__}")
    with within(_name_of(path)), once_each(_name_of(path)):
        yield
