"""The baselines' distances, between two descriptions."""

import math
from collections.abc import Mapping
from typing import Any

from etmm.baselines.temporal_classes import CLASSES, shape_of
from etmm.comparing.metrics import cosine
from etmm.core.settings import Settings
from etmm.support.errors import UndefinedError

Description = Mapping[str, Any]


def canberra(a: list[float], b: list[float], settings: Settings) -> float:
    """With 0/0 = 0."""
    return sum((abs(x - y) / (abs(x) + abs(y)) for x, y in zip(a, b, strict=True) if x or y), 0.0)


def spectral(a: list[float], b: list[float], settings: Settings) -> float:
    return math.dist(a[: len(b)], b[: len(a)])


def temporal_motifs(a: Description, b: Description, settings: Settings) -> float:
    classes = [
        name for name in CLASSES if settings.tmm_classes == "all" or shape_of(name) != "pair"
    ]

    def vector(description: Description) -> list[int]:
        return [description["counts"][c] * (shape_of(c) in description["shapes"]) for c in classes]

    vectors = vector(a), vector(b)
    if not all(map(any, vectors)):
        filtered = " that pass the static filter" * settings.tmm_static_filter
        raise UndefinedError(f"one of the two has no temporal motifs{filtered} to compare")
    return cosine(*vectors)
