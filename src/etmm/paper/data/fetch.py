"""Getting publishers' files into `resources/`, each from the first source with the right bytes."""

import shutil
from collections.abc import Mapping
from pathlib import Path

from etmm.paper.data.download import download
from etmm.paper.data.places import Places, SourceError, UnavailableError, verify
from etmm.paper.data.registry import Dataset, File
from etmm.support.errors import InputError, log
from etmm.support.files import is_url, replacing
from etmm.support.threads import run_tasks


def fetch(file: File, dataset: Dataset, places: Places) -> Path:
    def take(name: str, source: str) -> str:
        with replacing(places.resources / name) as partial:
            if is_url(source):
                download(source, partial)
            else:
                verify(Path(source), file)
                shutil.copyfile(source, partial)
            verify(partial, file)
            if is_url(source) and not file.pin:
                _check_by_reading(partial, file, dataset)
        log.warning("%s: fetched", name)
        return str(places.resources / name)

    return Path(places.search(file, dataset, take))


def _check_by_reading(path: Path, file: File, dataset: Dataset) -> None:
    """With no checksum to go by, a download is good if it can be unpacked and parsed."""
    from etmm.paper.data.prepare import read_dataset
    from etmm.reading.labels import read_labels

    try:
        if file == dataset.labels:
            read_labels(path, dataset.label_options)
        else:
            read_dataset(str(path), dataset.reading())
    except InputError as error:
        problem = str(error).removeprefix(f"{path}: ")
        raise SourceError(f"what it sent cannot be read: {problem}") from None


def fetch_all(wanted: Mapping[File, Dataset], places: Places) -> dict[str, str]:
    """Why each file that failed did. All at once, so a dead network is waited for only once."""

    def failure_of(file: File) -> str | None:
        try:
            fetch(file, wanted[file], places)
        except UnavailableError as error:
            log.warning("%s", error)
            return str(error)
        return None

    failures = run_tasks(failure_of, list(wanted), threads=len(wanted))
    return {file.name: why for file, why in zip(wanted, failures, strict=True) if why}
