"""From the cells of the two node columns to numbered nodes."""

from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import MISSING_WORDS, CellError, Column, RawTable, first_true, matches
from etmm.reading.values.numbering import number_values

SIDES = ("source", "target")
_SEPARATORS = ";,|"
_FEW_IDS = 5


class Side(NamedTuple):
    """One column: its distinct ids, and each row's index among them."""

    ids: Column
    codes: Array

    def rows_with(self, wanted: Sequence[str]) -> Array:
        is_wanted: Array = pc.is_in(self.ids, pa.array(wanted)).to_numpy(zero_copy_only=False)
        return is_wanted[self.codes] if is_wanted.any() else np.zeros(len(self.codes), bool)


def _given(ids: Column) -> Column:
    return ids.filter(pc.invert(pc.is_in(ids, pa.array(MISSING_WORDS))))


def _all_match(ids: Column, pattern: str) -> bool:
    return all(pc.all(matches(each, pattern)).as_py() for each in (ids[:20], ids))


def sides_of(table: RawTable, roles: Mapping[str, int], notes: list[str]) -> list[Side]:
    with ThreadPoolExecutor(len(SIDES)) as pool:
        numbered = list(pool.map(number_values, (table.columns[roles[role]] for role in SIDES)))
    sides = []
    for role, (ids, codes) in zip(SIDES, numbered, strict=True):
        if _all_match(_given(ids), r"-?\d+\.0"):
            notes.append(f"every {role} ends in .0, so they were read as whole numbers")
            ids = pc.replace_substring_regex(ids, r"\.0$", "")
        elif (at := first_true(matches(ids, r"-?\d(\.\d+)?[eE]\+\d+"))) is not None:
            notes.append(f"the {role} {ids[at]} is written as a float, which may have merged ids")
        sides.append(Side(ids, codes))
    return sides


def missing_ids(sides: Sequence[Side], notes: list[str]) -> list[str]:
    """`NA` is an id like any other, unless all the others are numbers."""
    ids = pa.concat_arrays([side.ids for side in sides])
    words = sorted(set(ids.filter(pc.is_in(ids, pa.array(MISSING_WORDS[1:]))).to_pylist()))
    if words and not (
        len(others := _given(ids).unique()) >= _FEW_IDS and _all_match(others, r"\d+")
    ):
        notes.append(f"{words[0]!r} was read as a node's id, not as a missing value")
        words = []
    return ["", *words]


def split_lists(
    sources: Side, targets: Side, separator: str | None, notes: list[str]
) -> tuple[Array | None, Side]:
    """Each new row's old one, and the targets one to a row."""
    separator = {"\\t": "\t", "tab": "\t"}.get(separator or "", separator)
    if (
        separator is None
        and pc.any(pc.match_substring_regex(targets.ids, f"[{_SEPARATORS} ]")).as_py()
    ):
        separator = _separator_in(sources.ids.to_pylist(), targets.ids.to_pylist(), notes)
    if separator is None or separator.lower() == "none":
        return None, targets
    lists = [_pieces(cell, separator) for cell in targets.ids.to_pylist()]
    sizes = np.array([len(each) for each in lists])
    if (empty := np.flatnonzero(sizes[targets.codes] == 0)).size:
        raise CellError(int(empty[0]), "the list of targets is empty")
    lengths = sizes[targets.codes]
    rows = np.repeat(np.arange(len(lengths)), lengths)
    first = (np.cumsum(sizes) - sizes)[targets.codes] - (np.cumsum(lengths) - lengths)
    return rows, Side(
        pa.array([piece for each in lists for piece in each]), first[rows] + np.arange(len(rows))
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
    if bipartite and pc.any(pc.is_in(*ids)).as_py():
        ids = [pc.binary_join_element_wise(*each, ":") for each in zip(SIDES, ids, strict=True)]
        notes.append("the two sides share ids, so nodes are named source:ID and target:ID")
    names, numbers = number_values(pa.chunked_array(ids))
    if not _all_match(names, "0|[1-9][0-9]{0,8}"):
        _mention_twins(names, notes)
    elif (values := pc.cast(names, pa.int32()).to_numpy()).max() < max(
        len(sources.codes) // 4, 10_000
    ):
        # Small numbers keep their own order, and other ids that of their appearance.
        order = np.argsort(values)
        names, numbers = names.take(order), np.argsort(order).astype(np.int32)[numbers]
    nodes = np.empty((2, len(sources.codes)), np.int32)
    numbers.take(sources.codes, out=nodes[0], mode="wrap")
    numbers[len(sources.ids) :].take(targets.codes, out=nodes[1], mode="wrap")
    return names.to_pylist(), nodes


def _mention_twins(names: Column, notes: list[str]) -> None:
    """Ids that differ only as two typings of one name do."""
    _, folded = number_values(
        pa.chunked_array([pc.utf8_rtrim(pc.utf8_lower(pc.utf8_normalize(names, "NFKC")), ".")])
    )
    if (sizes := np.bincount(folded)).max() > 1:
        one, other = names.filter(folded == sizes.argmax()).to_pylist()[:2]
        notes.append(f"{one!r} and {other!r} were read as different nodes")
