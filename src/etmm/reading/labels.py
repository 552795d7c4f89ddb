"""The labels that a user gives: in a file, a data frame or a mapping."""

import os
import re
from collections.abc import Collection, Mapping
from contextlib import nullcontext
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
from etmm.reading.label_columns import Head, LabelColumns
from etmm.reading.label_table import LabelTable, in_all_spellings, spellings_of
from etmm.reading.label_times import NODE, Period, histories_of
from etmm.reading.options import LabelOptions
from etmm.reading.raw_table import Column, RawTable, Record, as_text, gather_columns
from etmm.reading.read import reading
from etmm.support.errors import InputError, log
from etmm.support.shapes import within

LabelSource = Mapping[Any, Any] | Path | str | Any  # the last is a DataFrame
_NO_COLUMN_FOR_GROUPS = "within names a column of the labels' file, and they come from none"


class GivenLabels:
    """Those that change get their times only beside a log, as they are read by its clock."""

    def __init__(self, content: dict[str, str] | RawTable, table: LabelTable | None = None) -> None:
        self._content, self._table = content, table
        self._histories: dict[tuple[Clock, Period], Labels] = {}  # a log's stretches share theirs

    def of_log(self, graph: Graph) -> Labels:
        with self._table.naming() if self._table else nullcontext():
            if isinstance(self._content, dict):
                _check_some_match(self._content, graph)
                return self._content
            key = graph.clock, Period.of(graph)
            if key not in self._histories:
                _check_some_match(self._content.columns[NODE].to_pylist(), graph)
                self._histories[key] = _as_fixed(histories_of(self._content, graph), graph)
            return self._histories[key]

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


def _as_fixed(histories: Histories, graph: Graph) -> Labels:
    """Labels that each node has from before the log on, and never changes, are fixed."""
    has_one_each = len(histories.nodes) == len(histories.times)
    if not has_one_each or int(histories.times.max()) * histories.step > Period.of(graph).first:
        return histories
    labels = [histories.labels[number] for number in histories.label_numbers.tolist()]
    return dict(zip(histories.nodes, labels, strict=True))


def _check_some_match(labelled: Collection[str], graph: Graph) -> None:
    is_a_stretch = graph.clock.whole is not None  # whose few nodes may all lack a label
    if not is_a_stretch and set(labelled).isdisjoint(graph.nodes):
        theirs = f"such as {list(labelled)[-1]!r}" if labelled else "of which there are none"
        raise InputError(
            f"no label is for a node of the log: it has ids such as {graph.nodes[0]!r}, and the "
            f"labels are for ids {theirs}; spell them alike, or set --label-node"
        )


def read_labels(path: Path | str, options: LabelOptions) -> GivenLabels:
    with reading(path):
        data = read_bytes(path)
        na = "" if b'"NA"' in data else "NA"
        table = LabelTable(_records(data, options.encoding), options, path, na)
        return GivenLabels(table.content(), table)


def as_labels(labels: LabelSource | None, options: LabelOptions) -> GivenLabels | None:
    """Text for text, as node ids are: the keys 7 and 7.0 label the node "7"."""
    if labels is None:
        mention_unused(options)
        return None
    if isinstance(labels, str | os.PathLike):
        return read_labels(os.fspath(labels), options)
    if hasattr(labels, "columns") and hasattr(labels, "iloc"):
        with within("labels"):
            table = LabelTable(_records_of_frame(labels), options, None)
            return GivenLabels(table.content(), table)
    if not hasattr(labels, "items"):
        kind = type(labels).__name__
        raise InputError(f"labels must be a mapping, a DataFrame or a file's path, not {kind}")
    if options.stated():
        name = next(iter(options.stated()))
        raise InputError(f"{name} chooses a column of a file, but labels is a mapping")
    return GivenLabels(_from_mapping(labels))


def labels_for(graph: Graph, labels: LabelSource | None, options: LabelOptions) -> Labels | None:
    known, _ = labels_and_groups(graph, labels, options, within=None)
    return known


def groups_of(wanted: Any, given: GivenLabels | None) -> Mapping[str, str] | None:
    """`wanted` is the value of `within`: a mapping, or a column of the labels' table."""
    if wanted is None:
        return None
    if hasattr(wanted, "items") and not hasattr(wanted, "columns"):
        groups = _from_mapping(wanted)
        if isinstance(groups, RawTable):
            raise InputError("the groups of within must be fixed")
        return groups
    if given is None:
        raise InputError(_NO_COLUMN_FOR_GROUPS)
    return given.groups(wanted)


def labels_and_groups(
    graph: Graph, labels: LabelSource | None, options: LabelOptions, within: Any
) -> tuple[Labels | None, Mapping[str, str] | None]:
    """The labels on the log's clock, and the groups within which a null deals them."""
    given = as_labels(labels, options)
    known = None if given is None else given.of_log(graph)
    return known, groups_of(within, given)


def mention_unused(options: LabelOptions) -> None:
    for name in options.stated():
        log.warning("%s has no effect without a file of labels", name)


def _from_mapping(labels: Any) -> dict[str, str] | RawTable:
    """A node's value is its label, or else its history, which maps times to labels."""
    import pandas as pd

    def is_given(value: Any) -> bool:
        return pd.isna(value) is not True  # for a list, it gives an array

    if not any(hasattr(label, "items") for _, label in labels.items()):
        fixed = {str(node): str(label) for node, label in labels.items() if is_given(label)}
        return in_all_spellings(fixed)
    rows = []
    for position, (node, history) in enumerate(labels.items()):
        for time, label in history.items() if hasattr(history, "items") else [(None, history)]:
            cell = id_text(time) if is_given(time) else ""
            if is_given(label):
                names = spellings_of(str(node))
                rows += [Record(position, [name, str(label), cell]) for name in names]
    if not rows:
        return {}
    return RawTable(None, *gather_columns(rows, 3), "labels", "the history at position")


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
