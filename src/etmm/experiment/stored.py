"""Reading what earlier jobs left in the cache."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from etmm.comparing.etm import motifs_of
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS, ON_MOTIFS, compare_all
from etmm.core.settings import Settings
from etmm.egocentric.significance import NullStatistics, motif_counts
from etmm.experiment.cache import Entry, key_of_nulls
from etmm.support.errors import UndefinedError
from etmm.support.files import is_placeholder, read_json


class Stored:
    """The entries of some files. A dataset whose download failed has none, and is left out."""

    def __init__(self, files: Iterable[Path]) -> None:
        self._shards: dict[str, dict[str, list[Entry]]] = {}  # by dataset and key
        for file in files:
            if is_placeholder(file):
                continue
            for dataset, entries in read_json(file).items():
                shards_by_key = self._shards.setdefault(dataset, {})
                for key, entry in entries.items():
                    shards_by_key.setdefault(key, []).append(entry)
        self.datasets = list(self._shards)

    def _values(self, dataset: str, key: str) -> list[Any]:
        """The value from each shard. Raises the `UndefinedError` that a job stored instead."""
        shards = self._shards[dataset][key]
        if "undefined" in shards[0]:
            raise UndefinedError(shards[0]["undefined"])
        return [shard["value"] for shard in shards]

    def value(self, dataset: str, key: str, fallback: Any) -> Any:
        try:
            return self._values(dataset, key)[0]
        except UndefinedError:
            return fallback

    def _merged_nulls(self, dataset: str, settings: Settings) -> NullStatistics:
        shards = self._values(dataset, key_of_nulls(settings))
        stats = NullStatistics.merge([NullStatistics.from_json(shard) for shard in shards])
        assert stats.nulls == settings.nulls, "a shard is missing, or was given twice"
        return stats

    def nulls(self, dataset: str, settings: Settings, labelled: bool = False) -> NullStatistics:
        """Empty if the dataset is too short; `labelled` says which columns they then have."""
        try:
            return self._merged_nulls(dataset, settings)
        except UndefinedError:
            return NullStatistics.empty(labelled)

    def descriptions(self, method: str, settings: Settings) -> dict[str, Any]:
        """By dataset, what a method compares, or the `UndefinedError` that says why not."""
        descriptions: dict[str, Any] = {}
        for dataset in self.datasets:
            try:
                if method in ON_MOTIFS:
                    stats = self._merged_nulls(dataset, settings)
                    descriptions[dataset] = motifs_of(stats, settings)
                else:
                    (descriptions[dataset],) = self._values(dataset, method)
            except UndefinedError as reason:
                descriptions[dataset] = reason
        return descriptions

    def motifs(self, settings: Settings) -> dict[str, dict[str, int]]:
        """For the datasets that have any, each motif's count, the largest first."""
        found = self.descriptions("etm", settings)
        return {dataset: motifs for dataset, motifs in found.items() if isinstance(motifs, dict)}

    def number_of_motifs(self, dataset: str, settings: Settings) -> int | None:
        """None if the dataset is too short."""
        stats = self.nulls(dataset, settings)
        return len(motif_counts(stats, settings)) if stats.nulls else None

    def matrix(self, method: str, settings: Settings) -> Matrix:
        return compare_all(METHODS[method], self.descriptions(method, settings), settings)
