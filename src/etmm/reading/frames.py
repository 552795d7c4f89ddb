"""Events from a data frame."""

from collections.abc import Collection, Hashable, Mapping
from typing import Any

import pyarrow as pa

from etmm.core.graph import Graph
from etmm.reading.events import graph_from_table
from etmm.reading.fields import LAYER, Fields, members_in
from etmm.reading.formats.typed import plain_column
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.names import Header
from etmm.reading.layout.profile import Profile
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import Column, RawTable
from etmm.reading.selecting import subject_of
from etmm.reading.summary import Reading, in_a_line
from etmm.support.errors import InputError, log, unknown
from etmm.support.notes import once_each

# A tuple is an id, as in the grids of networkx.
_SEVERAL = ("Interval", "list", "set", "dict", "ndarray")


@once_each()
def graph_from_frame(
    frame: Any, columns: Mapping[str, Hashable], may_have_end: bool, options: ReadOptions
) -> Graph:
    """`columns` names each field's. With `may_have_end`, a column named `end` is used."""
    is_pandas = hasattr(frame, "iloc") and hasattr(frame, "columns")
    if not is_pandas:
        frame = _arrow_table(frame)
    names = list(frame.columns if is_pandas else frame.column_names)
    _check_names(names, list(columns.values()))
    if not len(frame):
        raise InputError("the data frame has no events")

    spare = [name for name in names if name not in columns.values() and names.count(name) == 1]
    if (
        may_have_end
        and "end" in spare
        and Profile(plain_column(typed_column(frame, "end"))).has_times
    ):
        columns = {**columns, "end": "end"}
    elif may_have_end:
        _mention_spare_columns(spare)
    if LAYER in spare and LAYER not in columns:
        log.warning("column 'layer' is not used; layers='layer' would use it")
    fields = {field: names.index(name) for field, name in columns.items()}
    table = _table_of(frame, names, fields, options)
    graph, fields, skipped, _ = graph_from_table(table, Layout(fields), options)
    reading = Reading(graph, table.form, table.header, len(names), Layout(fields), skipped, {})
    log.info(in_a_line(reading))
    return graph


def _table_of(frame: Any, names: list[Hashable], fields: Fields, options: ReadOptions) -> RawTable:
    """Only the columns that have a field, or that a condition names, are converted."""
    header = [str(name) for name in names]
    tested = [
        subject_of(condition, header, fields, len(names)) for condition in options.conditions()
    ]
    used = {*fields.values(), *(index for index in tested if isinstance(index, int))}
    typed = {i: typed_column(frame, names[i], may_list=i in members_in(fields)) for i in used}
    unused = pa.chunked_array([pa.nulls(len(frame))])
    return RawTable(
        header=header,
        columns=[plain_column(typed[i]) if i in used else unused for i in range(len(names))],
        lines=range(len(frame)),
        form="data frame",
        line_word="row at position",
        single_floats=pa.types.is_float32(typed[fields["time"]].type),
        lists=[index for index in used if pa.types.is_nested(typed[index].type)],
        undated=[index for index in used if pa.types.is_duration(typed[index].type)],
    )


def _check_names(names: list[Hashable], wanted: list[Hashable]) -> None:
    for name in wanted:
        if name not in names:
            raise unknown("column", name, map(str, names))
        if names.count(name) > 1 or wanted.count(name) > 1:
            raise InputError(f"column {name!r} occurs twice")


def _mention_spare_columns(spare: list[Hashable]) -> None:
    header = Header([str(name) for name in spare])
    for field, indices in (("end", header.ends), ("duration", header.durations)):
        for name in (spare[index] for index in indices):
            log.warning(f"column {name!r} is not used; {field}={name!r} would use it")


def _arrow_table(stream: Any) -> Any:
    try:
        return pa.RecordBatchReader.from_stream(stream).read_all()
    except (TypeError, pa.ArrowException):
        type_name = type(stream).__name__
        raise InputError(
            f"from_frame takes a data frame or an Arrow stream, not {type_name}"
        ) from None


def typed_column(frame: Any, name: Hashable, may_list: bool = False) -> Column:
    """With `may_list`, a cell may be a collection of ids."""
    if may_list and not isinstance(frame, pa.Table) and frame[name].map(_is_a_collection).any():
        lists = [[*map(id_text, cell)] if _is_a_collection(cell) else [] for cell in frame[name]]
        return pa.chunked_array([pa.array(lists, pa.list_(pa.string()))])
    if isinstance(frame, pa.Table):
        if pa.types.is_nested(frame[name].type) and not may_list:
            raise _unfit(name, str(frame[name].type))
        return frame[name]
    series = _simple_series(frame[name], name)
    try:
        array = pa.array(series, from_pandas=True)
    except (pa.ArrowException, OverflowError):  # of mixed types
        array = pa.array(series.astype(object).map(id_text).where(series.notna(), ""), pa.string())
    if pa.types.is_nested(array.type):
        if series.dtype != object:
            raise _unfit(name, str(array.type))
        array = pa.array(series.map(str).where(series.notna(), ""), pa.string())
    return array if isinstance(array, pa.ChunkedArray) else pa.chunked_array([array])


def _is_a_collection(cell: Any) -> bool:
    return isinstance(cell, Collection) and not isinstance(cell, str | bytes)


def _simple_series(series: Any, name: Hashable) -> Any:
    """Turn categories into their values, and periods into their starts. Refuse collections."""
    if series.dtype == "category":
        values_type = object if series.hasnans else series.cat.categories.dtype
        series = series.astype(values_type).infer_objects()
    if str(series.dtype).startswith("period"):
        series = series.dt.start_time
    if series.dtype == object or str(series.dtype).startswith("interval"):
        for cell_type in set(map(type, series)):
            if cell_type.__name__ in _SEVERAL:
                raise _unfit(name, cell_type.__name__)
    return series


def _unfit(name: Hashable, type_name: str) -> InputError:
    return InputError(f"column {name!r} must hold one time or id in each cell, not a {type_name}")


def id_text(value: Any) -> str:
    """An id as text. A float that is whole is the same node as the integer.

    >>> id_text(1.0), id_text(2e16), id_text("1.0")
    ('1', '2e+16', '1.0')
    """
    return str(value) if isinstance(value, str) else str(value).removesuffix(".0")
