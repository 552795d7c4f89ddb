"""A label for each node, from a file or a mapping."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from etmm.reading.formats.decode import to_utf8
from etmm.reading.formats.dialects import sniff
from etmm.reading.formats.typed import read_parquet
from etmm.reading.formats.unpack import is_zip, read_bytes
from etmm.reading.formats.workbook import read_sheets
from etmm.reading.label_columns import LabelColumns, choose_columns
from etmm.reading.options import LabelOptions
from etmm.reading.raw_table import UNCALCULATED, Record
from etmm.reading.read import reading
from etmm.support.errors import InputError, log

Labels = Mapping[Any, Any] | Path | str


def as_labels(labels: Labels | None, options: LabelOptions) -> dict[str, str] | None:
    """Text for text, as node ids are: the keys 7 and 7.0 label the node "7"."""
    if labels is None:
        for name in options.stated():
            log.warning("%s has no effect without a file of labels", name)
        return None
    if isinstance(labels, str | os.PathLike):
        return read_labels(labels, options)
    if not hasattr(labels, "items"):
        raise InputError(f"labels must be a mapping or a file's path, not {type(labels).__name__}")
    if options.stated():
        name = next(iter(options.stated()))
        raise InputError(f"{name} chooses a column of a file, but labels is a mapping")
    import pandas as pd

    label_by_node = {}
    for node, label in labels.items():
        if pd.isna(label) is not True:  # for a label that is a list, it gives an array
            label_by_node[str(node)] = str(label)
    return _with_whole_ids(label_by_node)


def read_labels(path: Path | str, options: LabelOptions) -> dict[str, str]:
    """Each node's label. A header needs no care: it labels a node that does not exist."""
    labels: dict[str, str] = {}
    with reading(path):
        records = _records(read_bytes(path), options.encoding)
        records = [record for record in records if len(record.cells) > 1]
        columns = choose_columns(records, options) if records else LabelColumns(0, 1)
        for line, cells, is_comment in records:
            if len(cells) <= max(columns) or not cells[columns.node] or not cells[columns.label]:
                continue
            node, label = cells[columns.node], cells[columns.label]
            if UNCALCULATED in (node, label):
                raise InputError(f"row {line} has {UNCALCULATED}")
            if is_comment:
                # Its first word may be an id such as #tag. If not, it labels no node that exists.
                if re.match(r"[#%][^#%\s]", node):
                    labels.setdefault(node, label)
            elif labels.setdefault(node, label) != label:
                problem = (
                    f"line {line}: node {node!r} is labelled both {labels[node]!r} and {label!r}"
                )
                raise InputError(f"{problem}; {_why_several(records, columns)}")
        if not labels:
            raise InputError("found no row with a node and a label")
    return _with_whole_ids(labels)


def _why_several(records: list[Record], columns: LabelColumns) -> str:
    """The columns may be the wrong way round, but only if the other way has no such fault."""
    rows = [
        cells for _, cells, is_comment in records if not is_comment and len(cells) > max(columns)
    ]
    pairs = {(cells[columns.label], cells[columns.node]) for cells in rows}
    if len(dict(pairs)) == len(pairs):
        return (
            f"if the nodes are in column {columns.label + 1}, set --label-node {columns.label + 1} "
            f"--label-column {columns.node + 1}"
        )
    return "a node can have only one label, so keep one row for each"


def _with_whole_ids(labels: dict[str, str]) -> dict[str, str]:
    """Ids that became floats also label the whole numbers."""
    of_whole_numbers = {}
    for node, label in labels.items():
        if re.fullmatch(r"-?\d+\.0", node):
            of_whole_numbers[node.removesuffix(".0")] = label
    return of_whole_numbers | labels


def _records(data: bytes, encoding: str | None) -> list[Record]:
    if data.startswith(b"PAR1"):
        table = read_parquet(data)
        rows = zip(*(column.to_pylist() for column in table.columns), strict=True)
        cells = (Record(line, list(map(str, row))) for line, row in enumerate(rows, start=1))
        return [Record(0, table.header or [], is_comment=True), *cells]
    if is_zip(data):
        filled = [sheet for sheet in read_sheets(data).values() if sheet.records]
        return max(filled, key=lambda sheet: sheet.is_visible).records if filled else []
    text = to_utf8(data, encoding)
    has_plain_rows = re.search(rb"^[ \t]*[^#%\s]", text, re.MULTILINE) is not None
    dialect = sniff(text, least_width=2, has_comments=has_plain_rows)
    return list(dialect.records(text, keeps_marks=True))
