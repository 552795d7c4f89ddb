"""Write each labelled dataset's motifs, its counts by ego, each role's profile, and their tests."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graphs
from etmm.studies.records import read_records
from etmm.suites.roles import write_roles
from etmm.suites.stored import Stored
from etmm.suites.suite import Suite
from etmm.support.files import leave_placeholders


@run
def main(
    suite: Suite,
    datasets: list[str],
    graphs: list[Path],
    records: list[Path],
    labelled: list[Path],
    folder: Path,
    tables: list[Path],
) -> None:
    stored, with_labels = Stored(read_records(records)), Stored(read_records(labelled))
    for dataset, graph in load_graphs(datasets, graphs):
        if graph.labels is not None:
            write_roles(folder, suite, dataset, graph, stored, with_labels)
    leave_placeholders(tables)
