"""The baselines' distances, between two descriptions."""

import math
from collections.abc import Mapping
from typing import Any

from etmm.baselines.temporal_classes import CLASSES, fold, shape_of
from etmm.comparing.metrics import cosine
from etmm.core.settings import Settings
from etmm.support.errors import UndefinedError

Description = Mapping[str, Any]


def canberra(a: list[float], b: list[float], settings: Settings) -> float:
    """The Canberra distance, with 0/0 = 0."""
    terms = [abs(x - y) / (abs(x) + abs(y)) for x, y in zip(a, b, strict=True) if x or y]
    return sum(terms, 0.0)


def spectral(a: list[float], b: list[float], settings: Settings) -> float:
    """The Euclidean distance between as many of the smallest eigenvalues as both have."""
    shared = min(len(a), len(b))
    return math.dist(a[:shared], b[:shared])


def temporal_motifs(a: Description, b: Description, settings: Settings) -> float:
    """1 − cosine on the counts of the classes that the settings compare."""
    counts_a, counts_b = _compared_counts(a, settings), _compared_counts(b, settings)
    if not any(counts_a) or not any(counts_b):
        which = " that pass the static filter" if settings.tmm_static_filter else ""
        raise UndefinedError(f"one of the two has no temporal motifs{which} to compare")
    return cosine(counts_a, counts_b)


def _compared_counts(description: Description, settings: Settings) -> list[int]:
    counts = {}
    for name in CLASSES:
        passed_the_filter = shape_of(name) in description["shapes"]
        counts[name] = description["counts"][name] if passed_the_filter else 0
    if settings.temporal_classes == "undirected":
        return list(fold(counts).values())
    if settings.temporal_classes == "three_node":
        return [count for name, count in counts.items() if shape_of(name) != "pair"]
    return list(counts.values())
