"""Reading what earlier jobs left in the cache."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from etmm.distances import METHODS, compare_all
from etmm.egocentric.distance import motifs_of
from etmm.egocentric.significance import NullStatistics
from etmm.errors import UndefinedError
from etmm.files import read_json
from etmm.matrix import Matrix
from etmm.settings import DEFAULTS

_read = lru_cache(maxsize=64)(read_json)


def _values(reference: Mapping[str, Any]) -> list[Any]:
    entries = [_read(file)[reference["key"]] for file in reference["files"]]
    if "undefined" in entries[0]:
        raise UndefinedError(entries[0]["undefined"])
    return [entry["value"] for entry in entries]


def value_or(reference: Mapping[str, Any], fallback: Any) -> Any:
    try:
        return _values(reference)[0]
    except UndefinedError:
        return fallback


def nulls_at(reference: Mapping[str, Any]) -> NullStatistics:
    return NullStatistics.merge([NullStatistics(**shard) for shard in _values(reference)])


def nulls_or_empty(reference: Mapping[str, Any], labelled: bool = False) -> NullStatistics:
    try:
        return nulls_at(reference)
    except UndefinedError:
        return NullStatistics.empty(labelled)


def descriptions(comparison: Mapping[str, Any]) -> dict[str, Any]:
    """By dataset, its description or the `UndefinedError` that says why there is none."""
    settings = DEFAULTS.but(**comparison["settings"])
    found: dict[str, Any] = {}
    for name, reference in comparison["sources"].items():
        try:
            if METHODS[comparison["method"]].uses_motifs:
                found[name] = motifs_of(nulls_at(reference), settings)
            else:
                found[name] = _values(reference)[0]
        except UndefinedError as reason:
            found[name] = reason
    return found


def motifs_by_dataset(comparison: Mapping[str, Any]) -> dict[str, dict[str, int]]:
    """For the datasets that have any, by falling count."""
    return {name: d for name, d in descriptions(comparison).items() if isinstance(d, dict)}


def matrix_of(comparison: Mapping[str, Any]) -> Matrix:
    settings = DEFAULTS.but(**comparison["settings"])
    return compare_all(METHODS[comparison["method"]], descriptions(comparison), settings)
