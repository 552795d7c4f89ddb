"""Describe each of a suite's graphs for the distances that need no null."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graphs
from etmm.core.settings import Settings
from etmm.studies.describing import describe
from etmm.studies.records import write_records


@run
def main(
    datasets: list[str], graphs: list[Path], settings: Settings, threads: int, records: Path
) -> None:
    logs = load_graphs(datasets, graphs)
    write_records(records, (describe(name, graph, settings, threads) for name, graph in logs))
