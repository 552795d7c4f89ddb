"""Write a suite's settings, its motifs, its distances, and what these rest on."""

from pathlib import Path

from _job import run

from etmm.studies.facts import Facts
from etmm.studies.records import read_records
from etmm.suites.stored import Stored
from etmm.suites.suite import Suite
from etmm.suites.tables import write_tables
from etmm.support.files import leave_placeholders


@run
def main(
    suite: Suite, records: list[Path], facts: list[Path], folder: Path, tables: list[Path]
) -> None:
    write_tables(folder, suite, Stored(read_records(records)), map(Facts.read, facts))
    leave_placeholders(tables)
