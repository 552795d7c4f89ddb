"""The labels that a user gives: in a file, a data frame or a mapping."""

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

from etmm.core.graph import Clock, Graph
from etmm.core.histories import Histories, Labels
from etmm.reading.formats.decode import to_utf8
from etmm.reading.formats.dialects import sniff
from etmm.reading.formats.typed import plain_column, read_parquet
from etmm.reading.formats.unpack import is_zip, read_bytes
from etmm.reading.formats.workbook import read_sheets
from etmm.reading.frames import id_text, typed_column
from etmm.reading.label_columns import Head, LabelColumns, choose_columns, has_several_labels
from etmm.reading.label_times import Changes, histories_of, mention_no_overlap
from etmm.reading.options import LabelOptions
from etmm.reading.raw_table import MISSING_WORDS, UNCALCULATED, Column, Record, as_text
from etmm.reading.read import reading
from etmm.support.errors import InputError, log
from etmm.support.shapes import within

LabelSource = Mapping[Any, Any] | Path | str | Any  # the last is a DataFrame
_NO_COLUMN_FOR_GROUPS = "within names a column of the labels' file, and they come from none"
_NO_ROW = "found no row with a node and a label"


class GivenLabels:
    """Those that change get their times only beside a log, as they are read by its clock."""

    def __init__(
        self, content: dict[str, str] | Changes, table: "_LabelTable | None" = None
    ) -> None:
        self._content, self._table = content, table
        self._by_clock: dict[Clock, Histories] = {}  # the stretches of a log share theirs

    def of_log(self, graph: Graph) -> Labels:
        if isinstance(self._content, dict):
            return self._content
        if graph.clock not in self._by_clock:
            with self._table.naming() if self._table else nullcontext():
                self._by_clock[graph.clock] = histories_of(self._content, graph.clock)
        mention_no_overlap(self._by_clock[graph.clock], graph)
        return self._by_clock[graph.clock]

    def groups(self, column: str | int) -> dict[str, str]:
        """A second labelling, which is fixed, from another column of the same table."""
        if self._table is None:
            raise InputError(_NO_COLUMN_FOR_GROUPS)
        with self._table.naming():
            columns = self._table.columns
            of_groups = Head(self._table.records).find("within", column)
            assert of_groups is not None
            if of_groups in columns:
                raise InputError("within must name a column of its own, which holds the groups")
            return self._table.fixed(LabelColumns(columns.node, of_groups), is_for_groups=True)


class _LabelTable:
    def __init__(
        self, records: list[Record], options: LabelOptions, path: Path | str | None
    ) -> None:
        self._path = path
        # A title has one cell, though a spreadsheet pads it.
        self.records = [record for record in records if any(record.cells[1:])]
        if not self.records:
            raise InputError(_NO_ROW)
        self.columns = choose_columns(self.records, options)

    def naming(self) -> AbstractContextManager[None]:
        """Put its name before notes and errors."""
        return within("labels") if self._path is None else reading(self._path)

    def given(self) -> GivenLabels:
        time = self.columns.time
        return GivenLabels(self.fixed(self.columns) if time is None else self._changes(time), self)

    def _rows(self, columns: LabelColumns) -> Iterator[tuple[Record, str, str]]:
        """Each record that has a node and a label, with these."""
        for record in self.records:
            if len(record.cells) <= max(columns.node, columns.label):
                continue
            node, label = record.cells[columns.node], record.cells[columns.label]
            if UNCALCULATED in (node, label):
                raise InputError(f"row {record.line} has {UNCALCULATED}")
            # A comment's first word may be an id such as #tag. If not, it labels no node.
            if node and label and (not record.is_comment or re.match(r"[#%][^#%\s]", node)):
                yield record, node, label

    def fixed(self, columns: LabelColumns, is_for_groups: bool = False) -> dict[str, str]:
        """A header needs no care: it labels a node that does not exist."""
        labels: dict[str, str] = {}
        for record, node, label in self._rows(columns):
            if labels.setdefault(node, label) != label and not record.is_comment:
                both = f"{labels[node]!r} and {label!r}"
                why = "groups must be fixed" if is_for_groups else self._why_several(columns)
                raise InputError(
                    f"line {record.line}: node {node!r} is labelled both {both}; {why}"
                )
        if not labels:
            raise InputError(_NO_ROW)
        return _in_all_spellings(labels)

    def _why_several(self, columns: LabelColumns) -> str:
        """The columns may be the wrong way round, but only if the other way has no such fault."""
        node, label = columns.node + 1, columns.label + 1
        advice = "keep one row for each node or, if labels change, name their times by --label-time"
        if has_several_labels(self.records, LabelColumns(columns.label, columns.node)):
            return advice
        turned = f"--label-node {label} --label-column {node}"
        return f"if the nodes are in column {label}, set {turned}; else {advice}"

    def _changes(self, of_times: int) -> Changes:
        changes, header = Changes([], [], [], []), Head(self.records).top
        for record, node, label in self._rows(self.columns):
            time = record.cells[of_times] if of_times < len(record.cells) else ""
            is_a_name = time not in MISSING_WORDS and not re.search(r"\b\d", time)
            if not (is_a_name and (record.is_comment or time == header[of_times])):
                _add(changes, node, time, label, record.line)
        if not changes.nodes:
            raise InputError(_NO_ROW)
        return changes


