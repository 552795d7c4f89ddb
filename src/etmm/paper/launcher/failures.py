"""Why jobs failed. Snakemake's `--quiet rules` hides this along with the jobs' descriptions."""

import logging
from pathlib import Path
from typing import Self

_LAST_LINES = 12


class FailedJobs(logging.Handler):
    """While it is entered, it notes the log file of each job that Snakemake reports as failed."""

    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self._log_files: list[str] = []

    def __enter__(self) -> Self:
        logging.getLogger("snakemake").addHandler(self)
        return self

    def __exit__(self, *error: object) -> None:
        logging.getLogger("snakemake").removeHandler(self)

    def emit(self, record: logging.LogRecord) -> None:
        self._log_files += getattr(record, "log", [])

    def causes(self, working_folder: Path) -> list[str]:
        """The end of each of those logs."""
        lines = []
        for name in dict.fromkeys(self._log_files):
            log_file = working_folder / name
            if log_file.is_file() and log_file.stat().st_size:
                said = log_file.read_text(errors="replace").splitlines()[-_LAST_LINES:]
                lines += [
                    f"A job failed. Its log, {log_file}, ends:",
                    *(f"  {line}" for line in said),
                ]
        return lines
