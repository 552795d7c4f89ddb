"""Reading a dataset as its registry entry says, and checking its size."""

from collections.abc import Mapping
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import size_of
from etmm.reading.layout.choice import find_column, find_fields
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import RawTable, as_text, matches
from etmm.reading.read import read_file
from etmm.reading.summary import Reading
from etmm.support.errors import InputError, log


def read_dataset(path: str, entry: Mapping[str, Any]) -> Reading:
    """`entry` is what `Dataset.reading` gives."""

    def prepare(table: RawTable) -> RawTable:
        for column, pattern in entry["drop"].items():
            table = table.without(_matching(table, column, pattern), f"{column} matches {pattern}")
        for column, pattern in entry["reverse"].items():
            table = _reverse(table, _matching(table, column, pattern), entry["columns"])
            # It has been used, so the reader need not ask about it.
            blank = pa.chunked_array([pa.repeat("", len(table.lines))])
            table = table.with_column(find_column(table, column), blank)
        return table

    reading = read_file(path, ReadOptions.among(entry), entry["member"], prepare)
    size = size_of(reading.graph)
    mismatches = []
    for measure, expected in entry["size"].items():
        if size[measure] != expected:
            mismatches.append(f"{size[measure]} {measure}, not {expected}")
    if mismatches and entry["is_pinned"]:
        raise InputError(f"{path} does not match the registry: it has {'; '.join(mismatches)}")
    for mismatch in mismatches:
        log.warning("%s: differs from the paper: %s", path, mismatch)
    return reading


def _matching(table: RawTable, column: str, pattern: str) -> Any:
    return matches(as_text(table.columns[find_column(table, column)]), pattern)


def _reverse(table: RawTable, is_reversed: Any, columns: str) -> RawTable:
    fields = find_fields(table, columns)
    sources, targets = table.columns[fields["source"]], table.columns[fields["target"]]
    table = table.with_column(fields["source"], pc.if_else(is_reversed, targets, sources))
    return table.with_column(fields["target"], pc.if_else(is_reversed, sources, targets))
