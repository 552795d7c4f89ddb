"""Count all of a graph's signatures."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import write_placeholders
from etmm.experiment.records import write_records
from etmm.experiment.work import count_signatures
from etmm.support.files import is_placeholder


@run
def main(dataset: str, graph: Path, settings: Settings, counts: Path) -> None:
    if is_placeholder(graph):
        return write_placeholders(counts)
    write_records(counts, [count_signatures(dataset, load_graph(graph), settings)])
