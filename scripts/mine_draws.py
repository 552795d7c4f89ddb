"""Generate graphs from each of several seeds, and describe each for every method."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.settings import Settings
from etmm.paper.data.generating import generate_entry
from etmm.studies.describing import describe
from etmm.studies.mining import mine
from etmm.studies.minings import Mining
from etmm.studies.records import Record, write_records


@run
def main(
    generators: dict[str, Any],
    seeds: list[int],
    mining: Mining,
    describing: Settings,
    records: Path,
) -> None:
    found: list[Record] = []
    for dataset, generator in generators.items():
        for seed in seeds:
            name, graph = f"{dataset}/{seed}", generate_entry(generator, seed)
            found += mine(name, graph, [mining])
            found.append(describe(name, graph, describing, with_clustering=True))
    write_records(records, found)
