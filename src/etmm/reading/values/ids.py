"""From the cells of the two node columns to numbered nodes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import (
    MISSING_WORDS,
    NEVER_AN_ID,
    Column,
    RawTable,
    first_true,
    is_among,
    matches,
    spell_options,
)
from etmm.reading.values.numbering import number_values
from etmm.support.errors import log, plural
from etmm.support.threads import run_tasks

_FEW_IDS = 5
_NOBODY = r"-[1-9]\d*|[-–—?.#]+|(?i:nobody|no one|none|alone|unknown)"
_MOST_CONDITIONS = 10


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
    sides = []
    for field, (ids, codes) in zip(Sides._fields, numbered, strict=True):
        sides.append(Side(_without_float_marks(ids, field), codes))
    return Sides(*sides)


def _without_float_marks(ids: Column, field: str) -> Column:
    if all_match(without_missing(ids), r"-?\d+\.0"):
        log.warning(f"every {field} ends in .0, so they were read as whole numbers")
        return pc.replace_substring_regex(ids, r"\.0$", "")
    with_exponent = first_true(matches(ids, r"-?\d(\.\d+)?[eE]\+\d+"))
    if with_exponent is not None:
        example = ids[with_exponent]
        log.warning(f"the {field} {example} is written as a float, which may have merged ids")
    return ids


def missing_ids(
    table: RawTable, fields: Mapping[str, int], sides: Sides, may_drop: bool
) -> list[str]:
    """The cells that stand for no node.

    A word such as `NA` is an id like any other, unless the others are numbers, or have the quotes
    that it lacks. An `NA` without quotes is also no id where the user has incomplete rows dropped,
    or where it recurs on one side and is never on the other.
    """
    ids = pa.concat_arrays([sides.source.ids, sides.target.ids])
    words = sorted(set(ids.filter(is_among(ids, MISSING_WORDS)).to_pylist()) - set(NEVER_AN_ID))
    if not words:
        return list(NEVER_AN_ID)
    others = without_missing(ids).unique()
    if len(others) >= _FEW_IDS and all_match(others, r"-?\d+"):
        return [*NEVER_AN_ID, *words]
    missing = list(NEVER_AN_ID)
    are_quoted = any(fields[field] in table.quoted_columns for field in Sides._fields)
    fewer, more = sorted(np.count_nonzero(side.rows_with(["NA"])) for side in sides)
    if table.is_na_bare and (are_quoted or may_drop or (fewer == 0 and more > 1)):
        missing.append("NA")
    kept = [word for word in words if word not in missing]
    if kept:
        log.warning(f"{kept[0]!r} was read as a node's id, not as a missing value")
    return missing


def mention_nobody(sides: Sides) -> None:
    """Logs of scans write a negative target, a dash or a word where they saw nobody."""
    targets = sides.target.ids
    blanks = targets.filter(matches(targets, _NOBODY)).to_pylist()
    if not 0 < len(blanks) < len(targets) or pc.any(matches(sides.source.ids, _NOBODY)).as_py():
        return
    rows = plural(np.count_nonzero(sides.target.rows_with(blanks)), "row")
    if all_match(targets, r"-?\d+"):
        which, conditions = f"negative ids such as {blanks[0]}", ["target>=0"]
    else:
        which = f"ids such as {blanks[0]!r}"
        conditions = [f"target!={blank}" for blank in blanks[:_MOST_CONDITIONS]]
    options = " ".join(spell_options({"where": condition}) for condition in conditions)
    log.warning(
        f"{which} are only ever targets, in {rows}, and count as nodes; "
        f"if they stand for nobody, leave them out with {options}"
    )


def join_sides(sides: Sides, bipartite: bool) -> tuple[list[str], Array]:
    """The nodes' names, and two rows of their numbers: the sources' and the targets'."""
    source_ids, target_ids = sides.source.ids, sides.target.ids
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
