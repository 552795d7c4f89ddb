"""Write the distances within each draw of a suite's graphs, and their clustering."""

from itertools import combinations
from pathlib import Path

from _job import run

from etmm.comparing.methods import METHODS, Descriptions, compare_all
from etmm.core.settings import Settings
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


@run
def main(stored: list[Path], settings: Settings, distances: Path, clustering: Path) -> None:
    draws = Stored(stored)
    datasets_by_seed: dict[str, list[str]] = {}
    clustering_rows = []
    for graph in draws.graphs:
        dataset, seed = graph.split("/")
        datasets_by_seed.setdefault(seed, []).append(dataset)
        clustering_rows.append((seed, dataset, draws.described[graph].clustering))
    write_rows(clustering, ["draw", "dataset", "clustering"], clustering_rows)

    rows = []
    for seed, datasets in datasets_by_seed.items():
        for method in METHODS:
            described = Descriptions()
            for dataset in datasets:
                described.add(dataset, draws.description, method, settings, f"{dataset}/{seed}")
            matrix = compare_all(METHODS[method], described, settings)
            rows += [(seed, method, a, b, matrix[a, b]) for a, b in combinations(datasets, 2)]
    write_rows(distances, ["draw", "method", "a", "b", "distance"], rows)
