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
from etmm.support.errors import InputError

Labels = Mapping[Any, Any] | Path | str


def as_labels(labels: Labels) -> dict[str, str]:
    """Text for text, as node ids are: the key 7 labels the node "7"."""
    if isinstance(labels, str | os.PathLike):
        return read_labels(labels)
    if not hasattr(labels, "items"):
        raise InputError(f"labels must be a mapping or a file's path, not {type(labels).__name__}")
    import pandas as pd

    return {str(node): str(label) for node, label in labels.items() if pd.isna(label) is not True}


def read_labels(path: Path | str, encoding: str | None = None) -> dict[str, str]:
    """Rows of node, then label. A header does no harm: it labels a node that does not exist."""
    labels: dict[str, str] = {}
    with reading(path) as notes:
        for line, cells, is_comment in _records(read_bytes(path), encoding, notes):
            if is_comment or len(cells) < 2 or not cells[0] or not cells[1]:
                continue
            node, label = cells[:2]
            if labels.setdefault(node, label) != label:
                raise InputError(
                    f"line {line}: node {node!r} is labelled both {labels[node]!r} and {label!r}"
                )
        if not labels:
            raise InputError("found no row with a node and a label")
    return labels


def _records(data: bytes, encoding: str | None, notes: list[str]) -> list[Record]:
    if data.startswith(b"PAR1"):
        rows = zip(*(column.to_pylist() for column in read_parquet(data).columns), strict=True)
        return [Record(line, list(map(str, row))) for line, row in enumerate(rows, start=1)]
    if is_zip(data):
        return next(iter(read_sheets(data).values()), [])
    text = to_utf8(data, encoding, notes)
    return list(sniff(text, least_width=2).records(text))
