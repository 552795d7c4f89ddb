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
    found, rows = Stored(stored), []
    parts = [(part, *part.split("/")) for part in found.datasets]
    for name, method in METHODS.items():
        described = found.descriptions(name, settings)
        for draw in dict.fromkeys(draw for *_, draw in parts):
            graphs = {dataset: described[part] for part, dataset, own in parts if own == draw}
            matrix = compare_all(method, graphs, settings)
            rows += [(int(draw), name, *pair, matrix[pair]) for pair in combinations(graphs, 2)]
    rows.sort(key=lambda row: row[0])
    write_rows(distances, ["draw", "method", "a", "b", "distance"], rows)
    means = [(draw, name, found.value(part, "clustering", None)) for part, name, draw in parts]
    write_rows(clustering, ["draw", "dataset", "clustering"], means)
