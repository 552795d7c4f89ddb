"""Fail if a dataset is missing."""

from pathlib import Path

from _job import run

from etmm.errors import InputError
from etmm.experiment.jobs import Job
from etmm.files import write_text
from etmm.tables import read_rows


def main(job: Job) -> None:
    rows = read_rows(Path(job.spec["table"]))
    missing = [row["dataset"] for row in rows if row["status"] == "missing"]
    if missing:
        raise InputError(f"require_data is set, and these are missing: {', '.join(missing)}")
    write_text(job.output("flag"), "")


if __name__ == "__main__":
    run(main)
