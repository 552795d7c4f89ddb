"""Describe a graph once for each baseline."""

from functools import partial
from pathlib import Path

from _job import pass_on_missing, run

from etmm.baselines.describing import DESCRIBERS
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.core.snapshots import summarise_snapshots
from etmm.experiment.cache import entry, store


@run
def main(dataset: str, graph: Path, settings: Settings, threads: int, descriptions: Path) -> None:
    if not graph.stat().st_size:
        return pass_on_missing(descriptions)
    events = load_graph(graph)
    work = {name: partial(each, events, settings, threads) for name, each in DESCRIBERS.items()}
    work["snapshots"] = partial(summarise_snapshots, events, settings)
    store(descriptions, (entry(dataset, *each) for each in work.items()))
