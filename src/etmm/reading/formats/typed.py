"""A table from typed columns: Parquet and Arrow."""

import pyarrow as pa
import pyarrow.compute as pc

from etmm.reading.formats.unpack import check_size
from etmm.reading.raw_table import Column, RawTable, as_text
from etmm.support.errors import InputError


def plain_column(column: Column) -> Column:
    """Complete integers as they are; all else as the text that a file would hold."""
    kind = column.type
    if pa.types.is_dictionary(kind):
        values = pa.string() if pa.types.is_string_view(kind.value_type) else kind.value_type
        return plain_column(pc.cast(pc.cast(column, pa.dictionary(pa.int64(), values)), values))
    if pa.types.is_signed_integer(kind) and not column.null_count:
        return pc.cast(column, pa.int64())
    if pa.types.is_timestamp(kind):
        column = pc.cast(column, pa.timestamp(kind.unit, kind.tz and "UTC"))
    elif pa.types.is_duration(kind):
        column = pc.cast(pc.cast(column, pa.int64()), pa.timestamp(kind.unit))
    elif pa.types.is_floating(kind):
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
    from pyarrow import parquet

    try:
        file = parquet.ParquetFile(pa.BufferReader(data))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        check_size(sum(group.total_byte_size for group in groups))
        check_size(8 * file.metadata.num_rows * file.metadata.num_columns)
        table = file.read()
        header, columns = table.column_names, [plain_column(column) for column in table.columns]
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise InputError(f"the Parquet file is damaged ({error})") from None
    if not table.num_rows:
        raise InputError("the file has a header but no events")
    return RawTable(header, columns, range(1, table.num_rows + 1), "Parquet", "row")
