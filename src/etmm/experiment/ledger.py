"""Removing result files that this run would not write, or would write differently.

Only files that a run has planned are ever removed: whatever else is in the folder stays.
"""

from collections.abc import Collection, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from etmm.experiment.jobs import STATE
from etmm.files import read_json, write_json

_FORMAT = 1


def sweep(results: Path, planned: Mapping[str, str], suites: Collection[str]) -> None:
    """Bring the folder in line with `planned`, leaving the folders of other suites alone."""
    ledger = results / STATE / "ledger.json"
    earlier = read_json(ledger)["recipes"] if ledger.exists() else {}

    def is_of_another_suite(path: str) -> bool:
        folder, *rest = PurePosixPath(path).parts
        return bool(rest) and folder not in (*suites, "paper", STATE)

    kept = {path: recipe for path, recipe in earlier.items() if is_of_another_suite(path)}
    for path in (earlier.keys() | planned.keys()) - kept.keys():
        relative = PurePosixPath(path)
        is_inside = not relative.is_absolute() and ".." not in relative.parts
        if is_inside and earlier.get(path) != planned.get(path):
            (results / path).unlink(missing_ok=True)
            for folder in relative.parents[:-1]:
                with suppress(OSError):
                    (results / folder).rmdir()
    write_json(ledger, {"format": _FORMAT, "recipes": kept | dict(planned)})
