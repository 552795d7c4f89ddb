"""Tables whose columns have types: data frames and Parquet files."""

from collections.abc import Hashable, Mapping
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from etmm.data.events import graph_from_table
from etmm.data.raw_table import Column, RawTable, as_text
from etmm.data.times import TimeOptions
from etmm.data.unpack import check_size
from etmm.errors import InputError, log, unknown
from etmm.graph import TemporalGraph


def _plain(column: Column) -> Column:
    """Complete integers as they are; all else as the text that a file would hold."""
    kind = column.type
    if pa.types.is_dictionary(kind):
        return _plain(pc.cast(column, kind.value_type))
    if pa.types.is_signed_integer(kind) and not column.null_count:
        return pc.cast(column, pa.int64())
    if pa.types.is_timestamp(kind):
        column = pc.cast(column, pa.timestamp(kind.unit))  # the instants in UTC
    elif pa.types.is_duration(kind):
        column = pc.cast(pc.cast(column, pa.int64()), pa.timestamp(kind.unit))
    elif pa.types.is_floating(kind):
        column = pc.if_else(pc.is_nan(column), None, column)
    try:
        return pc.fill_null(as_text(column), "")
    except pa.ArrowException:  # lists, structs or bytes: an error only if the column is used
        return pa.chunked_array([pa.repeat("", len(column))])


def read_parquet(data: bytes) -> RawTable:
    from pyarrow import parquet

    try:
        file = parquet.ParquetFile(pa.BufferReader(data))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_size(sum(group.total_byte_size for group in groups))
        check_size(8 * file.metadata.num_rows * file.metadata.num_columns)
        table = file.read()
        header, columns = table.column_names, [_plain(column) for column in table.columns]
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(f"the Parquet file is damaged ({error})") from None
    if not table.num_rows:
        raise InputError("the file has a header but no events")
    return RawTable(header, columns, range(1, table.num_rows + 1), "Parquet", "row")


def _from_series(series: Any) -> Column:
    try:
        array = pa.array(series, from_pandas=True)
    except (pa.ArrowException, OverflowError):  # of mixed types
        array = None
    if array is None or pa.types.is_nested(array.type):
        array = pa.array(series.astype(object).map(str).where(series.notna(), ""), pa.string())
    return _plain(array if isinstance(array, pa.ChunkedArray) else pa.chunked_array([array]))


def graph_from_frame(
    frame: Any, columns: Mapping[str, Hashable], date_order: str | None
) -> TemporalGraph:
    if not hasattr(frame, "iloc") or not hasattr(frame, "columns"):
        raise InputError(f"from_frame takes a pandas DataFrame, not {type(frame).__name__}")
    names = list(frame.columns)
    for name in columns.values():
        if name not in names:
            raise unknown("column", name, map(str, names))
        if names.count(name) > 1 or list(columns.values()).count(name) > 1:
            raise InputError(f"column {name!r} occurs twice")
    if not len(frame):
        raise InputError("the data frame has no events")
    chosen = [_from_series(frame[name]) for name in columns.values()]
    table = RawTable(list(columns), chosen, range(len(frame)), "data frame", "row at position")
    notes: list[str] = []
    roles = {role: index for index, role in enumerate(columns)}
    graph = graph_from_table(table, roles, TimeOptions(date_order), notes)
    for note in notes:
        log.warning("%s", note)
    return graph
