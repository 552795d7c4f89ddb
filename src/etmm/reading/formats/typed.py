"""A table from typed columns: Parquet and Arrow."""

from pathlib import Path
from typing import Any
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.formats.unpack import check_size, read_bytes
from etmm.reading.raw_table import Column, RawTable, as_text
from etmm.support.errors import InputError, plural
from etmm.support.files import files_in
from etmm.support.shapes import within
from etmm.support.threads import can_start_threads


def plain_column(column: Column) -> Column:
    """Complete integers as they are; all else as the text that a file would hold."""
    arrow_type = column.type
    if pa.types.is_dictionary(arrow_type):
        values = (
            pa.string() if pa.types.is_string_view(arrow_type.value_type) else arrow_type.value_type
        )
        return plain_column(pc.cast(pc.cast(column, pa.dictionary(pa.int64(), values)), values))
    if pa.types.is_signed_integer(arrow_type) and not column.null_count:
        return pc.cast(column, pa.int64())
    if pa.types.is_timestamp(arrow_type):
        column = pc.cast(column, pa.timestamp(arrow_type.unit, arrow_type.tz and "UTC"))
    elif pa.types.is_duration(arrow_type):
        column = pc.cast(pc.cast(column, pa.int64()), pa.timestamp(arrow_type.unit))
    elif pa.types.is_floating(arrow_type):
        column = pc.if_else(pc.is_nan(column), None, column)
        # Arrow would write a large whole number with an exponent.
        is_whole = pc.and_(pc.equal(pc.floor(column), column), pc.less(pc.abs(column), 2.0**53))
        whole = pc.cast(pc.if_else(is_whole, column, None), pa.int64())
        column = pc.coalesce(as_text(whole), as_text(column))
    try:
        return pc.fill_null(as_text(column), "")
    except pa.ArrowException:  # lists, structs or bytes: an error only if the column is used
        return pa.chunked_array([pa.repeat("", len(column))])


def read_parquet(data: bytes) -> RawTable:
    return _as_raw_table(_arrow_table(data), "Parquet")


def read_parquet_folder(folder: Path) -> RawTable:
    """The parts that Spark and others write. A folder such as `day=3` gives its parts a column."""
    files = files_in(folder)
    check_size(sum(file.stat().st_size for file in files))
    if not files:
        raise InputError("this is a folder, and it holds no Parquet file")
    parts, size = [], 0
    for file in files:
        place, data = file.relative_to(folder), read_bytes(file)
        if not data.startswith(b"PAR1"):
            raise InputError(
                f"a folder is read as the parts of one Parquet file, but {place} is none"
            )
        with within(str(place)):
            part = _with_partitions(_arrow_table(data), place)
        size += part.nbytes
        check_size(size)
        parts.append(part)
    try:
        table = pa.concat_tables(parts, promote_options="permissive")
    except pa.ArrowException as error:
        raise InputError(f"the folder's parts do not have the same columns ({error})") from None
    return _as_raw_table(table, f"a folder of {plural(len(files), 'Parquet file')}")


def _with_partitions(part: Any, place: Path) -> Any:
    for folder in place.parent.parts:
        name, is_partition, value = folder.partition("=")
        if is_partition and unquote(name) not in part.column_names:
            cell = "" if value == "__HIVE_DEFAULT_PARTITION__" else unquote(value)
            part = part.append_column(unquote(name), pa.repeat(cell, part.num_rows))
    return part


def _arrow_table(data: bytes) -> Any:
    from pyarrow import parquet

    try:
        file = parquet.ParquetFile(pa.BufferReader(data))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_size(sum(group.total_byte_size for group in groups))
        check_size(8 * file.metadata.num_rows * file.metadata.num_columns)
        return file.read(use_threads=can_start_threads())
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(f"the Parquet file is damaged ({error})") from None


def _as_raw_table(table: Any, form: str) -> RawTable:
    if not table.num_rows:
        raise InputError("the file has a header but no events")
    try:
        header, columns = table.column_names, [plain_column(column) for column in table.columns]
    except (pa.ArrowException, UnicodeError) as error:
        raise InputError(f"the Parquet file is damaged ({error})") from None
    return RawTable(header, columns, range(1, table.num_rows + 1), form, "row")
