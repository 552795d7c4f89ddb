"""Mine a graph under each of many seeds."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graph
from etmm.experiment.cache import Mining, write_placeholders
from etmm.experiment.records import write_records
from etmm.experiment.work import mine_seeds
from etmm.support.files import is_placeholder


@run
def main(dataset: str, graph: Path, mining: Mining, seeds: int, threads: int, nulls: Path) -> None:
    if is_placeholder(graph):
        return write_placeholders(nulls)
    write_records(nulls, mine_seeds(dataset, load_graph(graph), mining, range(seeds), threads))
