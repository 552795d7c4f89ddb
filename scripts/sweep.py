"""Write the ETM distances, and the numbers of motifs, for each combination of a suite's sweep."""

from itertools import combinations
from pathlib import Path
from typing import Any

from _job import run

from etmm.core.suite import parse_suite, spell
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


@run
def main(nulls: list[Path], suite: dict[str, Any], distances: Path, motifs: Path) -> None:
    mined, entry = Stored(nulls), parse_suite(suite, {})
    distance_rows, motif_rows = [], []
    for settings in entry.swept:
        values = [spell(value) for value in settings.pick(*entry.sweep).values()]
        matrix = mined.matrix("etm", settings)
        for a, b in combinations(mined.graphs, 2):
            distance_rows.append([*values, a, b, matrix[a, b]])
        for dataset in mined.graphs:
            motif_rows.append([*values, dataset, mined.number_of_motifs(dataset, settings)])
    write_rows(distances, [*entry.sweep, "a", "b", "distance"], distance_rows)
    write_rows(motifs, [*entry.sweep, "dataset", "motifs"], motif_rows)
