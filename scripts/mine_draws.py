"""Generate a graph from each of several seeds, and describe each for every method."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.settings import Settings, Stage, settings_of
from etmm.datasets.synthetic import generate_entry
from etmm.experiment.cache import Mining
from etmm.experiment.descriptions import describe
from etmm.experiment.records import Record, write_records
from etmm.experiment.work import count_signatures, mine


@run
def main(
    dataset: str,
    generator: dict[str, Any],
    generating: Settings,
    repeats: int,
    mining: Mining,
    describing: Settings,
    draws: Path,
) -> None:
    """`generating` has the settings of the first draw."""
    records: list[Record] = []
    for seed in range(generating.synthetic_seed, generating.synthetic_seed + repeats):
        of_draw = generating.but(synthetic_seed=seed).only(*settings_of(Stage.GENERATING))
        name, graph = f"{dataset}/{seed}", generate_entry(generator, of_draw)
        records.append(count_signatures(name, graph, mining.settings))
        records.append(mine(name, graph, mining))
        records.append(describe(name, graph, describing, with_clustering=True))
    write_records(draws, records)
