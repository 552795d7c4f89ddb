"""Which columns of a label file hold the nodes and their labels."""

from typing import NamedTuple

from etmm.reading.formats.dialects import COMMENT_MARKS
from etmm.reading.layout.words import ATTRIBUTE_WORDS, plain, words
from etmm.reading.options import LabelOptions
from etmm.reading.raw_table import Record
from etmm.support.errors import InputError, log, unknown
from etmm.support.value_types import TEXT, integer

_NODE_NAMES = ("node", "nodeid", "vertexid", "id")  # an earlier one wins
_NO_NAME = ("", "unnamed0")  # as R and pandas head their row numbers


class LabelColumns(NamedTuple):
    node: int
    label: int


def choose_columns(records: list[Record], options: LabelOptions) -> LabelColumns:
    """By the user's word, then by the header, and last in their order."""
    head = _Head(records)
    node = head.find("label_node", options.label_node)
    label = head.find("label_column", options.label_column)
    if node is not None and node == label:
        raise InputError("--label-node and --label-column name the same column")
    free = [index for index in range(head.width) if index not in (node, label)]
    if head.has_row_numbers and len(free) > [node, label].count(None):
        free = [index for index in free if index != 0]
    if node is None:
        node = head.named(_NODE_NAMES, free)
    if node is None:
        is_label_first = label is None and head.begins_with_the_label(free)
        node = free[1] if is_label_first else free[0]
    free = [index for index in free if index != node]
    if label is None:
        label = next((index for index in free if index > node), free[0])

    is_node_a_guess = options.label_node is None and node != 0 and label != 0
    is_label_a_guess = options.label_column is None and (label != 1 or any(head.cells[2:]))
    if is_node_a_guess or is_label_a_guess:
        log.warning(
            f"the labels are from {head.title_of(label)}, and the nodes from "
            f"{head.title_of(node)}; --label-column and --label-node take others, by name or number"
        )
    return LabelColumns(node, label)


class _Head:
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
        self.has_row_numbers = plain(self.cells[0]) in _NO_NAME and all(
            row[0].isdecimal() for row in following
        )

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

    def begins_with_the_label(self, free: list[int]) -> bool:
        header = self._headers[-1] if len(self._headers[-1]) == self.width else self.cells
        first, second = (header[index] for index in free[:2])
        return first.casefold() in ATTRIBUTE_WORDS and ATTRIBUTE_WORDS.isdisjoint(words(second))

    def title_of(self, index: int) -> str:
        cell = self.cells[index] if index < self.width else ""
        return f"column {index + 1}, which begins with {cell!r}"
