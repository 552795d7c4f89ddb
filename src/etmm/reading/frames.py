"""Events from a data frame."""

from collections.abc import Hashable, Mapping
from typing import Any

import pyarrow as pa

from etmm.core.graph import Graph
from etmm.reading.events import graph_from_table
from etmm.reading.formats.typed import plain_column
from etmm.reading.layout.choice import Layout
from etmm.reading.layout.names import Header
from etmm.reading.layout.profile import Profile
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import Column, RawTable
from etmm.support.errors import InputError, log, unknown

# A tuple is an id, as in the grids of networkx.
_SEVERAL = ("Interval", "list", "set", "dict", "ndarray")


def graph_from_frame(
    frame: Any, columns: Mapping[str, Hashable], may_have_end: bool, options: ReadOptions
) -> Graph:
    """`columns` names each role's. With `may_have_end`, a column named `end` is used."""
    if not (hasattr(frame, "iloc") and hasattr(frame, "columns")):
        frame = _arrow_table(frame)
    names = list(frame.column_names if isinstance(frame, pa.Table) else frame.columns)
    for name in columns.values():
        if name not in names:
            raise unknown("column", name, map(str, names))
        if names.count(name) > 1 or list(columns.values()).count(name) > 1:
            raise InputError(f"column {name!r} occurs twice")
    if not len(frame):
        raise InputError("the data frame has no events")
    chosen, notes = {role: _typed(frame, name) for role, name in columns.items()}, []
    spare = [name for name in names if name not in columns.values() and names.count(name) == 1]
    if (
        may_have_end
        and "end" in spare
        and Profile(plain_column(end := _typed(frame, "end"))).has_times
    ):
        chosen["end"], columns = end, {**columns, "end": "end"}
    elif may_have_end:
        header = Header(list(map(str, spare)))
        for role, found in (("end", header.ends), ("duration", header.durations)):
            notes += [
                f"column {spare[at]!r} is not used; {role}={spare[at]!r} would use it"
                for at in found
            ]
    table = RawTable(
        list(map(str, columns.values())),
        list(map(plain_column, chosen.values())),
        range(len(frame)),
        "data frame",
        "row at position",
        single_floats=pa.types.is_float32(chosen["time"].type),
    )
    layout = Layout({role: at for at, role in enumerate(chosen)})
    graph, _ = graph_from_table(table, layout, options, notes)
    for note in notes:
        log.warning("%s", note)
    return graph


def _arrow_table(stream: Any) -> Any:
    try:
        return pa.RecordBatchReader.from_stream(stream).read_all()
    except (TypeError, pa.ArrowException):
        kind = type(stream).__name__
        raise InputError(f"from_frame takes a data frame or an Arrow stream, not {kind}") from None


def _typed(frame: Any, name: Hashable) -> Column:
    if isinstance(frame, pa.Table):
        if pa.types.is_nested(frame[name].type):
            raise _unfit(name, str(frame[name].type))
        return frame[name]
    series = frame[name]
    if series.dtype == "category":
        series = (
            series.astype(object) if series.hasnans else series.astype(series.cat.categories.dtype)
        )
        series = series.infer_objects()
    if str(series.dtype).startswith("period"):
        series = series.dt.start_time
    if series.dtype == object or str(series.dtype).startswith("interval"):
        for kind in set(map(type, series)):
            if kind.__name__ in _SEVERAL:
                raise _unfit(name, kind.__name__)
    try:
        array = pa.array(series, from_pandas=True)
    except (pa.ArrowException, OverflowError):  # of mixed types
        array = pa.array(series.astype(object).map(id_text).where(series.notna(), ""), pa.string())
    if pa.types.is_nested(array.type):
        if series.dtype != object:
            raise _unfit(name, str(array.type))
        array = pa.array(series.map(str).where(series.notna(), ""), pa.string())
    return array if isinstance(array, pa.ChunkedArray) else pa.chunked_array([array])


def _unfit(name: Hashable, kind: str) -> InputError:
    return InputError(f"column {name!r} must hold one time or id in each cell, not a {kind}")


def id_text(value: Any) -> str:
    """
    >>> id_text(1.0), id_text(2e16), id_text("1.0")
    ('1', '2e+16', '1.0')
    """
    return str(value) if isinstance(value, str) else str(value).removesuffix(".0")
