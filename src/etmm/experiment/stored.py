"""Reading what earlier jobs left in the cache."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from etmm.comparing.etm import motifs_of
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS, ON_MOTIFS, compare_all
from etmm.core.settings import Settings
from etmm.egocentric.significance import NullStatistics
from etmm.experiment.cache import task_of
from etmm.support.errors import UndefinedError


class Stored:
    def __init__(self, files: Iterable[Path]) -> None:
        self._entries: dict[str, dict[str, list[bytes]]] = {}
        for line in (line for file in files for line in file.read_bytes().splitlines()):
            dataset, key, entry = line.split(b"\t", 2)
            by_key = self._entries.setdefault(dataset.decode(), {})
            by_key.setdefault(key.decode(), []).append(entry)
        self.datasets = list(self._entries)

    def _shards(self, dataset: str, key: str) -> list[Any]:
        entries = list(map(json.loads, self._entries[dataset][key]))
        if "undefined" in entries[0]:
            raise UndefinedError(entries[0]["undefined"])
        return [entry["value"] for entry in entries]

    def value(self, dataset: str, key: str, fallback: Any) -> Any:
        try:
            return self._shards(dataset, key)[0]
        except UndefinedError:
            return fallback

    def _nulls(self, dataset: str, settings: Settings, labelled: bool = False) -> NullStatistics:
        def merged(key: str) -> NullStatistics:
            return NullStatistics.merge([NullStatistics(**x) for x in self._shards(dataset, key)])

        key = task_of(settings) + ",labelled" * labelled
        decoys = None if settings.fdr is None else merged(f"{key},decoys")
        return replace(merged(key), decoys=decoys)

    def nulls(self, dataset: str, settings: Settings, labelled: bool = False) -> NullStatistics:
        """Empty if the dataset is too short."""
        try:
            return self._nulls(dataset, settings, labelled)
        except UndefinedError:
            return NullStatistics.empty(labelled)

    def descriptions(self, method: str, settings: Settings) -> dict[str, Any]:
        """By dataset, its description or the `UndefinedError` that says why there is none."""
        found: dict[str, Any] = {}
        for name in self.datasets:
            try:
                if method not in ON_MOTIFS:
                    found[name] = self._shards(name, method)[0]
                else:
                    found[name] = motifs_of(self._nulls(name, settings), settings)
            except UndefinedError as reason:
                found[name] = reason
        return found

    def motifs(self, settings: Settings) -> Mapping[str, dict[str, int]]:
        """For the datasets that have any, by falling count."""
        found = self.descriptions("etm", settings).items()
        return {name: motifs for name, motifs in found if isinstance(motifs, dict)}

    def matrix(self, method: str, settings: Settings) -> Matrix:
        return compare_all(METHODS[method], self.descriptions(method, settings), settings)
