"""Count, for each method, the days whose nearest day is from a dataset of the same kind."""

from pathlib import Path

from _job import run

from etmm.comparing.methods import METHODS
from etmm.comparing.recognition import Recognition, recognise
from etmm.core.settings import Settings
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


@run
def main(stored: list[Path], settings: Settings, kinds: dict[str, list[str]], table: Path) -> None:
    days = Stored(stored)
    rows = []
    for name, method in METHODS.items():
        if name == "etm_top3":  # its three motifs are chosen on the very graphs that it compares
            continue
        rows.append((name, *recognise(method, days.descriptions(name, settings), kinds, settings)))
    write_rows(table, ["method", *Recognition._fields], rows)
