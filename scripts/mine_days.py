"""Cut each of a suite's datasets into days, and describe each day for every method."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graphs
from etmm.core.settings import Settings
from etmm.studies.days import days_of
from etmm.studies.describing import describe
from etmm.studies.mining import mine
from etmm.studies.minings import Mining
from etmm.studies.records import Record, write_records


@run
def main(
    datasets: list[str],
    graphs: list[Path],
    mining: Mining,
    describing: Settings,
    threads: int,
    records: Path,
) -> None:
    found: list[Record] = []
    for dataset, graph in load_graphs(datasets, graphs):
        for number, day in enumerate(days_of(graph)):
            found += mine(f"{dataset}/{number}", day, [mining], threads=threads)
            found.append(describe(f"{dataset}/{number}", day, describing))
    write_records(records, found)
