"""What is known of each dataset's files before any job runs. It only reads."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from etmm.datasets.places import Places, UnavailableError
from etmm.datasets.registry import Dataset, File
from etmm.experiment import needs
from etmm.experiment.config import Experiment
from etmm.support.errors import InputError
from etmm.support.files import checksum, digest, is_url, read_json


@dataclass(frozen=True)
class Source:
    """A file that is at hand, or that a download may bring."""

    paths: list[str]  # where it is or will be, under one of these names
    found: str  # the path or URL at which it is now
    is_published: bool
    pin: str | None = None  # the publisher's checksum
    sha256: str | None = None  # of a file without one

    @property
    def version(self) -> list[str | None]:
        return [*self.paths, self.pin or self.sha256]


@dataclass(frozen=True)
class Member:
    """A dataset that a suite has, or may get."""

    name: str
    dataset: Dataset
    file: Source | None  # None if it is generated
    labels: Source | None
    seed: int | None
    graph: str  # names its files in the cache, by all that shapes the graph
    rows: int  # an estimate

    @property
    def is_labelled(self) -> bool:
        return bool(self.labels) or self.dataset.has_label_columns


class Inputs:
    def __init__(self, experiment: Experiment, places: Places, code: dict[str, str]) -> None:
        """`code` has the digests of `parse` and `generate`."""
        self.places, self._code, self._datasets = places, code, experiment.datasets
        self.absent: dict[str, str] = {}  # why, by dataset
        self.unlabelled: dict[str, str] = {}
        self.to_fetch: dict[str, Source] = {}  # by dataset/name
        self.by_suite: dict[str, dict[str, Member]] = {}
        find, latest = cache(self._find), dict[str, Member]()
        for name, suite in experiment.suites.items():
            seed = suite.settings.synthetic_seed
            found = (find(n, seed if self._datasets[n].generator else None) for n in suite.datasets)
            self.by_suite[name] = {member.name: member for member in found if member}
            latest |= self.by_suite[name]
        self.members = [latest[name] for name in experiment.datasets if name in latest]
        self.may_fail = any(is_url(source.found) for source in self.to_fetch.values())

    def _find(self, name: str, seed: int | None) -> Member | None:
        dataset = self._datasets[name]
        file = self._source(name, dataset.file, self.absent)
        if name in self.absent:
            return None
        if file is None:
            version = digest([name, dataset.generator, seed, self._code["generate"]])
        else:
            version = digest([name, dataset.reading(), file.version, self._code["parse"]])
        graph = f"{re.sub(r'[^A-Za-z0-9_.-]', '_', name)}~{version}"
        labels = self._source(name, dataset.labels, self.unlabelled)
        rows = needs.rows_in(file.found if file else None, dataset.size.get("events"))
        return Member(name, dataset, file, labels, seed, graph, rows)

    def _source(self, name: str, file: File | str | None, reasons: dict[str, str]) -> Source | None:
        if not isinstance(file, File):
            return (
                None if file is None else Source([file], file, False, sha256=checksum(Path(file)))
            )
        try:
            found = self.places.locate(file, self._datasets[name])
        except UnavailableError as error:
            reasons[name] = str(error)
            return None
        paths = [str(self.places.resources / each) for each in file.names]
        sha256 = None if file.pin or is_url(found) else checksum(Path(found))
        source = Source(paths, found, True, file.pin, sha256)
        if found not in paths:
            self.to_fetch[f"{name}/{file.name}"] = source
        return source


def arrived(paths: Sequence[Path], receipts: Sequence[Path]) -> Path:
    """In a job: the file of a `Source`."""
    for receipt in receipts:
        if reason := read_json(receipt)["failures"].get(paths[0].name):
            raise UnavailableError(reason)
    return next(filter(Path.exists, paths), paths[0])


def fingerprint(path: Path, expected: str) -> dict[str, str]:
    """After reading a file, or new content would be cached under the checksum of the old."""
    sha256 = checksum(path)
    if expected not in ("", sha256):
        raise InputError(f"{path} changed during the run; run again")
    return {str(path): sha256}
