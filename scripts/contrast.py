"""Write which signatures differ between two files, or between the two largest roles of one."""

from collections import Counter
from pathlib import Path

from _job import run

from etmm.analyses.contrast import contrast
from etmm.comparing.contrast import COLUMNS
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.egocentric.labelling import UNKNOWN_LABEL
from etmm.support.errors import UndefinedError
from etmm.support.files import read_json
from etmm.support.notes import held_back, texts_of
from etmm.support.spreadsheets import as_inert
from etmm.support.tables import write_rows, write_table


def largest_roles(label_of: dict[str, str]) -> list[str]:
    nodes_by_role = Counter(sorted(label for label in label_of.values() if label != UNKNOWN_LABEL))
    if len(nodes_by_role) < 2:
        raise UndefinedError("there are fewer than two roles")
    return [role for role, _ in nodes_by_role.most_common(2)]


@run
def main(
    datasets: list[str],
    graphs: list[Path],
    labels: list[Path],
    settings: Settings,
    table: Path,
    sides: Path,
) -> None:
    logs = list(zip(datasets, map(load_graph, graphs), strict=True))
    names, roles, label_of = datasets, None, None
    try:
        if labels:
            label_of = read_json(labels[0])["labels"]
            roles = largest_roles(label_of)
            names = [as_inert(role) for role in roles]
        with held_back() as held:
            write_table(table, contrast(logs, settings, roles, label_of).table)
        notes = texts_of(held)
    except UndefinedError as reason:
        notes = [str(reason)]
        write_rows(table, COLUMNS, [])
    write_rows(sides, ["a", "b", "note"], [(names[0], names[-1], as_inert("; ".join(notes)))])
