"""What is asked of a user's own files: which gap, when, how they differ, and how sure that is."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import combinations
from pathlib import Path
from typing import Any

from etmm.analyses import motifs
from etmm.analyses.contrast import contrast
from etmm.analyses.course import course
from etmm.analyses.distances import samples_of
from etmm.comparing.contrast import COLUMNS as CONTRAST_COLUMNS
from etmm.comparing.contrast import contrast_table
from etmm.comparing.course import COLUMNS as COURSE_COLUMNS
from etmm.comparing.intervals import COLUMNS as INTERVAL_COLUMNS
from etmm.comparing.intervals import errors_between
from etmm.comparing.sides import Side
from etmm.core.graph import Graph
from etmm.core.histories import UNKNOWN_LABEL
from etmm.core.settings import DISCOVERY_LEVEL, Settings
from etmm.egocentric.occurrences import activity, as_text
from etmm.studies.facts import Facts
from etmm.suites.sizes import MOTIFS_TIMED
from etmm.suites.suite import Suite, read_motifs
from etmm.support.errors import UndefinedError
from etmm.support.notes import held_back, texts_of
from etmm.support.spreadsheets import as_inert
from etmm.support.tables import rows_of, write_rows, write_table

_DIFFERENCES = ("a", "b", "tested", "differing", "signature", "share_a", "share_b")
_UNTESTED = (0, 0, None, None, None)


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
    _write_pairs(folder, logs, settings)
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


def _write_pairs(folder: Path, logs: list[tuple[str, Graph]], settings: Settings) -> None:
    """Each pair's distance with its interval, and its contrast in short."""
    errors, differences = folder / "distance_errors.tsv", folder / "differences.tsv"
    try:
        sides = samples_of(logs, settings)
    except UndefinedError:  # all are too short, which the suite's matrices say too
        pairs = list(combinations(dict(logs), 2))
        write_rows(errors, INTERVAL_COLUMNS, [(a, b, None, None, None, None) for a, b in pairs])
        write_rows(differences, _DIFFERENCES, [(a, b, *_UNTESTED) for a, b in pairs])
        return
    write_table(errors, errors_between(sides))
    rows = [(a.name, b.name, *_difference(a, b)) for a, b in combinations(sides, 2)]
    write_rows(differences, _DIFFERENCES, rows)


def _difference(a: Side, b: Side) -> tuple[Any, ...]:
    """How many signatures are tested, how many differ, and the one of these that differs most."""
    try:
        with held_back():  # the intervals have given its notes
            table = contrast_table(a, b)
    except UndefinedError:
        return _UNTESTED
    q_values = table["q_value"]
    differing = [row for row, q_value in enumerate(q_values) if q_value <= DISCOVERY_LEVEL]
    if not differing:
        return len(q_values), 0, None, None, None
    largest = [table[column][differing[0]] for column in ("signature", "share_a", "share_b")]
    return len(q_values), len(differing), *largest


def _write_exploration(
    folder: Path, graph: Graph, facts: Facts, settings: Settings, threads: int
) -> None:
    """What was read of a log, what each gap gives, and when its leading motifs occur."""
    write_rows(folder / "reading.tsv", ["property", "value"], facts.summary.items())
    try:
        write_table(folder / "scan.tsv", motifs.scan(graph, settings, None, threads).table)
    except UndefinedError:
        write_rows(folder / "scan.tsv", ["gap"], [])
    signatures = [row["signature"] for row in read_motifs(folder / f"motifs/{facts.dataset}.tsv")]
    rows = []
    for signature in signatures[:MOTIFS_TIMED]:
        found = as_text(motifs.find(graph, signature, settings).table)
        rows += [(signature, *row) for row in rows_of(found)]
    write_rows(folder / "occurrences.tsv", ["signature", "ego", "start", "end", "neighbours"], rows)
    write_table(folder / "activity.tsv", as_text(activity(graph)))
