"""Write a stamp, and set aside the one that it replaces."""

from pathlib import Path

from _job import run

from etmm.report.ledger import write_stamp


@run
def main(results: list[str], stamp: Path) -> None:
    write_stamp(stamp, results)
