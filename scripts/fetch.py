"""Get the publishers' files into resources/, and write a receipt of those that failed."""

from pathlib import Path

from _job import run

from etmm.datasets.fetch import fetch_all
from etmm.datasets.places import Places
from etmm.datasets.registry import File, read_registry
from etmm.support.files import write_json


@run
def main(
    files: list[str],
    registries: list[Path],
    mirror: str,
    offline: bool,
    resources: Path,
    attempt: int,
    receipt: Path,
) -> None:
    """`files` are given as dataset/name."""
    known = {name: each for path in registries for name, each in read_registry(path).items()}
    wanted = {
        file: dataset
        for name, dataset in known.items()
        for file in (dataset.file, dataset.labels)
        if isinstance(file, File) and f"{name}/{file.name}" in files
    }
    failures = fetch_all(wanted, Places(mirror or None, offline, resources))
    write_json(receipt, {"attempt": attempt, "failures": failures})
