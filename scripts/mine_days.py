"""Cut a dataset into days, and describe each for every method."""

from pathlib import Path

from _job import run

from etmm.baselines.describing import Subject
from etmm.core.days import days_of
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.experiment.cache import store
from etmm.experiment.parts import describe_part


@run
def main(dataset: str, graph: Path, settings: Settings, days: Path) -> None:
    parts = enumerate(days_of(load_graph(graph))) if graph.stat().st_size else ()
    store(
        days,
        (
            e
            for at, day in parts
            for e in describe_part(f"{dataset}/{at}", Subject(day, settings, 1))
        ),
    )
