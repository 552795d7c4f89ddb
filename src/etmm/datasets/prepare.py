"""Reading a dataset as its registry entry says, and checking its size."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pyarrow.compute as pc

from etmm.core.graph import size_of
from etmm.reading.layout.choice import find_column
from etmm.reading.layout.roles import parse_columns
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import RawTable, as_text, matches
from etmm.reading.read import Reading, read_file
from etmm.support.errors import InputError


def read_dataset(path: str, entry: Mapping[str, Any]) -> Reading:

    def prepare(table: RawTable) -> RawTable:
        for name, pattern in entry["drop"].items():
            table = table.without(_where(table, name, pattern), f"{name} matches {pattern}")
        for name, pattern in entry["reverse"].items():
            table = _reverse(table, _where(table, name, pattern), entry["columns"])
        return table

    reading = read_file(path, ReadOptions.among(entry), entry["member"], prepare)
    found = size_of(reading.graph)
    wrong = [f"{found[key]} {key}, not {n}" for key, n in entry["size"].items() if found[key] != n]
    if wrong and entry["is_pinned"]:
        raise InputError(f"{path} does not match the registry: it has {'; '.join(wrong)}")
    return replace(reading, notes=reading.notes + [f"differs from the paper: {x}" for x in wrong])


def _where(table: RawTable, name: str, pattern: str) -> Any:
    return matches(as_text(table.columns[find_column(table, name)]), pattern)


def _reverse(table: RawTable, rows: Any, columns: str) -> RawTable:
    a, b = (find_column(table, parse_columns(columns)[role]) for role in ("source", "target"))
    swapped = list(table.columns)
    swapped[a] = pc.if_else(rows, table.columns[b], table.columns[a])
    swapped[b] = pc.if_else(rows, table.columns[a], table.columns[b])
    return replace(table, columns=swapped)
