"""The rows of a label file, as each node's label or as a table of changes."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager
from pathlib import Path

from etmm.core.histories import UNKNOWN_LABEL
from etmm.reading.label_columns import Head, LabelColumns, choose_columns, has_several_labels
from etmm.reading.options import LabelOptions
from etmm.reading.raw_table import MISSING_WORDS, UNCALCULATED, RawTable, Record, gather_columns
from etmm.reading.read import reading
from etmm.support.errors import InputError
from etmm.support.shapes import within

_NO_ROW = "found no row with a node and a label"


class LabelTable:
    def __init__(
        self, records: list[Record], options: LabelOptions, path: Path | str | None, na: str = ""
    ) -> None:
        """`na` is a word that stands for no label."""
        self._path, self._na = path, na
        # A title has one cell, though a spreadsheet pads it.
        self.records = [record for record in records if any(record.cells[1:])]
        if not self.records:
            raise InputError(_NO_ROW)
        self.columns = choose_columns(self.records, options)

    def naming(self) -> AbstractContextManager[None]:
        """Put its name before notes and errors."""
        return within("labels") if self._path is None else reading(self._path)

    def content(self) -> dict[str, str] | RawTable:
        """Each node's label, or else the table of their changes."""
        time = self.columns.time
        return self.fixed(self.columns) if time is None else self._changes(time)

    def _rows(self, columns: LabelColumns) -> Iterator[tuple[Record, str, str]]:
        """Each record that has a node and a label, with these."""
        for record in self.records:
            if len(record.cells) <= max(columns.node, columns.label):
                continue
            node, label = record.cells[columns.node], record.cells[columns.label]
            if UNCALCULATED in (node, label):
                raise InputError(f"row {record.line} has {UNCALCULATED}")
            if label.startswith("<[") and label.endswith(">"):
                raise InputError(
                    f"line {record.line} lists a history in one cell; write a row of a node, a "
                    "time and a label for each change"
                )
            # A comment's first word may be an id such as #tag. If not, it labels no node.
            if node and label and (not record.is_comment or re.match(r"[#%][^#%\s]", node)):
                yield record, node, label

    def fixed(self, columns: LabelColumns, is_for_groups: bool = False) -> dict[str, str]:
        """A header needs no care: it labels a node that does not exist."""
        labels: dict[str, str] = {}
        for record, node, label in self._rows(columns):
            if label == self._na:
                continue
            if labels.setdefault(node, label) != label and not record.is_comment:
                both = f"{labels[node]!r} and {label!r}"
                why = "groups must be fixed" if is_for_groups else self._why_several(columns)
                raise InputError(
                    f"line {record.line}: node {node!r} is labelled both {both}; {why}"
                )
        if not labels:
            raise InputError(_NO_ROW)
        return in_all_spellings(labels)

    def _why_several(self, columns: LabelColumns) -> str:
        """The columns may be the wrong way round, but only if the other way has no such fault."""
        node, label = columns.node + 1, columns.label + 1
        advice = "keep one row for each node or, if labels change, name their times by --label-time"
        if has_several_labels(self.records, LabelColumns(columns.label, columns.node)):
            return advice
        turned = f"--label-node {label} --label-column {node}"
        return f"if the nodes are in column {label}, set {turned}; else {advice}"

    def _changes(self, of_times: int) -> RawTable:
        header = Head(self.records).top
        # Other columns may complete the time.
        kept = [of_times, *(index for index in range(len(header)) if index not in self.columns)]
        names = ["", "", *(header[index] for index in kept)]
        columns, lines = gather_columns(self._rows_of_changes(kept, header[of_times]), len(names))
        if not len(lines):
            raise InputError(_NO_ROW)
        return RawTable(names, columns, lines, "labels")

    def _rows_of_changes(self, kept: list[int], name_of_times: str) -> Iterator[Record]:
        """A node, a label and the `kept` cells, of which the first is the time."""
        for record, node, label in self._rows(self.columns):
            cells = [record.cells[index] if index < len(record.cells) else "" for index in kept]
            may_be_a_header = record.is_comment or cells[0] == name_of_times
            if may_be_a_header and _is_a_name(cells[0]):
                continue
            label = UNKNOWN_LABEL if label == self._na else label
            for name in spellings_of(node):
                yield Record(record.line, [name, label, *cells])


def _is_a_name(cell: str) -> bool:
    """Whether it is neither a time nor the lack of one."""
    return cell not in MISSING_WORDS and not re.search(r"\b\d|(?i:inf)", cell)


def in_all_spellings(labels: dict[str, str]) -> dict[str, str]:
    return {other: labels[node] for node in labels for other in spellings_of(node)} | labels


def spellings_of(node: str) -> list[str]:
    """An id may have become a float, an address may have capitals, and ë has two spellings."""
    if node.endswith(".0") and re.fullmatch(r"-?\d+\.0", node):
        return [node, node.removesuffix(".0")]
    others = {node.lower()} if "@" in node[1:] else set()
    if not node.isascii():
        others |= {unicodedata.normalize("NFC", node), unicodedata.normalize("NFD", node)}
    return [node, *sorted(others - {node})]
