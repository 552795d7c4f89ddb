"""Write the distances within each draw of a suite's graphs, and their clustering."""

from itertools import combinations
from pathlib import Path

from _job import run

from etmm.comparing.methods import METHODS, compare_all
from etmm.core.settings import Settings
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


@run
def main(stored: list[Path], settings: Settings, distances: Path, clustering: Path) -> None:
    draws = Stored(stored)
    parts_by_seed: dict[int, dict[str, str]] = {}
    clustering_rows = []
    for part in draws.datasets:
        dataset, seed = part.split("/")
        parts_by_seed.setdefault(int(seed), {})[dataset] = part
        clustering_rows.append((seed, dataset, draws.value(part, "clustering", None)))
    write_rows(clustering, ["draw", "dataset", "clustering"], clustering_rows)

    described = {method: draws.descriptions(method, settings) for method in METHODS}
    rows = []
    for draw, parts in parts_by_seed.items():
        for method in METHODS:
            graphs = {dataset: described[method][part] for dataset, part in parts.items()}
            matrix = compare_all(METHODS[method], graphs, settings)
            rows += [(draw, method, a, b, matrix[a, b]) for a, b in combinations(graphs, 2)]
    write_rows(distances, ["draw", "method", "a", "b", "distance"], rows)
