"""What is known of each dataset's files before any job runs. It only reads."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from etmm.core.histories import ROLES_NEED_FIXED
from etmm.paper.data.places import Places, UnavailableError
from etmm.paper.data.registry import Dataset, File
from etmm.paper.plan import needs
from etmm.paper.plan.config import Experiment
from etmm.support.files import checksum, digest, is_url


@dataclass(frozen=True)
class Source:
    """A file that is at hand, or that a download may bring."""

    paths: list[str]  # where it is or will be, under one of these names
    place: str  # the path or URL at which it is now
    is_published: bool
    checksum: str | None  # None for a download whose content is unknown
    is_pinned: bool = False  # whether that is the publisher's

    def expected(self) -> dict[str, Any]:
        return {"paths": self.paths, "checksum": self.checksum, "is_pinned": self.is_pinned}


@dataclass(frozen=True)
class Member:
    """A dataset that a suite has, or may get."""

    name: str
    dataset: Dataset
    file: Source | None  # None if it is generated
    labels: Source | None
    synthetic_seed: int

    @property
    def is_labelled(self) -> bool:
        return self.labels is not None or self.dataset.has_label_columns

    @property
    def downloads(self) -> list[Source]:
        return [source for source in (self.file, self.labels) if source and source.is_published]

    @cached_property
    def rows(self) -> int:
        """An estimate."""
        return needs.rows_in(
            self.file.place if self.file else None, self.dataset.size.get("events")
        )

    def recipe(self) -> dict[str, Any]:
        """All that shapes its graph, as the job that makes it is told."""
        if self.file is None:
            return {
                "name": self.name,
                "generator": self.dataset.generator,
                "seed": self.synthetic_seed,
            }
        return {
            "name": self.name,
            "file": self.file.expected(),
            "reading": self.dataset.reading(),
            "is_own": not self.file.is_published,
            "is_labelled": self.is_labelled,
            "labels": self.labels.expected() if self.labels else None,
            "label_reading": self.dataset.label_reading(),
        }


class Inputs:
    """Which datasets each suite has. One that is known to be absent gets no jobs."""

    def __init__(self, experiment: Experiment, places: Places, code: str) -> None:
        """`code` is the digest of the code that fills the cache."""
        self._places, self._datasets = places, experiment.datasets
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

        # Each suite's members by *graph*, which names their folder in the cache.
        self.by_suite: dict[str, dict[str, Member]] = {}
        self.graphs: dict[str, Member] = {}  # one dataset may be generated from several seeds
        for suite_name, suite in experiment.suites.items():
            seed, members = suite.settings.synthetic_seed, {}
            for name in suite.datasets:
                if name in files:
                    dataset = experiment.datasets[name]
                    member = Member(name, dataset, files[name], label_files.get(name), seed)
                    plain_name = re.sub(r"[^A-Za-z0-9_.-]", "_", name)
                    members[f"{plain_name}~{digest([member.recipe(), code])}"] = member
            self.by_suite[suite_name] = members
            self.graphs |= members
        self.may_fail = any(is_url(source.place) for source in self.to_fetch.values())

    def graphs_of(self, suite: str, datasets: Collection[str] | None = None) -> list[str]:
        """Those of a suite's datasets that are at hand or may arrive, or of the named ones."""
        members = self.by_suite[suite].items()
        return [graph for graph, member in members if datasets is None or member.name in datasets]

    def names_of(self, suite: str) -> list[str]:
        return [member.name for member in self.by_suite[suite].values()]

    def labelled(self, suite: str) -> list[str]:
        return [member.name for member in self.by_suite[suite].values() if member.is_labelled]

    def own(self, suite: str) -> list[str]:
        return [name for name in self.names_of(suite) if isinstance(self._datasets[name].file, str)]

    def generators(self, suite: str) -> dict[str, Any]:
        members = self.by_suite[suite].values()
        return {member.name: member.dataset.generator for member in members if not member.file}

    def _source(self, name: str, file: File | str | None) -> Source | None:
        if file is None:
            return None
        if isinstance(file, str):
            return Source([file], file, is_published=False, checksum=checksum(Path(file)))
        place = self._places.locate(file, self._datasets[name])
        paths = [str(self._places.resources / file_name) for file_name in file.names]
        known = file.pin or (None if is_url(place) else checksum(Path(place)))
        source = Source(paths, place, is_published=True, checksum=known, is_pinned=bool(file.pin))
        if place not in paths:
            self.to_fetch[f"{name}/{file.name}"] = source
        return source

    def advice(self, datasets: Sequence[str]) -> dict[str, str]:
        """How to get each of these datasets, for a figure that has none of them."""
        advice = {}
        for name in datasets:
            dataset = self._datasets[name]
            advice[name] = ""
            if isinstance(dataset.file, File):
                advice[name] = self._places.how_to_get(dataset.file, dataset)
        return advice
