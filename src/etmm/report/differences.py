"""What differs between two folders of results, of this release or of any earlier one."""

import csv
import math
from collections.abc import Iterator, Mapping
from itertools import combinations
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from etmm.comparing.matrix import Matrix
from etmm.core.settings import DECLARED
from etmm.core.suite import spell
from etmm.report.findings import read_motifs
from etmm.report.folders import Folder
from etmm.support.errors import InputError, plural
from etmm.support.tables import read_cells

KINDS = ("setting", "data", "claim", "distance", "motifs", "table")
_ABSENT = "absent"


class Difference(NamedTuple):
    kind: str
    where: str
    old: Any
    new: Any


def differences(old: Folder, new: Folder, tolerance: float) -> list[Difference]:
    """Numbers that are within `tolerance` of each other count as equal."""
    found = [*in_settings(old.settings(), new.settings()), *_in_data(old, new)]
    for table in sorted({*old.tables, *new.tables}):
        if table not in old.tables:
            found.append(Difference("table", table, _ABSENT, "present"))
        elif table not in new.tables:
            found.append(Difference("table", table, "present", _ABSENT))
        elif (old.path / table).read_bytes() != (new.path / table).read_bytes():
            try:
                found += _in_table(table, old.path / table, new.path / table, tolerance)
            except (ValueError, KeyError, csv.Error):
                found.append(Difference("table", table, "some bytes", "others, not in its format"))
    return sorted(found, key=lambda difference: KINDS.index(difference.kind))


def in_settings(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[Difference]:
    """From each suite's record. A setting that one lacks is at its default there."""
    defaults = {name: declared.default for name, declared in DECLARED.items()}
    for suite in old:
        if suite not in new:
            continue
        before, after = defaults | old[suite], defaults | new[suite]
        for name in before | after:
            if before.get(name) != after.get(name):
                values = spell(before.get(name)), spell(after.get(name))
                yield Difference("setting", f"{suite}/{name}", *values)


def _in_data(old: Folder, new: Folder) -> Iterator[Difference]:
    old_status, new_status = old.column("datasets.tsv"), new.column("datasets.tsv")
    old_sums, new_sums = old.checksums(new), new.checksums(old)
    for dataset in old_status | new_status | old_sums | new_sums:
        before, after = old_status.get(dataset, _ABSENT), new_status.get(dataset, _ABSENT)
        if before != after:
            yield Difference("data", dataset, before, after)
            continue
        gone = set(old_sums.get(dataset, [])) - set(new_sums.get(dataset, []))
        come = set(new_sums.get(dataset, [])) - set(old_sums.get(dataset, []))
        if before == _ABSENT:  # it is a file whose dataset is not known, and it may have moved
            gone = gone.difference(*new_sums.values())
            come = come.difference(*old_sums.values())
        if gone or come:
            listed = [",".join(sorted(side)) or _ABSENT for side in (gone, come)]
            yield Difference("data", dataset, *listed)


def is_matrix(table: str) -> bool:
    path = PurePosixPath(table)
    patterns = ("*/distances/*.tsv", "*/sensitivity/*.tsv", "*/roles/*/distances.tsv", "gap60.tsv")
    return any(path.match(pattern) for pattern in patterns)


def _in_table(table: str, old: Path, new: Path, tolerance: float) -> list[Difference]:
    """In the words of the table's kind, or failing that, by its first cell that differs."""
    found: list[Difference] = []
    if table == "claims.tsv":
        found += _in_claims(old, new)
    elif is_matrix(table):
        found += _largest_move(table, Matrix.read(old), Matrix.read(new), tolerance)
    elif PurePosixPath(table).match("*/motifs/*.tsv"):
        before, after = read_motifs(old), read_motifs(new)
        if before != after:
            where = table.removesuffix(".tsv").replace("/motifs/", "/")
            found.append(Difference("motifs", where, len(before), len(after)))
    return found or list(_in_cells(table, read_cells(old), read_cells(new), tolerance))


def _in_claims(old: Path, new: Path) -> Iterator[Difference]:
    before, after = ({row[0]: row[1] for row in read_cells(path)[1:]} for path in (old, new))
    for claim in before | after:
        if before.get(claim) != after.get(claim):
            yield Difference("claim", claim, before.get(claim, _ABSENT), after.get(claim, _ABSENT))


def _largest_move(table: str, old: Matrix, new: Matrix, tolerance: float) -> Iterator[Difference]:
    """A distance that became undefined, or ceased to be, is named only if no other moved."""
    moves = {}
    for pair in combinations([name for name in old.names if name in new.names], 2):
        if math.isnan(old[pair]) != math.isnan(new[pair]):
            moves[pair] = 0.0
        elif abs(old[pair] - new[pair]) > tolerance:
            moves[pair] = abs(old[pair] - new[pair])
    if moves:
        a, b = max(moves, key=moves.__getitem__)
        yield Difference("distance", f"{table}: {a} – {b}", old[a, b], new[a, b])


def _in_cells(
    table: str, old: list[list[str]], new: list[list[str]], tolerance: float
) -> Iterator[Difference]:
    if len(old) != len(new):
        yield Difference("table", table, plural(len(old) - 1, "row"), plural(len(new) - 1, "row"))
    elif old[0] != new[0]:
        yield Difference("table", table, *(f"columns {', '.join(side[0])}" for side in (old, new)))
    else:
        for line, (old_row, new_row) in enumerate(zip(old, new, strict=True), start=1):
            for column, before, after in zip(old[0], old_row, new_row, strict=True):
                if not _are_alike(column, before, after, tolerance):
                    cell = f"line {line}, {column}"
                    yield Difference("table", table, f"{cell}: {before}", f"{cell}: {after}")
                    return


def _are_alike(column: str, before: str, after: str, tolerance: float) -> bool:
    if before == after:
        return True
    if column in ("signature", "dataset", "a", "b", "ego", "ego_label", "role"):
        return False  # these are text, even where they look like numbers
    try:
        return abs(float(before) - float(after)) <= tolerance
    except ValueError:
        return False


def moved_matrices(old: Folder, new: Folder, found: list[Difference]) -> list[str]:
    """The tables of distances that moved, ETM's first; or if none did, all those of ETM."""
    shared = [table for table in old.tables if table in new.tables and is_matrix(table)]
    places = [each.where for each in found if each.kind == "distance"]
    moved = [table for table in shared if any(place.startswith(f"{table}: ") for place in places)]
    tables = moved or [table for table in shared if table.endswith("/etm.tsv")]
    if not tables:
        raise InputError(
            "the two folders share no matrix of distances, so there is nothing to plot"
        )
    return sorted(tables, key=lambda table: (not table.endswith("/etm.tsv"), "/roles/" in table))
