"""Write which signatures differ between two files, or between the two largest roles of one."""

from collections import Counter
from pathlib import Path

from _job import run

from etmm.comparing.contrast import COLUMNS, contrast
from etmm.comparing.sides import sides_of_logs, sides_of_roles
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
    names = datasets
    try:
        if labels:
            label_of = read_json(labels[0])["labels"]
            roles = largest_roles(label_of)
            names = [as_inert(role) for role in roles]
            a, b = sides_of_roles(load_graph(graphs[0]), label_of, roles, settings)
        else:
            named = zip(datasets, graphs, strict=True)
            a, b = sides_of_logs([(name, load_graph(graph)) for name, graph in named], settings)
        with held_back() as held:
            write_table(table, contrast(a, b))
        notes = texts_of(held)
    except UndefinedError as reason:
        notes = [str(reason)]
        write_rows(table, COLUMNS, [])
    write_rows(sides, ["a", "b", "note"], [(names[0], names[-1], as_inert("; ".join(notes)))])
