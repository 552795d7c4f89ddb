"""Write one of the studies of whether a suite's findings survive a change."""

from pathlib import Path

from _job import run

from etmm.studies.records import read_records
from etmm.suites import robustness
from etmm.suites.stored import Stored
from etmm.suites.suite import Suite


@run
def main(topic: str, suite: Suite, records: list[Path], folder: Path) -> None:
    robustness.BY_TOPIC[topic](folder, suite, Stored(read_records(records)))
