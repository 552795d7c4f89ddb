"""The record of which input files a run has, and whether that record still holds."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from etmm.data.registry import RESOURCES, Dataset, File
from etmm.experiment.code import digest_of_everything
from etmm.experiment.config import Experiment
from etmm.files import checksum, digest, is_url

Manifest = dict[str, Any]


def _fingerprints(paths: Iterable[str]) -> dict[str, list[int] | None]:
    """The change time moves with any edit, even one that restores the modification time."""

    def fingerprint(path: str) -> list[int] | None:
        try:
            status = Path(path).stat()
        except OSError:
            return None
        return [status.st_size, status.st_mtime_ns, status.st_ctime_ns]

    return {path: fingerprint(path) for path in paths}


def request_of(experiment: Experiment) -> str:
    return digest([repr(experiment), digest_of_everything(experiment.root)])


def is_current(manifest: Manifest) -> bool:
    return not manifest["retry"] and _fingerprints(manifest["watched"]) == manifest["watched"]


def gather_inputs(experiment: Experiment) -> Manifest:
    """Fetch all files at once, so that a dead network is waited for only once."""
    from etmm.data.fetch import UnavailableError, fetch, sources_of

    manifest: Manifest = {"request": request_of(experiment), "retry": False, "watched": {}}

    def gather(file: File | str, dataset: Dataset) -> dict[str, Any]:
        access = experiment.mirror, experiment.offline
        if isinstance(file, File):
            try:
                file = str(fetch(file, dataset, *access))
            except UnavailableError as error:
                assert isinstance(file, File)
                sources = [source for _, source in sources_of(file, dataset, *access)]
                if any(map(is_url, sources)):
                    manifest["retry"] = True
                at_hand = [str(RESOURCES / name) for name in file.names]
                at_hand += [source for source in sources if not is_url(source)]
                manifest["watched"].update(_fingerprints(at_hand))
                return {"reason": str(error)}
        manifest["watched"].update(_fingerprints([file]))
        return {"path": file, "sha256": checksum(Path(file)), "bytes": Path(file).stat().st_size}

    wanted = {
        file: dataset
        for dataset in experiment.datasets.values()
        for file in (dataset.file, dataset.labels)
        if file is not None
    }
    with ThreadPoolExecutor(max(len(wanted), 1)) as pool:
        found = dict(zip(wanted, pool.map(gather, wanted, wanted.values()), strict=True))
    manifest["datasets"] = {
        name: {"file": found.get(dataset.file or ""), "labels": found.get(dataset.labels or "")}
        for name, dataset in experiment.datasets.items()
    }
    return manifest


def missing_datasets(manifest: Manifest) -> dict[str, str]:
    files = {name: entry["file"] or {} for name, entry in manifest["datasets"].items()}
    return {name: file["reason"] for name, file in files.items() if "reason" in file}
