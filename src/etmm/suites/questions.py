"""What is asked of a user's own files: which gap, when, how they differ, and how sure that is."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from itertools import combinations
from pathlib import Path
from typing import Any

from etmm.analyses import motifs
from etmm.analyses.contrast import contrast
from etmm.analyses.course import course
from etmm.analyses.distances import distances_with_errors, samples_of
from etmm.comparing.contrast import COLUMNS as CONTRAST_COLUMNS
from etmm.comparing.contrast import contrast_table
from etmm.comparing.course import COLUMNS as COURSE_COLUMNS
from etmm.comparing.intervals import COLUMNS as INTERVAL_COLUMNS
from etmm.core.graph import Graph
from etmm.core.histories import UNKNOWN_LABEL
from etmm.core.settings import DISCOVERY_LEVEL, Settings
from etmm.egocentric.occurrences import activity, as_text
from etmm.studies.facts import Facts
from etmm.suites.sizes import MOTIFS_TIMED
from etmm.suites.suite import Suite
from etmm.support.errors import UndefinedError
from etmm.support.notes import held_back, texts_of
from etmm.support.spreadsheets import as_inert
from etmm.support.tables import read_rows, rows_of, write_rows, write_table

_DIFFERENCES = ("a", "b", "tested", "differing", "signature", "share_a", "share_b")


def write_answers(
    folder: Path,
    suite: Suite,
    graphs: Mapping[str, Graph],
    facts: Sequence[Facts],
    labelled: Collection[str],
    threads: int,
) -> None:
    """`graphs` and `facts` are those of the user's files. The folder has their motifs already."""
    settings, logs = suite.settings, list(graphs.items())
    for name, graph in logs:
        _write_course(folder / "course" / name, graph, settings, threads)
        if name in labelled:
            _write_contrast(folder / "roles" / name, [(name, graph)], settings)
    if len(logs) < len(suite.datasets):  # the rest is for a suite of such files alone
        return
    if len(logs) == 1:
        _write_exploration(folder, logs[0][1], facts[0], settings, threads)
        return
    _write_intervals(folder, logs, settings)
    write_rows(folder / "differences.tsv", _DIFFERENCES, _differences(logs, settings))
    if len(logs) == 2:
        _write_contrast(folder, logs, settings)


def _write_course(folder: Path, graph: Graph, settings: Settings, threads: int) -> None:
    """At a round length of stretch, if the log is long enough for one."""
    about = dict.fromkeys(["every", "unit", "zone", "summary"], "")
    try:
        answer = course(graph, settings, every=None, signatures=None, threads=threads)
    except UndefinedError as reason:
        write_rows(folder / "course.tsv", COURSE_COLUMNS, [])
        about["summary"] = str(reason)
    else:
        write_table(folder / "course.tsv", as_text(answer.table))
        about = {column: answer.details[column] or "" for column in about}
    write_rows(folder / "summary.tsv", about, [about.values()])


def _write_contrast(folder: Path, logs: list[tuple[str, Graph]], settings: Settings) -> None:
    """Between two logs, or between the two largest roles of one."""
    sides, roles = [name for name, _ in logs], None
    try:
        if len(logs) == 1:
            roles = _largest_roles(logs[0][1].labels or {})
            sides = [as_inert(role) for role in roles]
        with held_back() as held:
            write_table(folder / "contrast.tsv", contrast(logs, settings, roles).table)
        notes = texts_of(held)
    except UndefinedError as reason:
        notes = [str(reason)]
        write_rows(folder / "contrast.tsv", CONTRAST_COLUMNS, [])
    row = (sides[0], sides[-1], as_inert("; ".join(notes)))
    write_rows(folder / "contrast_sides.tsv", ["a", "b", "note"], [row])


def _largest_roles(label_of: Mapping[str, str]) -> list[str]:
    nodes_by_role = Counter(sorted(label for label in label_of.values() if label != UNKNOWN_LABEL))
    if len(nodes_by_role) < 2:
        raise UndefinedError("there are fewer than two roles")
    return [role for role, _ in nodes_by_role.most_common(2)]


def _write_intervals(folder: Path, logs: list[tuple[str, Graph]], settings: Settings) -> None:
    table = folder / "distance_errors.tsv"
    try:
        write_table(table, distances_with_errors(logs, settings).table)
    except UndefinedError:  # all are too short, which the suite's matrices say too
        pairs = combinations(dict(logs), 2)
        write_rows(table, INTERVAL_COLUMNS, [(a, b, None, None, None, None) for a, b in pairs])


def _differences(logs: list[tuple[str, Graph]], settings: Settings) -> list[list[Any]]:
    """Each pair's contrast in short, with the largest difference that is more than chance."""
    tables = {}
    with held_back(), suppress(UndefinedError):  # the intervals have given these notes
        for a, b in combinations(samples_of(logs, settings), 2):
            with suppress(UndefinedError):
                tables[a.name, b.name] = contrast_table(a, b)
    rows = []
    for pair in combinations(dict(logs), 2):
        table = tables.get(pair, {"q_value": []})
        found = [row for row, q_value in enumerate(table["q_value"]) if q_value <= DISCOVERY_LEVEL]
        largest = [table[name][found[0]] if found else None for name in _DIFFERENCES[4:]]
        rows.append([*pair, len(table["q_value"]), len(found), *largest])
    return rows


def _write_exploration(
    folder: Path, graph: Graph, facts: Facts, settings: Settings, threads: int
) -> None:
    """What was read of a log, what each gap gives, and when its leading motifs occur."""
    write_rows(folder / "reading.tsv", ["property", "value"], facts.summary.items())
    try:
        write_table(folder / "scan.tsv", motifs.scan(graph, settings, None, threads).table)
    except UndefinedError:
        write_rows(folder / "scan.tsv", ["gap"], [])
    tested = read_rows(folder / "motifs" / f"{facts.dataset}.tsv")
    signatures = [row["signature"] for row in tested if row["is_motif"] == "True"]
    rows = []
    for signature in signatures[:MOTIFS_TIMED]:
        found = as_text(motifs.find(graph, signature, settings).table)
        rows += [(signature, *row) for row in rows_of(found)]
    write_rows(folder / "occurrences.tsv", ["signature", "ego", "start", "end", "neighbours"], rows)
    write_table(folder / "activity.tsv", as_text(activity(graph)))
