"""Which columns of a label file hold the nodes, their labels, and the times of these."""

import re
from itertools import pairwise
from typing import NamedTuple

from etmm.core.durations import UNIT_WORDS
from etmm.reading.formats.dialects import COMMENT_MARKS
from etmm.reading.layout.words import ATTRIBUTE_WORDS, END_NAMES, plain, words
from etmm.reading.options import LabelOptions
from etmm.reading.raw_table import Record
from etmm.reading.values.times import looks_like_time
from etmm.support.errors import InputError, log, unknown
from etmm.support.value_types import TEXT, integer

_NODE_NAMES = ("node", "nodeid", "vertexid", "id", "uid")  # an earlier one wins
_TIME_NAMES = ("time", "t", "timestamp", "datetime", "date", "day", "onset", "since", "start")
_KEY_NAMES = ("attribute", "variable", "key")
_RESHAPE = "write a row of a node, a time and a label for each change"
_NO_NAME = ("", "unnamed0")  # as R and pandas head their row numbers


class LabelColumns(NamedTuple):
    node: int
    label: int
    time: int | None = None  # if the labels change


def choose_columns(records: list[Record], options: LabelOptions) -> LabelColumns:
    """By the user's word, then by the header, and last in their order."""
    head = Head(records)
    stated = {name: head.find(name, wanted) for name, wanted in options.stated().items()}
    if len(set(stated.values())) < len(stated):
        raise InputError(f"{' and '.join(stated)} must name different columns")
    node, label, time = (stated.get(name) for name in ("label_node", "label_column", "label_time"))
    _refuse_other_shapes(head, label)
    timed = [index for index in head.times() if index not in (node, label)]
    if time is None and timed:
        time = timed[0]
        log.warning(f"the labels hold from the times in {head.title_of(time)}")
    spare = {*timed, *head.constants()} if time is not None else set()
    columns = _completed(head, node, label, time, spare)

    is_node_a_guess = node is None and columns.node != 0 and columns.label != 0
    has_a_choice = any(head.cells[2 if time is None else 3 :])
    is_label_a_guess = label is None and (columns.label < columns.node or has_a_choice)
    if is_node_a_guess or is_label_a_guess:
        log.warning(
            f"the labels are from {head.title_of(columns.label)}, and the nodes from "
            f"{head.title_of(columns.node)}; --label-column and --label-node take others, by name "
            "or number"
        )
    return columns


def _refuse_other_shapes(head: "Head", label: int | None) -> None:
    every = list(range(head.width))
    if head.named(tuple(END_NAMES), every) is not None and head.times():
        raise InputError(f"a label holds until the next, so its end cannot be read; {_RESHAPE}")
    has_values = head.named(("value",), every) is not None
    if has_values and head.varies(head.named(_KEY_NAMES, every)):
        raise InputError("its rows give several attributes; keep the rows of one")
    is_wide = plain(head.top[0]) in (*_NODE_NAMES, "name") and head.width > 2
    if label is None and is_wide and all(map(looks_like_time, head.top[1:])):
        raise InputError(
            f"it has a column for each time; {_RESHAPE}, or take one with --label-column 2"
        )


def _completed(
    head: "Head", node: int | None, label: int | None, time: int | None, spare: set[int]
) -> LabelColumns:
    """The `spare` columns are taken only if no others are left."""
    free = [index for index in range(head.width) if index not in (node, label, time)]
    n_needed = [node, label].count(None)
    if len(free) < n_needed:
        raise InputError("labels that change need three columns: a node, a time and a label")
    if node is None:
        node = head.named(_NODE_NAMES, free)
    for unwanted in (spare, set(head.times())):
        if len(set(free) - unwanted) >= n_needed:
            free = [index for index in free if index not in unwanted]
    has_times = time is not None
    if len(free) > n_needed and head.has_row_numbers(may_repeat_nodes=has_times):
        free = [index for index in free if index != 0]
    if node is None:
        is_label_first = label is None and head.begins_with_the_label(free)
        node = free[1] if is_label_first else free[0]
    free = [index for index in free if index != node]
    if label is None:
        label = next((index for index in free if index > node), free[0])
    return LabelColumns(node, label, time)


