"""Fail if a dataset is missing."""

from pathlib import Path

from _job import run

from etmm.support.errors import InputError
from etmm.support.files import write_text
from etmm.support.tables import read_rows


@run
def main(datasets: Path, done: Path) -> None:
    missing = [row["dataset"] for row in read_rows(datasets) if row["status"] == "missing"]
    if missing:
        raise InputError(f"require_data is set, and these are missing: {', '.join(missing)}")
    write_text(done, "complete\n")
