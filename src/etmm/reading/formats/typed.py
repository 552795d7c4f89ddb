"""A table from typed columns: Parquet and Arrow."""

import json
import uuid
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.formats.unpack import check_size, read_bytes
from etmm.reading.raw_table import Column, RawTable, as_text
from etmm.support.errors import InputError, plural
from etmm.support.files import files_in
from etmm.support.shapes import within
from etmm.support.threads import can_start_threads

_VERSIONED = {"Delta Lake": "_delta_log", "Hudi": ".hoodie", "Iceberg": "metadata/*.metadata.json"}


def plain_column(column: Column) -> Column:
    """Complete integers as they are; all else as the text that a file would hold."""
    arrow_type = column.type
    if pa.types.is_dictionary(arrow_type):
        values = (
            pa.string() if pa.types.is_string_view(arrow_type.value_type) else arrow_type.value_type
        )
        return plain_column(pc.cast(pc.cast(column, pa.dictionary(pa.int64(), values)), values))
    if _is_uuid(arrow_type):
        return _uuids_as_text(column)
    if _is_list(arrow_type):
        return _lists_as_text(column)
    if pa.types.is_float16(arrow_type):  # with which Arrow does not compute
        return plain_column(pc.cast(column, pa.float32()))
    if pa.types.is_signed_integer(arrow_type) and not column.null_count:
        return pc.cast(column, pa.int64())
    if pa.types.is_decimal(arrow_type):  # 7.0000000000 is the id 7
        return pc.fill_null(pc.replace_substring_regex(_in_digits(column), r"\.0*$", ""), "")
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
    except pa.ArrowException:  # structs or bytes: an error only if the column is used
        return pa.chunked_array([pa.repeat("", len(column))])


def _is_list(arrow_type: Any) -> bool:
    lists = pa.ListType | pa.LargeListType | pa.FixedSizeListType
    return isinstance(arrow_type, lists | pa.ListViewType | pa.LargeListViewType)


def _in_digits(decimals: Column) -> Column:
    """Arrow would write 0 with ten decimals as 0E-10."""
    return pc.replace_substring_regex(as_text(decimals), r"^0E-\d+$", "0")


def _is_uuid(arrow_type: Any) -> bool:
    return bool(getattr(arrow_type, "storage_type", arrow_type) == pa.binary(16))


def _uuids_as_text(column: Column) -> Column:
    encoded = pc.dictionary_encode(pc.cast(column, pa.binary(16))).combine_chunks()
    texts = [str(uuid.UUID(bytes=value)) for value in encoded.dictionary.to_pylist()]
    return pa.chunked_array([pc.fill_null(pa.array(texts, pa.string()).take(encoded.indices), "")])


def _lists_as_text(column: Column) -> Column:
    """Each list as JSON, which gives its items back exactly. An empty one is missing."""
    lists = column.combine_chunks()
    lengths = pc.fill_null(pc.list_value_length(lists), 0).to_numpy()
    items = as_text(plain_column(pa.chunked_array([lists.flatten()])))
    items = pc.replace_substring(pc.replace_substring(items, "\\", "\\\\"), '"', '\\"')
    offsets = pa.array(np.append(0, np.cumsum(lengths)), pa.int32())
    joined = pc.binary_join(pa.ListArray.from_arrays(offsets, items.combine_chunks()), '", "')
    in_brackets = pc.binary_join_element_wise('["', joined, '"]', "")
    return pa.chunked_array([pc.if_else(lengths > 0, in_brackets, "")])


def _simplified(table: Any) -> Any:
    """Turn periods into their starts, and dictionaries into values, so that parts can join."""
    for index, field in enumerate(table.schema):
        extension = getattr(field.type, "extension_name", "").encode()
        if (extension or (field.metadata or {}).get(b"ARROW:extension:name")) == b"pandas.period":
            table = table.set_column(index, field.name, _starts_of_periods(table[index], field))
        elif pa.types.is_dictionary(field.type):
            values = pc.cast(table[index], field.type.value_type)
            table = table.set_column(index, field.name, values)
    return table


def _starts_of_periods(column: Column, field: Any) -> Column:
    import pandas as pd

    if isinstance(field.type, pa.BaseExtensionType):  # as pandas has made the type known
        frequency = field.type.freq
    else:
        frequency = json.loads(field.metadata[b"ARROW:extension:metadata"])["freq"]
    ordinals = pc.fill_null(pc.cast(column, pa.int64()), pd.NaT.value).to_numpy()
    return pa.array(pd.PeriodIndex.from_ordinals(ordinals, freq=frequency).start_time)


def read_parquet(data: bytes) -> RawTable:
    return _as_raw_table(_arrow_table(data), "Parquet")


def read_parquet_folder(folder: Path) -> RawTable:
    """The parts that Spark and others write. A folder such as `day=3` gives its parts a column."""
    for name, mark in _VERSIONED.items():
        is_inside_one = any(any(outer.glob(mark)) for outer in folder.resolve().parents)
        if is_inside_one or any(folder.rglob(mark)):
            raise InputError(
                f"this is a table of {name}, or a part of one, so it may hold files that the table "
                "has removed; export its current rows to Parquet or CSV"
            )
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
        file = parquet.ParquetFile(pa.BufferReader(data), coerce_int96_timestamp_unit="us")
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_size(sum(group.total_byte_size for group in groups))
        check_size(8 * file.metadata.num_rows * file.metadata.num_columns)
        table = _simplified(file.read(use_threads=can_start_threads()))
        if not (file.metadata.created_by or "").startswith("parquet-mr"):
            return table
        # The older type of times names no zone. Spark and Hive write instants in UTC.
        instants = [column.path for column in file.schema if column.physical_type == "INT96"]
        for index, name in enumerate(table.column_names):
            if name in instants:
                table = table.set_column(index, name, table[index].cast(pa.timestamp("us", "UTC")))
        return table
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(f"the Parquet file is damaged ({error})") from None


def _as_raw_table(table: Any, form: str) -> RawTable:
    if not table.num_rows:
        raise InputError("the file has a header but no events")
    try:
        header, columns = table.column_names, [plain_column(column) for column in table.columns]
    except (pa.ArrowException, UnicodeError) as error:
        raise InputError(f"the Parquet file is damaged ({error})") from None
    types = list(enumerate(table.schema.types))
    lists = [index for index, arrow_type in types if _is_list(arrow_type)]
    lengths = [index for index, arrow_type in types if pa.types.is_duration(arrow_type)]
    lines = range(1, table.num_rows + 1)
    return RawTable(header, columns, lines, form, "row", lists=lists, undated=lengths)
