"""What is known of each dataset's files before any job runs. It only reads."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

from etmm.core.settings import Settings, Stage, settings_of
from etmm.core.suite import ROLES_NEED_FIXED
from etmm.datasets.places import Places, UnavailableError
from etmm.datasets.registry import Dataset, File
from etmm.experiment import needs
from etmm.experiment.config import Experiment
from etmm.support.errors import InputError
from etmm.support.files import checksum, digest, is_url, read_json

GENERATING = settings_of(Stage.GENERATING)


@dataclass(frozen=True)
class Source:
    """A file that is at hand, or that a download may bring."""

    paths: list[str]  # where it is or will be, under one of these names
    place: str  # the path or URL at which it is now
    is_published: bool
    pin: str | None = None  # the publisher's checksum
    sha256: str | None = None  # of a file without one, if it is at hand

    @property
    def checksum(self) -> str | None:
        """The checksum, or None for a download whose content is unknown."""
        return self.pin or self.sha256

    @property
    def version(self) -> list[str | None]:
        return [*self.paths, self.checksum]

    def to_find(self) -> "Expected":
        return {"paths": self.paths, "sha256": self.sha256}


class Expected(TypedDict):
    """What a job is told of a `Source`."""

    paths: list[str]
    sha256: str | None


@dataclass(frozen=True)
class Member:
    """A dataset that a suite has, or may get."""

    name: str
    dataset: Dataset
    file: Source | None  # None if it is generated
    labels: Source | None
    generating: str  # the settings under which it is generated
    graph: str  # its folder in the cache, named by all that shapes the graph
    labels_version: str  # the same for its labels
    rows: int  # an estimate

    @property
    def is_labelled(self) -> bool:
        return self.labels is not None or self.dataset.has_label_columns

    def labels_to_find(self) -> Expected | None:
        return self.labels.to_find() if self.labels else None


class Inputs:
    """Which datasets each suite has. One that is known to be absent gets no jobs."""

    def __init__(self, experiment: Experiment, places: Places, code: Mapping[str, str]) -> None:
        """`code` has the digests of the scripts `parse`, `generate` and `label`."""
        self._places, self._code, self._datasets = places, code, experiment.datasets
        self.absent: dict[str, str] = {}  # why, by dataset
        self.unlabelled: dict[str, str] = {}  # why, by dataset
        self.to_fetch: dict[str, Source] = {}  # by dataset/name
        files, label_files = {}, {}
        for name, dataset in experiment.datasets.items():
            try:
                files[name] = self._source(name, dataset.file)
            except UnavailableError as reason:
                self.absent[name] = str(reason)
                continue
            if dataset.labels and dataset.label_options.label_time is not None:
                self.unlabelled[name] = f"they change with time, and {ROLES_NEED_FIXED}"
                continue
            try:
                label_files[name] = self._source(name, dataset.labels)
            except UnavailableError as reason:
                self.unlabelled[name] = str(reason)

        self.by_suite: dict[str, dict[str, Member]] = {}
        latest: dict[str, Member] = {}
        for suite_name, suite in experiment.suites.items():
            self.by_suite[suite_name] = {
                name: self._member(name, files[name], label_files.get(name), suite.settings)
                for name in suite.datasets
                if name in files
            }
            latest |= self.by_suite[suite_name]
        self.members = [latest[name] for name in files]
        # By its folder in the cache, as one dataset may be generated from several seeds.
        self.graphs = {member.graph: member for suite in self.by_suite for member in self.of(suite)}
        self.may_fail = any(is_url(source.place) for source in self.to_fetch.values())

    def member(self, suite: str, dataset: str) -> Member:
        if dataset not in self.by_suite[suite]:
            raise InputError(
                self.absent.get(dataset, f"the suite {suite} has no dataset {dataset}")
            )
        return self.by_suite[suite][dataset]

    def of(self, suite: str, datasets: Sequence[str] = ()) -> list[Member]:
        """A suite's datasets that are at hand or may arrive, or the named ones."""
        return [self.member(suite, dataset) for dataset in datasets or self.by_suite[suite]]

    def _source(self, name: str, file: File | str | None) -> Source | None:
        if file is None:
            return None
        if isinstance(file, str):
            return Source([file], file, is_published=False, sha256=checksum(Path(file)))
        place = self._places.locate(file, self._datasets[name])
        paths = [str(self._places.resources / file_name) for file_name in file.names]
        sha256 = None if file.pin or is_url(place) else checksum(Path(place))
        source = Source(paths, place, is_published=True, pin=file.pin, sha256=sha256)
        if place not in paths:
            self.to_fetch[f"{name}/{file.name}"] = source
        return source

    def _member(
        self, name: str, file: Source | None, labels: Source | None, settings: Settings
    ) -> Member:
        dataset, generating = self._datasets[name], settings.as_text(*GENERATING)
        if file is None:
            version = digest([name, dataset.generator, generating, self._code["generate"]])
        else:
            version = digest([name, dataset.reading(), file.version, self._code["parse"]])
        label_file = labels.version if labels else None
        return Member(
            name=name,
            dataset=dataset,
            file=file,
            labels=labels,
            generating=generating,
            graph=f"{re.sub(r'[^A-Za-z0-9_.-]', '_', name)}~{version}",
            labels_version=digest([label_file, dataset.label_reading(), self._code["label"]]),
            rows=needs.rows_in(file.place if file else None, dataset.size.get("events")),
        )

    def advice(self, datasets: Sequence[str]) -> dict[str, str]:
        """How to get each of these datasets, for a figure that has none of them."""
        advice = {}
        for name in datasets:
            dataset = self._datasets[name]
            advice[name] = ""
            if isinstance(dataset.file, File):
                advice[name] = self._places.how_to_get(dataset.file, dataset)
        return advice


def arrived(file: Expected, receipts: Sequence[Path]) -> Path:
    """In a job: where the file is. Raises the reason if its download failed."""
    paths = [Path(path) for path in file["paths"]]
    for receipt in receipts:
        failures = read_json(receipt)["failures"]
        if paths[0].name in failures:
            raise UnavailableError(failures[paths[0].name])
    existing = [path for path in paths if path.exists()]
    return existing[0] if existing else paths[0]


def fingerprint(path: Path, file: Expected) -> dict[str, str]:
    """A file's checksum, by its path. Call it after reading, to catch an edit during the run.

    Otherwise new content would be cached under the checksum of the old.
    """
    sha256 = checksum(path)
    if file["sha256"] not in (None, sha256):
        raise InputError(f"{path} changed during the run; run again")
    return {str(path): sha256}
