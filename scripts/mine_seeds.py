"""Mine a graph under each of many seeds."""

from pathlib import Path

from _job import run

from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import OF_NULLS, write_placeholders
from etmm.experiment.work import mine_seeds
from etmm.support.files import is_placeholder, write_json


@run
def main(
    dataset: str, graph: Path, settings: Settings, seeds: int, threads: int, nulls: Path
) -> None:
    if is_placeholder(graph):
        return write_placeholders(nulls)
    entries = mine_seeds(load_graph(graph), settings.only(*OF_NULLS), range(seeds), threads)
    write_json(nulls, {dataset: entries})
