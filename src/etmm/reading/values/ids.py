"""From the cells of the two node columns to numbered nodes."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import MISSING_WORDS, NEVER_AN_ID, Column, RawTable, is_among, matches
from etmm.reading.values.numbering import number_values
from etmm.support.errors import InputError, log
from etmm.support.spreadsheets import from_inert
from etmm.support.threads import run_tasks

_FEW_IDS = 5
WHOLE_NUMBER = r"-?\d+(\.0)?"
_NOBODY = r"-[1-9]\d*|[-–—?.#]+|(?i:nobody|no one|none|null|alone|unknown)"
_NO_RECIPIENT = r"(?i:undisclosed[- ]recipients?:? ?;?)"
# All that may be taken for a missing value. After a leading ', each is an id.
NO_ID = "|".join([_NOBODY, _NO_RECIPIENT, *map(re.escape, MISSING_WORDS)])
_ADDRESS = r"[^@\s<>,;]+@[^@\s<>,;]+\.[^@\s<>,;]+"


class Side(NamedTuple):
    """One column: its distinct ids, and each row's index among them."""

    ids: Column
    codes: Array

    def rows_with(self, wanted: Sequence[str]) -> Array:
        is_wanted: Array = pc.is_in(self.ids, pa.array(wanted)).to_numpy(zero_copy_only=False)
        return is_wanted[self.codes] if is_wanted.any() else np.zeros(len(self.codes), bool)


class Sides(NamedTuple):
    source: Side
    target: Side


def without_missing(ids: Column) -> Column:
    return ids.filter(pc.invert(pc.is_in(ids, pa.array(MISSING_WORDS))))


def all_match(ids: Column, pattern: str) -> bool:
    """The first few mostly settle it, and are quick."""
    return all(pc.all(matches(part, pattern)).as_py() for part in (ids[:20], ids))


def sides_of(table: RawTable, fields: Mapping[str, int]) -> Sides:
    columns = [table.columns[fields[field]] for field in Sides._fields]
    numbered = list(run_tasks(number_values, columns, threads=len(columns)))
    (source_ids, source_codes), (target_ids, target_codes) = numbered
    source_ids, target_ids = whole_numbers([source_ids, target_ids])
    return Sides(Side(source_ids, source_codes), Side(target_ids, target_codes))


def whole_numbers(columns: list[Column]) -> list[Column]:
    """Among ids that are all whole numbers, 1.0 is 1."""
    if not any(pc.any(pc.ends_with(ids, ".0")).as_py() for ids in columns):
        return columns
    if not all_match(without_missing(pa.concat_arrays(columns)), WHOLE_NUMBER):
        return columns
    log.warning("some ids end in .0, and were read as whole numbers")
    return [pc.replace_substring_regex(ids, r"\.0$", "") for ids in columns]


def check_not_rounded(ids: Column) -> None:
    """A spreadsheet keeps six digits of a long number, and so makes one node of several."""
    if not pc.any(pc.match_substring(ids, "+")).as_py():
        return
    for text in ids.filter(matches(ids, r"-?\d(\.\d+)?[eE]\+\d+")).to_pylist():
        digits, _, exponent = text.lower().partition("e+")
        is_as_r_writes = "e" in text and "." not in text  # such as 1e+05, which is exact
        if len(digits.partition(".")[2]) < int(exponent) and not is_as_r_writes:
            raise InputError(
                f"the id {text} has lost its last digits, which may have merged nodes; export the "
                "ids again, as text"
            )


def missing_ids(
    table: RawTable, fields: Mapping[str, int], sides: Sides, may_drop: bool
) -> list[str]:
    """The cells that stand for no node.

    A word such as `NA` is an id like any other, unless the others are numbers, or have the quotes
    that it lacks. An `NA` without quotes is also no id where the user has incomplete rows dropped,
    or where it recurs on one side and is never on the other.
    """
    ids = pa.concat_arrays([sides.source.ids, sides.target.ids])
    missing = [*NEVER_AN_ID, *_for_nobody(sides, may_drop)]
    words = sorted(set(ids.filter(is_among(ids, MISSING_WORDS)).to_pylist()) - set(missing))
    if not words:
        return missing
    others = without_missing(ids).unique()
    if len(others) >= _FEW_IDS and all_match(others, r"-?\d+"):
        return [*missing, *words]
    are_quoted = any(fields[field] in table.quoted_columns for field in Sides._fields)
    fewer, more = sorted(np.count_nonzero(side.rows_with(["NA"])) for side in sides)
    if table.is_na_bare and (are_quoted or may_drop or (fewer == 0 and more > 1)):
        missing.append("NA")
    kept = [word for word in words if word not in missing]
    if kept:
        log.warning(f"{kept[0]!r} was read as a node's id, not as a missing value")
    return missing


