"""Write the distance by all signatures between each two files, with its interval."""

from itertools import combinations
from pathlib import Path

from _job import run

from etmm.analyses.distances import distances_with_errors
from etmm.comparing.intervals import COLUMNS
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.support.errors import UndefinedError
from etmm.support.tables import write_rows, write_table


@run
def main(datasets: list[str], graphs: list[Path], settings: Settings, table: Path) -> None:
    named = zip(datasets, map(load_graph, graphs), strict=True)
    try:
        write_table(table, distances_with_errors(named, settings).table)
    except UndefinedError:  # all are too short, which the suite's matrices say too
        write_rows(table, COLUMNS, [(*pair, *[None] * 4) for pair in combinations(datasets, 2)])
