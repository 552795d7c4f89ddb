"""The paper's test for a motif, which the miner and the static filter both apply."""

from collections.abc import Sequence
from fractions import Fraction

from etmm.core.settings import Settings


def passes_test(
    counts: Sequence[int],
    totals: Sequence[int],
    exceeded: Sequence[int],
    nulls: int,
    settings: Settings,
) -> list[bool]:
    """The three conditions, in exact arithmetic: 11 against a mean of 10 meets beta 0.1."""
    alpha, alpha_unit = Fraction(str(settings.alpha)).as_integer_ratio()
    beta, beta_unit = Fraction(str(settings.beta)).as_integer_ratio()
    return [
        larger * alpha_unit < alpha * nulls
        and (count * nulls - total) * beta_unit >= beta * total
        and count >= settings.gamma
        for count, total, larger in zip(counts, totals, exceeded, strict=True)
    ]
