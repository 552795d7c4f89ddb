"""A label for each node, from a file or a mapping."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from etmm.reading.formats.decode import to_utf8
from etmm.reading.formats.dialects import COMMENT_MARKS, sniff
from etmm.reading.formats.typed import read_parquet
from etmm.reading.formats.unpack import is_zip, read_bytes
from etmm.reading.formats.workbook import read_sheets
from etmm.reading.layout.words import ATTRIBUTE_WORDS, words
from etmm.reading.raw_table import UNCALCULATED, Record
from etmm.reading.read import reading
from etmm.support.errors import InputError, log, unknown
from etmm.support.value_types import TEXT, integer

Labels = Mapping[Any, Any] | Path | str


def as_labels(labels: Labels | None, column: str | int | None = None) -> dict[str, str] | None:
    """Text for text, as node ids are: the keys 7 and 7.0 label the node "7"."""
    if labels is None:
        if column is not None:
            log.warning("label_column has no effect without a file of labels")
        return None
    if isinstance(labels, str | os.PathLike):
        return read_labels(labels, None, column)
    if not hasattr(labels, "items"):
        raise InputError(f"labels must be a mapping or a file's path, not {type(labels).__name__}")
    if column is not None:
        raise InputError("label_column chooses a column of a file, but labels is a mapping")
    import pandas as pd

    label_by_node = {}
    for node, label in labels.items():
        if pd.isna(label) is not True:  # for a label that is a list, it gives an array
            label_by_node[str(node)] = str(label)
    return _with_whole_ids(label_by_node)


def read_labels(
    path: Path | str, encoding: str | None = None, label_column: str | int | None = None
) -> dict[str, str]:
    """Each node's label. The nodes are in the first column that does not hold the labels.

    A header needs no care: it labels a node that does not exist.
    """
    labels: dict[str, str] = {}
    with reading(path):
        records = _records(read_bytes(path), encoding)
        records = [record for record in records if len(record.cells) > 1]
        column = _column(records, label_column) if records else 1
        of_nodes = 1 if column == 0 else 0
        for line, cells, is_comment in records:
            if len(cells) <= column or not cells[of_nodes] or not cells[column]:
                continue
            node, label = cells[of_nodes], cells[column]
            if UNCALCULATED in (node, label):
                raise InputError(f"row {line} has {UNCALCULATED}")
            if is_comment:
                # Its first word may be an id such as #tag. If not, it labels no node that exists.
                if re.match(r"[#%][^#%\s]", node):
                    labels.setdefault(node, label)
            elif labels.setdefault(node, label) != label:
                raise InputError(
                    f"line {line}: node {node!r} is labelled both {labels[node]!r} and {label!r}; "
                    "if the labels come before the nodes, set --label-column 1"
                )
        if not labels:
            raise InputError("found no row with a node and a label")
    return _with_whole_ids(labels)


def _column(records: list[Record], wanted: str | int | None) -> int:
    """The index of the column of labels."""
    rows = [record for record in records if not record.is_comment]
    first = rows[0] if rows else records[0]
    if wanted is None and _begins_with_the_label(records[0].cells):
        log.warning(
            f"by the header, the labels are from column 1, {records[0].cells[0]!r}, and the nodes "
            "from column 2; --label-column takes another"
        )
        return 0
    if wanted is None:
        if any(first.cells[2:]):
            log.warning(
                f"the labels are from column 2, which begins with {first.cells[1]!r}; "
                "--label-column takes another, by name or number"
            )
        return 1
    name = TEXT.parse("label_column", wanted)
    if name.isdecimal():
        return int(integer(1, len(first.cells)).parse("label_column", name)) - 1
    for record in reversed(records[: records.index(first) + 1]):  # a header may be a comment
        names = [cell.casefold() for cell in record.cells]
        if record.is_comment and names[0] in COMMENT_MARKS:  # the mark is no column
            del names[0]
        if name.casefold() in names:
            return names.index(name.casefold())
    raise unknown("label column", name, first.cells)


def _begins_with_the_label(header: list[str]) -> bool:
    first, second = header[:2]
    return first.casefold() in ATTRIBUTE_WORDS and ATTRIBUTE_WORDS.isdisjoint(words(second))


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
