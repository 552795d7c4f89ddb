"""Remove placeholders, and the results that this run's settings no longer give."""

from pathlib import Path

from _job import run

from etmm.experiment.ledger import sweep
from etmm.support.files import write_text


@run
def main(stamps: list[Path], suites: list[str], done: Path) -> None:
    sweep(done.parents[1], stamps, suites)
    write_text(done, "")
