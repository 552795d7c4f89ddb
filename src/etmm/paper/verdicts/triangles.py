"""Published cells that no cosine distance can give, as its root obeys the triangle inequality."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import groupby
from operator import itemgetter

from etmm.support.tables import Row

# The paper's other matrices are cosine distances.
_BY_CORRELATION = ("communication", "etm")


def impossible(reproduction: Sequence[Row]) -> list[Row]:
    """The rows of `reproduction.tsv` whose published value is longer than a detour can be."""
    marked = []
    for matrix, cells in groupby(reproduction, key=itemgetter("suite", "method")):
        if matrix != _BY_CORRELATION:
            marked += _longer_than_a_detour(list(cells))
    return marked


def _longer_than_a_detour(cells: list[Row]) -> list[Row]:
    shortest, longest = {}, {}
    for cell in cells:
        pair = frozenset((cell["a"], cell["b"]))
        shortest[pair], longest[pair] = _bounds_of_root(cell["published"])
    datasets = frozenset().union(*longest)

    def leg(a: str, b: str) -> float:
        return longest.get(frozenset((a, b)), math.inf)

    marked = []
    for cell in cells:
        a, b = cell["a"], cell["b"]
        detour = min(leg(a, via) + leg(via, b) for via in datasets)
        if shortest[frozenset((a, b))] > detour:
            marked.append(cell)
    return marked


def _bounds_of_root(printed: str) -> tuple[float, float]:
    """The least and the most that a distance's square root can be, however it was rounded."""
    rounding = 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)
    return math.sqrt(max(0, float(printed) - rounding)), math.sqrt(float(printed) + rounding)
