"""Count, for each method, the days whose nearest day is from a dataset of the same kind."""

from pathlib import Path

from _job import run

from etmm.comparing.methods import METHODS
from etmm.comparing.recognition import AT_PAPERS_GAMMA, Recognition, recognise
from etmm.core.settings import Settings
from etmm.core.suite import PAPER_GAMMA
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


@run
def main(stored: list[Path], settings: Settings, kinds: dict[str, list[str]], table: Path) -> None:
    days = Stored(stored)

    def recognised_by(method: str, settings: Settings) -> Recognition:
        return recognise(METHODS[method], days.descriptions(method, settings), kinds, settings)

    # etm_top3 takes no part: its three motifs are chosen on the very graphs that it compares.
    rows = [(name, *recognised_by(name, settings)) for name in METHODS if name != "etm_top3"]
    if settings.gamma != PAPER_GAMMA:
        rows.append((AT_PAPERS_GAMMA, *recognised_by("etm", settings.but(gamma=PAPER_GAMMA))))
    write_rows(table, ["method", *Recognition._fields], rows)