def _for_nobody(sides: Sides, may_drop: bool) -> list[str]:
    """Logs of scans write a negative target, a dash or a word where they saw nobody."""
    targets = sides.target.ids
    blanks = targets.filter(matches(targets, f"{_NOBODY}|{_NO_RECIPIENT}")).to_pylist()
    if not 0 < len(blanks) < len(targets) or pc.any(matches(sides.source.ids, _NOBODY)).as_py():
        return [blank for blank in blanks if re.fullmatch(_NO_RECIPIENT, blank)]
    is_once = np.count_nonzero(sides.target.rows_with(blanks)) == 1
    if is_once and not may_drop and not re.fullmatch(_NO_RECIPIENT, blanks[0]):
        log.warning(
            f"{blanks[0]!r} is a target once, and counts as a node; --drop-incomplete drops it"
        )
        return []
    return list(blanks)


def as_names(ids: Column, keeps_marks: bool = False) -> Column:
    """Addresses are in lower case, and a ' that marks an id as text is no part of it."""
    if pc.any(pc.match_substring(ids, "@")).as_py():
        ids = pc.if_else(matches(ids, _ADDRESS), pc.utf8_lower(ids), ids)
    if keeps_marks or not pc.any(pc.starts_with(ids, "'")).as_py():
        return ids
    texts = ids.to_pylist()
    return pa.array([_unmarked(text) for text in texts])


def _unmarked(text: str) -> str:
    is_marked = len(text) > 1 and re.fullmatch(f"'(?:{NO_ID})", text)
    return text[1:] if is_marked else from_inert(text)


def join_sides(sides: Sides, bipartite: bool) -> tuple[list[str], Array]:
    """The nodes' names, and two rows of their numbers: the sources' and the targets'."""
    source_ids, target_ids = as_names(sides.source.ids), as_names(sides.target.ids)
    check_not_rounded(pa.chunked_array([source_ids, target_ids]))
    if bipartite and pc.any(pc.is_in(source_ids, target_ids)).as_py():
        source_ids = pc.binary_join_element_wise("source", source_ids, ":")
        target_ids = pc.binary_join_element_wise("target", target_ids, ":")
        log.warning("the two sides share ids, so nodes are named source:ID and target:ID")
    names, numbers = number_values(pa.chunked_array([source_ids, target_ids]))
    rows = len(sides.source.codes)
    if all_match(names, "0|[1-9][0-9]{0,8}"):
        # Small numbers keep their own order, and other ids that of their appearance.
        values = pc.cast(names, pa.int32()).to_numpy()
        if values.max() < max(rows // 4, 10_000):
            ascending = np.argsort(values)
            names, numbers = names.take(ascending), np.argsort(ascending).astype(np.int32)[numbers]
    else:
        _mention_twins(names)
    nodes = np.empty((2, rows), np.int32)
    # The mode only spares NumPy a check of bounds, and a buffer.
    numbers.take(sides.source.codes, out=nodes[0], mode="wrap")
    numbers[len(source_ids) :].take(sides.target.codes, out=nodes[1], mode="wrap")
    return names.to_pylist(), nodes


def _mention_twins(names: Column) -> None:
    """Ids that differ only as two typings of one name do."""
    simplified = pc.utf8_rtrim(pc.utf8_lower(pc.utf8_normalize(names, "NFKC")), ".")
    _, group_of_name = number_values(pa.chunked_array([simplified]))
    sizes = np.bincount(group_of_name)
    if sizes.max() > 1:
        one, other, *_ = names.filter(group_of_name == sizes.argmax()).to_pylist()
        log.warning(f"{one!r} and {other!r} were read as different nodes")
