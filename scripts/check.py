"""Measure what the headline result rests on: the gap, the conventions, and the seed."""

from pathlib import Path

from _job import run

from etmm.paper.reference import Checks
from etmm.paper.verdicts.tables import write_checks
from etmm.studies.records import read_records
from etmm.suites.stored import Stored
from etmm.suites.suite import Suite
from etmm.support.files import leave_placeholders


@run
def main(suite: Suite, records: list[Path], tables: list[Path]) -> None:
    stored = Stored(read_records(records))
    if len(stored.graphs) >= 2:
        write_checks(tables[0].parent, Checks.of(suite), stored)
    leave_placeholders(tables)
