"""Describe a graph once for each baseline."""

from functools import partial
from pathlib import Path

from _job import pass_on_missing, run

from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import entry, store


@run
def main(dataset: str, graph: Path, settings: Settings, threads: int, descriptions: Path) -> None:
    if not graph.stat().st_size:
        return pass_on_missing(descriptions)
    subject = Subject(load_graph(graph), settings, threads)
    work = {name: partial(describe, subject) for name, describe in DESCRIBERS.items()}
    work["snapshots"] = partial(lambda: subject.snapshots.size())
    store(descriptions, (entry(dataset, *each) for each in work.items()))
