"""Get the publishers' files into resources/, and write a receipt of those that failed."""

from pathlib import Path

from _job import run

from etmm.paper.data.fetch import fetch_all
from etmm.paper.data.places import Places
from etmm.paper.data.registry import Dataset, File, read_registry
from etmm.support.files import write_json


@run
def main(
    files: list[str],
    registries: list[str],
    mirror: str,
    offline: bool,
    resources: Path,
    attempt: int,
    receipt: Path,
) -> None:
    """`files` are given as dataset/name."""
    datasets: dict[str, Dataset] = {}
    for registry in registries:
        datasets |= read_registry(registry)
    wanted = {}
    for name, dataset in datasets.items():
        for file in (dataset.file, dataset.labels):
            if isinstance(file, File) and f"{name}/{file.name}" in files:
                wanted[file] = dataset
    failures = fetch_all(wanted, Places(mirror or None, offline, resources))
    write_json(receipt, {"attempt": attempt, "failures": failures})
