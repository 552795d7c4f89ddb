"""From the cells of the two node columns to numbered nodes."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array
from etmm.reading.raw_table import MISSING_WORDS, CellError, Column
from etmm.reading.values.numbering import number_values

_SEPARATORS = ";,|"
_SIDES = ("source", "target")
_FEW_IDS = 5
_WHOLE_FLOAT = re.compile(r"-?\d+\.0")
_SMALL_NUMBER = re.compile("0|[1-9][0-9]{0,8}")
_LONG_FLOAT = re.compile(r"-?\d(\.\d+)?[eE]\+\d+")


class Side(NamedTuple):
    """One column: its distinct ids, and each row's index among them."""

    ids: list[str]
    codes: Array

    @classmethod
    def of(cls, column: Column, role: str, notes: list[str]) -> "Side":
        side = cls(*number_values(column))
        given = [each for each in side.ids if each not in MISSING_WORDS]
        if given and all(map(_WHOLE_FLOAT.fullmatch, given)):
            notes.append(f"every {role} ends in .0, so they were read as whole numbers")
            return cls([each.removesuffix(".0") for each in side.ids], side.codes)
        if rounded := next(
            (each for each in given if "+" in each and _LONG_FLOAT.fullmatch(each)), None
        ):
            notes.append(f"the {role} {rounded!r} is written as a float, which may have merged ids")
        return side

    def rows_with(self, wanted: Sequence[str]) -> Array:
        is_wanted = np.array([each in wanted for each in self.ids])
        return is_wanted[self.codes] if is_wanted.any() else np.zeros(len(self.codes), bool)


def missing_ids(sides: Sequence[Side], notes: list[str]) -> list[str]:
    """`NA` is an id like any other, unless all the others are numbers."""
    ids = {each for side in sides for each in side.ids}
    words = sorted(ids.intersection(MISSING_WORDS[1:]))
    others = ids.difference(MISSING_WORDS)
    if words and not (len(others) >= _FEW_IDS and all(map(str.isdecimal, others))):
        notes.append(f"{words[0]!r} was read as a node's id, not as a missing value")
        words = []
    return ["", *words]


def split_lists(
    sources: Side, targets: Side, separator: str | None, notes: list[str]
) -> tuple[Array | None, Side]:
    """Each new row's old one, and the targets one to a row."""
    separator = {"\\t": "\t", "tab": "\t"}.get(separator or "", separator)
    separator = separator or _separator_in(sources.ids, targets.ids, notes)
    if separator is None or separator.lower() == "none":
        return None, targets
    lists = [_pieces(cell, separator) for cell in targets.ids]
    sizes = np.array([len(each) for each in lists])
    if (empty := np.flatnonzero(sizes[targets.codes] == 0)).size:
        raise CellError(int(empty[0]), "the list of targets is empty")
    lengths = sizes[targets.codes]
    rows = np.repeat(np.arange(len(lengths)), lengths)
    first = (np.cumsum(sizes) - sizes)[targets.codes] - (np.cumsum(lengths) - lengths)
    return rows, Side(
        [piece for each in lists for piece in each], first[rows] + np.arange(len(rows))
    )


def _pieces(cell: str, separator: str) -> list[str]:
    is_bracketed = cell[:1] + cell[-1:] in ("[]", "{}")
    parts = (cell[1:-1] if is_bracketed else cell).split(separator)
    return [piece for part in parts if (piece := part.strip(" '\"" if is_bracketed else None))]


def _separator_in(sources: list[str], targets: list[str], notes: list[str]) -> str | None:
    """One that no source holds, and that leaves a piece which is a whole id elsewhere."""
    in_sources, in_targets = "".join(sources), "".join(targets)
    for mark in (mark for mark in f"{_SEPARATORS} " if mark in in_targets):
        lists, whole = [cell for cell in targets if mark in cell], {*sources, *targets}
        known = [[piece in whole for piece in _pieces(cell, mark)] for cell in lists]
        if mark != " " and any(map(any, known)) and mark not in in_sources:
            notes.append(
                f"split lists of targets such as {lists[0][:80]!r} at {mark!r}; "
                "--split none keeps them whole"
            )
            return mark
        if any(map(all, known)) or (mark != " " and mark not in in_sources):
            notes.append(
                f"{lists[0][:80]!r} was read as one target; for several, set --split '{mark}'"
            )
            return None
    return None


def join_sides(
    sources: Side, targets: Side, bipartite: bool, notes: list[str]
) -> tuple[list[str], Array]:
    """The nodes' names, and two rows of their numbers."""
    ids = [sources.ids, targets.ids]
    if bipartite and set(sources.ids) & set(targets.ids):
        ids = [[f"{role}:{each}" for each in side] for role, side in zip(_SIDES, ids, strict=True)]
        notes.append("the two sides share ids, so nodes are named source:ID and target:ID")
    names = list(dict.fromkeys([*ids[0], *ids[1]]))
    if all(map(_SMALL_NUMBER.fullmatch, names)):
        largest = max(map(int, names))
        names = sorted(names, key=int) if largest < max(len(sources.codes) // 4, 10_000) else names
    elif len(folded := {_folded(name): name for name in names}) < len(names):
        twin = next(name for name in names if folded[_folded(name)] != name)
        notes.append(f"{twin!r} and {folded[_folded(twin)]!r} were read as different nodes")
    number_of = {name: number for number, name in enumerate(names)}
    nodes = np.empty((2, len(sources.codes)), np.int32)
    for row, side_ids, side in zip(nodes, ids, (sources, targets), strict=True):
        np.array([number_of[each] for each in side_ids], np.int32).take(side.codes, out=row)
    return names, nodes


def _folded(name: str) -> str:
    """Without what differs between two typings of one name."""
    return unicodedata.normalize("NFKC", name).casefold().rstrip(".")
