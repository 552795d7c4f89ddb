"""Events from a data frame."""

from collections.abc import Hashable, Mapping
from typing import Any

import pyarrow as pa

from etmm.core.graph import Graph
from etmm.reading.events import graph_from_table
from etmm.reading.formats.typed import plain_column
from etmm.reading.raw_table import Column, RawTable
from etmm.reading.values.times import TimeOptions
from etmm.support.errors import InputError, log, unknown


def _from_series(series: Any) -> Column:
    try:
        array = pa.array(series, from_pandas=True)
    except (pa.ArrowException, OverflowError):  # of mixed types
        array = None
    if array is None or pa.types.is_nested(array.type):
        array = pa.array(series.astype(object).map(str).where(series.notna(), ""), pa.string())
    return plain_column(array if isinstance(array, pa.ChunkedArray) else pa.chunked_array([array]))


def graph_from_frame(frame: Any, columns: Mapping[str, Hashable], date_order: str | None) -> Graph:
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
