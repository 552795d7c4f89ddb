"""Getting publishers' files into `resources/`, each from the first source with the right bytes."""

import shutil
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from etmm.datasets.download import download
from etmm.datasets.places import Places, UnavailableError, verify
from etmm.datasets.registry import Dataset, File
from etmm.support.errors import log
from etmm.support.files import is_url, replacing


def fetch(file: File, dataset: Dataset, places: Places) -> Path:
    def take(name: str, source: str) -> str:
        with replacing(places.resources / name) as partial:
            if is_url(source):
                download(source, partial, name)
            else:
                verify(Path(source), file)
                shutil.copyfile(source, partial)
            verify(partial, file)
        log.warning("%s: fetched", name)
        return str(places.resources / name)

    return Path(places.search(file, dataset, take))


def fetch_all(wanted: Mapping[File, Dataset], places: Places) -> dict[str, str]:
    """Why each file that failed did. All at once, so a dead network is waited for only once."""
    failures = {}

    def attempt(file: File) -> None:
        try:
            fetch(file, wanted[file], places)
        except UnavailableError as error:
            log.warning("%s", error)
            failures[file.name] = str(error)

    with ThreadPoolExecutor(max(len(wanted), 1)) as pool:
        list(pool.map(attempt, wanted))
    return failures
