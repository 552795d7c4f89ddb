"""Published cells that no cosine distance can give, as its root obeys the triangle inequality."""

import math
from collections.abc import Sequence
from decimal import Decimal

from etmm.support.tables import Row

# The paper's other matrices are cosine distances.
_BY_CORRELATION = ("communication", "etm")


def impossible(rows: Sequence[Row]) -> list[bool]:
    """For each row of `reproduction.tsv`: whether it is too long for a detour, however rounded."""
    low, high = {}, {}
    for row in rows:
        printed = Decimal(row["published"])
        half = 0.5 * 10.0 ** int(printed.as_tuple().exponent)
        for a, b in ((row["a"], row["b"]), (row["b"], row["a"])):
            low[row["suite"], row["method"], a, b] = math.sqrt(max(0, float(printed) - half))
            high[row["suite"], row["method"], a, b] = math.sqrt(float(printed) + half)
    names = {cell[2] for cell in high}

    def is_too_long(suite: str, method: str, a: str, b: str) -> bool:
        legs = ([high.get((suite, method, end, via), math.inf) for end in (a, b)] for via in names)
        return (suite, method) != _BY_CORRELATION and low[suite, method, a, b] > min(map(sum, legs))

    return [is_too_long(row["suite"], row["method"], row["a"], row["b"]) for row in rows]
