"""A label for each node, from a file or a mapping."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from etmm.reading.formats.decode import to_utf8
from etmm.reading.formats.dialects import sniff
from etmm.reading.formats.typed import read_parquet
from etmm.reading.formats.unpack import is_zip, read_bytes
from etmm.reading.formats.workbook import read_sheets
from etmm.reading.raw_table import Record
from etmm.reading.read import reading
from etmm.support.errors import InputError, unknown
from etmm.support.kinds import TEXT, integer

Labels = Mapping[Any, Any] | Path | str


def as_labels(labels: Labels, column: str | int | None = None) -> dict[str, str]:
    """Text for text, as node ids are: the keys 7 and 7.0 label the node "7"."""
    if isinstance(labels, str | os.PathLike):
        return read_labels(labels, None, column)[0]
    if not hasattr(labels, "items"):
        raise InputError(f"labels must be a mapping or a file's path, not {type(labels).__name__}")
    if column is not None:
        raise InputError("label_column chooses a column of a file, but labels is a mapping")
    import pandas as pd

    given = ((node, label) for node, label in labels.items() if pd.isna(label) is not True)
    return _with_whole_ids({str(node): str(label) for node, label in given})


def read_labels(
    path: Path | str, encoding: str | None = None, label_column: str | int | None = None
) -> tuple[dict[str, str], list[str]]:
    """Rows that begin with a node, and notes. A header labels a node that does not exist."""
    labels: dict[str, str] = {}
    with reading(path) as notes:
        records = [each for each in _records(read_bytes(path), encoding, notes) if each.cells[1:]]
        at = _column(records, label_column, notes) if records else 1
        for line, cells, is_comment in records:
            if is_comment or len(cells) <= at or not cells[0] or not cells[at]:
                continue
            node, label = cells[0], cells[at]
            if labels.setdefault(node, label) != label:
                raise InputError(
                    f"line {line}: node {node!r} is labelled both {labels[node]!r} and {label!r}"
                )
        if not labels:
            raise InputError("found no row with a node and a label")
    return _with_whole_ids(labels), notes


def _column(records: list[Record], given: str | int | None, notes: list[str]) -> int:
    first = next((each for each in records if not each.is_comment), records[0])
    if given is None:
        if any(first.cells[2:]):
            notes.append(
                f"the labels are from column 2, which begins with {first.cells[1]!r}; "
                "--label-column takes another, by name or number"
            )
        return 1
    name = TEXT.parse("label_column", given)
    if name.isdecimal():
        return int(integer(2, len(first.cells)).parse("label_column", name)) - 1
    for record in reversed(records[: records.index(first) + 1]):  # a header may be a comment
        names = [cell.casefold() for cell in record.cells]
        if name.casefold() in names[1:]:
            return names.index(name.casefold(), 1)
    raise unknown("label column", name, first.cells[1:])


def _with_whole_ids(labels: dict[str, str]) -> dict[str, str]:
    """Ids that became floats also label the whole numbers."""
    floats = (node for node in labels if node.endswith(".0") and node[:-2].lstrip("-").isdecimal())
    return {node[:-2]: labels[node] for node in floats} | labels


def _records(data: bytes, encoding: str | None, notes: list[str]) -> list[Record]:
    if data.startswith(b"PAR1"):
        table = read_parquet(data)
        rows = zip(*(column.to_pylist() for column in table.columns), strict=True)
        cells = (Record(line, list(map(str, row))) for line, row in enumerate(rows, start=1))
        return [Record(0, table.header or [], is_comment=True), *cells]
    if is_zip(data):
        return next(iter(read_sheets(data).values()), [])
    text = to_utf8(data, encoding, notes)
    return list(sniff(text, least_width=2).records(text))