def has_several_labels(records: list[Record], columns: LabelColumns) -> bool:
    """Whether some node has."""
    label_of: dict[str, str] = {}
    for _, cells, is_comment in records:
        if not is_comment and len(cells) > max(columns.node, columns.label):
            node, label = cells[columns.node], cells[columns.label]
            if node and label_of.setdefault(node, label) != label:
                return True
    return False


class Head:
    """The first rows, any of which may be a header. One that is a comment comes before the rest."""

    def __init__(self, records: list[Record]) -> None:
        first = next((at for at, record in enumerate(records) if not record.is_comment), 0)
        self.cells = records[first].cells
        following = [record.cells for record in records[first + 1 : first + 20]]
        lacks_one = following and all(len(row) == len(self.cells) + 1 for row in following)
        if lacks_one and following[0][0] == "1":  # R gives its row numbers no heading
            self.cells = ["", *self.cells]
        self.width = len(self.cells)
        self._headers = [self.cells]
        for record in reversed(records[:first]):
            has_a_bare_mark = record.cells[0] in COMMENT_MARKS  # which is no column
            self._headers.append(record.cells[1:] if has_a_bare_mark else record.cells)
        self.top = self._headers[-1] if len(self._headers[-1]) == self.width else self.cells
        self._rows = following if self.top is self.cells else [self.cells, *following]
        self._all = [
            row.cells for row in records if not row.is_comment and row.cells is not self.top
        ]

    def has_row_numbers(self, may_repeat_nodes: bool) -> bool:
        """A column with no name may also hold ids. It does if no other could."""
        firsts = [row[0] for row in self._rows]
        counts_rows = any(firsts == list(map(str, range(at, at + len(firsts)))) for at in (0, 1))
        next_are_distinct = len({row[1] for row in self._rows}) == len(self._rows)
        has_no_name = plain(self.top[0]) in _NO_NAME
        return has_no_name and counts_rows and (next_are_distinct or may_repeat_nodes)

    def find(self, option: str, wanted: str | int | None) -> int | None:
        """The index of a column that the user gives by its name or number."""
        if wanted is None:
            return None
        name = TEXT.parse(option, wanted)
        if name.isdecimal():
            return int(integer(1, self.width).parse(option, name)) - 1
        for header in self._headers:
            names = [cell.casefold() for cell in header]
            if name.casefold() in names:
                return names.index(name.casefold())
        raise unknown("label column", name, self.cells)

    def named(self, names: tuple[str, ...], free: list[int]) -> int | None:
        for header in self._headers:
            index_of = {plain(header[index]): index for index in free[::-1] if index < len(header)}
            found = [index_of[name] for name in names if name in index_of]
            if found and len(header) == self.width:
                return found[0]
        return None

    def times(self) -> list[int]:
        """The columns that the header calls times, and that hold some. The best comes first."""
        found = []
        for index, name in enumerate(self.top):
            *before, last = words(name) or [""]
            without_unit = "".join(before) if before and last in UNIT_WORDS else plain(name)
            cells = [row[index] for row in self._rows if index < len(row)]
            holds_times = any(re.search(r"\b\d", cell) for cell in cells)
            holds_no_more = all(cell.lower() in ("", "na", "-inf") for cell in cells)
            if without_unit in _TIME_NAMES and (holds_times or holds_no_more):
                found.append((_TIME_NAMES.index(without_unit), index))
        return [index for _, index in sorted(found)]

    def varies(self, index: int | None) -> bool:
        if index is None:
            return False
        cells = (row[index : index + 1] for row in self._all)  # a short row has none
        return any(one != other for one, other in pairwise(cells))

    def constants(self) -> list[int]:
        return [index for index in range(self.width) if not self.varies(index)]

    def begins_with_the_label(self, free: list[int]) -> bool:
        first, second = (self.top[index] for index in free[:2])
        return first.casefold() in ATTRIBUTE_WORDS and ATTRIBUTE_WORDS.isdisjoint(words(second))

    def title_of(self, index: int) -> str:
        cell = self.top[index] if index < self.width else ""
        return f"column {index + 1}, which begins with {cell!r}"
