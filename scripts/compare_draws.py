"""Write the distances within each draw of a suite's graphs, and their clustering."""

from pathlib import Path

from _job import run

from etmm.paper.reference import of_draws
from etmm.paper.verdicts.tables import write_draws
from etmm.studies.records import read_records
from etmm.suites.stored import Stored
from etmm.suites.suite import Suite


@run
def main(suite: Suite, records: list[Path], folder: Path) -> None:
    write_draws(folder, of_draws(suite), Stored(read_records(records)))
