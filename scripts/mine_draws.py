"""Generate a graph from each of several seeds, and describe each for every method."""

from functools import partial
from pathlib import Path
from typing import Any

from _job import run

from etmm.baselines.aggregate import snapshot_clustering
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
        name, graph = f"{dataset}/{seed}", generate_entry(generator, seed)
        entries += describe_part(name, graph, settings)
        entries.append(entry(name, "clustering", partial(snapshot_clustering, graph, settings)))
    store(draws, entries)
