"""Describe a graph once for each baseline."""

from functools import partial
from pathlib import Path

from _job import pass_on_missing, run

from etmm.baselines.describing import DESCRIBERS
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.core.snapshots import summarise_snapshots
from etmm.experiment.cache import store


def main(dataset: str, graph: Path, settings: Settings, threads: int, descriptions: Path) -> None:
    if not graph.stat().st_size:
        return pass_on_missing(descriptions)
    events = load_graph(graph)
    work = [(name, partial(each, events, settings, threads)) for name, each in DESCRIBERS.items()]
    work.append(("snapshots", partial(summarise_snapshots, events, settings)))
    store(descriptions, dataset, work)


if __name__ == "__main__":
    run(main)
