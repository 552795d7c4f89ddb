"""Generate a graph from each of several seeds, and describe each for every method."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.baselines.describing import Subject
from etmm.core.settings import Settings, Stage, settings_of
from etmm.datasets.synthetic import generate_entry
from etmm.experiment.cache import of_parts
from etmm.experiment.descriptions import describe, measure_clustering
from etmm.experiment.work import count_signatures, mine
from etmm.support.files import write_json


@run
def main(
    dataset: str,
    generator: dict[str, Any],
    generating: Settings,
    repeats: int,
    settings: Settings,
    draws: Path,
) -> None:
    """`generating` has the settings of the first draw."""
    settings = settings.only(*of_parts(settings))
    entries_by_draw = {}
    for seed in range(generating.synthetic_seed, generating.synthetic_seed + repeats):
        of_draw = generating.but(synthetic_seed=seed).only(*settings_of(Stage.GENERATING))
        graph = generate_entry(generator, of_draw)
        subject = Subject(graph, settings, threads=1)
        entries = count_signatures(graph, settings) | mine(graph, settings)
        entries |= describe(subject) | measure_clustering(subject)
        entries_by_draw[f"{dataset}/{seed}"] = entries
    write_json(draws, entries_by_draw)
