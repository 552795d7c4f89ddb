"""Remove placeholders, and the results that this run's settings no longer give."""

from pathlib import Path

from _job import run

from etmm.report.ledger import tidy
from etmm.support.files import write_text


@run
def main(stamps: list[Path], suites: list[str], done: Path) -> None:
    results = done.parents[1]
    tidy(results, stamps, suites)
    write_text(done, "")
