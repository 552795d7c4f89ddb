"""Generate a graph from each of several seeds, and describe each for every method."""

from functools import partial
from pathlib import Path
from typing import Any

from _job import run

from etmm.baselines.aggregate import snapshot_clustering
from etmm.baselines.describing import Subject
from etmm.core.settings import Settings
from etmm.datasets.synthetic import generate_entry
from etmm.experiment.cache import entry, store
from etmm.experiment.parts import describe_part


@run
def main(
    dataset: str, generator: dict[str, Any], seeds: list[int], settings: Settings, draws: Path
) -> None:
    entries: list[str] = []
    for seed in seeds:
        name, subject = f"{dataset}/{seed}", Subject(generate_entry(generator, seed), settings, 1)
        entries += describe_part(name, subject)
        entries.append(
            entry(
                name, "clustering", partial(lambda it: snapshot_clustering(it.snapshots), subject)
            )
        )
    store(draws, entries)