def _add(changes: Changes, node: str, time: str, label: str, line: int) -> None:
    for name in [node, *_other_spellings(node)]:
        changes.nodes.append(name)
        changes.times.append(time)
        changes.labels.append(label)
        changes.lines.append(line)


def read_labels(path: Path | str, options: LabelOptions) -> GivenLabels:
    with reading(path):
        return _LabelTable(_records(read_bytes(path), options.encoding), options, path).given()


def as_labels(labels: LabelSource | None, options: LabelOptions) -> GivenLabels | None:
    """Text for text, as node ids are: the keys 7 and 7.0 label the node "7"."""
    if labels is None:
        mention_unused(options)
        return None
    if isinstance(labels, str | os.PathLike):
        return read_labels(os.fspath(labels), options)
    if hasattr(labels, "columns") and hasattr(labels, "iloc"):
        with within("labels"):
            return _LabelTable(_records_of_frame(labels), options, None).given()
    if not hasattr(labels, "items"):
        kind = type(labels).__name__
        raise InputError(f"labels must be a mapping, a DataFrame or a file's path, not {kind}")
    if options.stated():
        name = next(iter(options.stated()))
        raise InputError(f"{name} chooses a column of a file, but labels is a mapping")
    return GivenLabels(_from_mapping(labels))


def labels_for(graph: Graph, labels: LabelSource | None, options: LabelOptions) -> Labels | None:
    given = as_labels(labels, options)
    return None if given is None else given.of_log(graph)


def groups_of(wanted: Any, given: GivenLabels | None) -> Mapping[str, str] | None:
    """`wanted` is the value of `within`: a mapping, or a column of the labels' table."""
    if wanted is None:
        return None
    if hasattr(wanted, "items") and not hasattr(wanted, "columns"):
        groups = _from_mapping(wanted)
        if isinstance(groups, Changes):
            raise InputError("the groups of within must be fixed")
        return groups
    if given is None:
        raise InputError(_NO_COLUMN_FOR_GROUPS)
    return given.groups(wanted)


def mention_unused(options: LabelOptions) -> None:
    for name in options.stated():
        log.warning("%s has no effect without a file of labels", name)


def _from_mapping(labels: Any) -> dict[str, str] | Changes:
    """A node's value is its label, or else its history, which maps times to labels."""
    import pandas as pd

    def is_given(value: Any) -> bool:
        return pd.isna(value) is not True  # for a list, it gives an array

    if not any(hasattr(label, "items") for _, label in labels.items()):
        fixed = {str(node): str(label) for node, label in labels.items() if is_given(label)}
        return _in_all_spellings(fixed)
    changes = Changes([], [], [], [], line_word="the history at position")
    for position, (node, history) in enumerate(labels.items()):
        for time, label in history.items() if hasattr(history, "items") else [(None, history)]:
            cell = id_text(time) if is_given(time) else ""
            if is_given(label):
                _add(changes, str(node), cell, str(label), position)
    return changes if changes.nodes else {}


def _records_of_frame(frame: Any) -> list[Record]:
    if any(name is not None for name in frame.index.names):  # it may hold the nodes
        frame = frame.reset_index()
    by_position = frame.set_axis(range(frame.shape[1]), axis=1)
    columns = [plain_column(typed_column(by_position, index)) for index in by_position]
    return _records_of_columns([str(name) for name in frame.columns], columns)


def _records_of_columns(header: list[str], columns: list[Column]) -> list[Record]:
    rows = zip(*(as_text(column).to_pylist() for column in columns), strict=True)
    cells = (Record(line, list(row)) for line, row in enumerate(rows, start=1))
    return [Record(0, header, is_comment=True), *cells]


def _in_all_spellings(labels: dict[str, str]) -> dict[str, str]:
    of_others = {other: labels[node] for node in labels for other in _other_spellings(node)}
    return of_others | labels


def _other_spellings(node: str) -> list[str]:
    """An id may have become a float, and Unicode has two ways to write a letter such as ë."""
    if node.endswith(".0") and re.fullmatch(r"-?\d+\.0", node):
        return [node.removesuffix(".0")]
    if node.isascii():
        return []
    return sorted({unicodedata.normalize("NFC", node), unicodedata.normalize("NFD", node)} - {node})


def _records(data: bytes, encoding: str | None) -> list[Record]:
    if data.startswith(b"PAR1"):
        table = read_parquet(data)
        return _records_of_columns(table.header or [], table.columns)
    if is_zip(data):
        filled = [sheet for sheet in read_sheets(data).values() if sheet.records]
        return max(filled, key=lambda sheet: sheet.is_visible).records if filled else []
    text = to_utf8(data, encoding)
    has_plain_rows = re.search(rb"^[ \t]*[^#%\s]", text, re.MULTILINE) is not None
    dialect = sniff(text, least_width=2, has_comments=has_plain_rows)
    return list(dialect.records(text, keeps_marks=True))
