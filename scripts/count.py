"""Count all of a graph's signatures."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graph
from etmm.core.settings import COUNTING, Settings
from etmm.experiment.cache import write_placeholders
from etmm.experiment.work import count_signatures
from etmm.support.files import is_placeholder, write_json


@run
def main(dataset: str, graph: Path, settings: Settings, counts: Path) -> None:
    if is_placeholder(graph):
        return write_placeholders(counts)
    write_json(counts, {dataset: count_signatures(load_graph(graph), settings.only(*COUNTING))})
