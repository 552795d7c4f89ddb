"""Distances between count vectors. Integer counts are summed exactly, whatever their order."""

import math
from collections.abc import Sequence

from etmm.support.errors import UndefinedError


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return sum(x * y for x, y in zip(a, b, strict=True))


def one_minus_cosine(ab: float, aa: float, bb: float) -> float:
    """1 − cosine from dot products, as (1 − c²) / (1 + c), which is exactly 0 for parallel ones.

    It is NaN if a vector is 0.
    """
    if not aa or not bb:
        return math.nan
    one_minus_square = max(0.0, (aa * bb - ab * ab) / (aa * bb))
    return one_minus_square / (1 + abs(ab) / math.sqrt(aa * bb))


def cosine(a: Sequence[float], b: Sequence[float]) -> float:
    """1 − cosine, for counts of 0 or more.

    >>> cosine([1, 0], [0, 3]), cosine([1, 2], [2, 4])
    (1.0, 0.0)
    """
    if not any(a) or not any(b):
        raise UndefinedError("one of the two has none of the motifs compared")
    return one_minus_cosine(_dot(a, b), _dot(a, a), _dot(b, b))


def correlation(a: Sequence[float], b: Sequence[float]) -> float:
    """sqrt(1 − |Pearson r|)."""
    if len(set(a)) < 2 or len(set(b)) < 2:
        raise UndefinedError("a constant vector of counts has no correlation")

    def covariance(x: Sequence[float], y: Sequence[float]) -> float:
        return len(x) * _dot(x, y) - sum(x) * sum(y)

    return math.sqrt(one_minus_cosine(covariance(a, b), covariance(a, a), covariance(b, b)))


METRICS = {"cosine": cosine, "correlation": correlation}
