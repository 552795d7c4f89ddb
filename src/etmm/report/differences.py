"""What differs between two folders of results, of this release or of any earlier one."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from etmm.comparing.matrix import Matrix
from etmm.core.settings import AS_PUBLISHED
from etmm.report.folders import Folder, damaged
from etmm.suites.suite import spell
from etmm.support.errors import InputError, plural, some_of

COLUMNS = ("kind", "where", "old", "new")
_TOPICS = ("setting", "data", "claim", "ranking", "distance", "motifs", "table")
_NAMED = 5  # motifs
_ABSENT = "absent"


class Difference(NamedTuple):
    topic: str
    where: str
    old: Any
    new: Any


def differences(old: Folder, new: Folder, tolerance: float) -> list[Difference]:
    """Numbers that are within `tolerance` of each other count as equal."""
    found = [*in_settings(old.settings(), new.settings()), *_in_records(old, new)]
    found += [*_in_data(old, new), *in_reading(old.reading(), new.reading())]
    for table in sorted({*old.tables, *new.tables}):
        if table not in old.tables:
            found.append(Difference("table", table, _ABSENT, "present"))
        elif table not in new.tables:
            found.append(Difference("table", table, "present", _ABSENT))
        elif (old.path / table).read_bytes() != (new.path / table).read_bytes():
            found += _in_table(table, old, new, tolerance)
    return sorted(found, key=lambda difference: _TOPICS.index(difference.topic))


def in_settings(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[Difference]:
    """Compare each suite's records.

    Earlier releases left out some settings at their defaults, which were the authors' conventions.
    """
    unrecorded = AS_PUBLISHED.record()
    for suite in old:
        if suite not in new:
            continue
        before, after = unrecorded | old[suite], unrecorded | new[suite]
        for name in before | after:
            if before.get(name) != after.get(name):
                values = spell(before.get(name)), spell(after.get(name))
                yield Difference("setting", f"{suite}/{name}", *values)


def _in_records(old: Folder, new: Folder) -> Iterator[Difference]:
    """The suites that both folders have, but whose settings only one records."""
    before, after = old.settings(), new.settings()
    for suite in sorted(old.suites() & new.suites()):
        if suite in before and suite not in after:
            yield Difference("setting", f"{suite}/settings.yaml", "present", _ABSENT)
        elif suite in after and suite not in before:
            yield Difference("setting", f"{suite}/settings.yaml", _ABSENT, "present")


def in_reading(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[Difference]:
    """Compare each dataset's reading options, where both runs record them."""
    for dataset in old:
        if dataset not in new:
            continue
        for option in old[dataset] | new[dataset]:
            before, after = old[dataset].get(option), new[dataset].get(option)
            if before != after:
                yield Difference("data", f"{dataset}/{option}", _as_given(before), _as_given(after))


def _as_given(option: Any) -> str:
    """Text keeps its capitals, which a condition may turn on."""
    return option if isinstance(option, str) else spell(option)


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


def read_matrix(folder: Folder, table: str) -> Matrix:
    cells = folder.cells(table)
    if [row[0] for row in cells[1:]] != cells[0][1:]:
        raise damaged(folder.path / table, "its rows are not those that its header names")
    try:
        return Matrix.from_cells(cells)
    except ValueError:
        raise damaged(folder.path / table, "a distance is not a number") from None


def _in_table(table: str, old: Folder, new: Folder, tolerance: float) -> list[Difference]:
    """Compare a table in its own terms, or failing that, by its first cell that differs."""
    found: list[Difference] = []
    if table == "claims.tsv":
        found += _in_claims(old.column(table), new.column(table))
    elif is_matrix(table):
        matrices = read_matrix(old, table), read_matrix(new, table)
        found += _largest_move(table, *matrices, tolerance)
        found += _in_ranking(table, *matrices, tolerance)
    elif PurePosixPath(table).match("*/motifs/*.tsv"):
        where = table.removesuffix(".tsv").replace("/motifs/", "/")
        found += _in_motifs(where, _motifs(old, table), _motifs(new, table))
    return found or list(_in_cells(table, old.cells(table), new.cells(table), tolerance))


def _motifs(folder: Folder, table: str) -> list[str]:
    """In the table's order, so the most frequent first."""
    header, *rows = folder.cells(table)
    if "is_motif" not in header:
        raise damaged(folder.path / table, "it has no column is_motif")
    verdicts = [row[header.index("is_motif")].lower() for row in rows]  # a spreadsheet writes TRUE
    if not set(verdicts) <= {"true", "false"}:
        raise damaged(folder.path / table, "its column is_motif holds more than True and False")
    return [row[0] for row, verdict in zip(rows, verdicts, strict=True) if verdict == "true"]


def _in_motifs(where: str, old: list[str], new: list[str]) -> Iterator[Difference]:
    in_both = set(old) & set(new)
    went, came = ([each for each in side if each not in in_both] for side in (old, new))
    if went or came:
        yield Difference("motifs", where, len(old), len(new))
    if went:
        yield Difference("motifs", f"{where}: went", some_of(went, most=_NAMED), _ABSENT)
    if came:
        yield Difference("motifs", f"{where}: came", _ABSENT, some_of(came, most=_NAMED))


def _in_ranking(table: str, old: Matrix, new: Matrix, tolerance: float) -> Iterator[Difference]:
    """The nearest and the farthest, of the pairs that have a distance in both."""
    pairs = [pair for pair in old.defined() if not math.isnan(new[pair])]
    if not pairs:
        return
    for end, choose in (("nearest", min), ("farthest", max)):
        before, after = choose(pairs, key=old.__getitem__), choose(pairs, key=new.__getitem__)
        if abs(old[before] - old[after]) + abs(new[before] - new[after]) > tolerance:
            yield Difference("ranking", f"{table}: {end}", " – ".join(before), " – ".join(after))


def _in_claims(before: dict[str, str], after: dict[str, str]) -> Iterator[Difference]:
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
    if before == after or (column == "is_motif" and before.lower() == after.lower()):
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
    places = [each.where for each in found if each.topic == "distance"]
    moved = [table for table in shared if any(place.startswith(f"{table}: ") for place in places)]
    tables = moved or [table for table in shared if table.endswith("/etm.tsv")]
    if not tables:
        raise InputError(
            "the two folders share no matrix of distances, so there is nothing to plot"
        )
    return sorted(tables, key=lambda table: (not table.endswith("/etm.tsv"), "/roles/" in table))
