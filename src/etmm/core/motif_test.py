"""The paper's test for a motif, which the miner and the static filter both apply."""

from collections.abc import Sequence
from fractions import Fraction

from etmm.core.settings import Settings


def passes_test(
    counts: Sequence[int],
    totals: Sequence[int],
    against: Sequence[int],
    nulls: int,
    settings: Settings,
) -> list[bool]:
    """For each count, whether it meets the paper's three conditions.

    `totals` has its sum over the nulls, and `against` the number of nulls that count against it.
    The arithmetic is in whole numbers, so that 11 against a mean of 10 meets a beta of 0.1.
    """
    alpha_numerator, alpha_denominator = Fraction(str(settings.alpha)).as_integer_ratio()
    beta_numerator, beta_denominator = Fraction(str(settings.beta)).as_integer_ratio()
    verdicts = []
    for count, total, n_against in zip(counts, totals, against, strict=True):
        is_rare_in_nulls = n_against * alpha_denominator < alpha_numerator * nulls
        is_in_excess = (count * nulls - total) * beta_denominator >= beta_numerator * total
        is_frequent = count >= settings.gamma
        verdicts.append(is_rare_in_nulls and is_in_excess and is_frequent)
    return verdicts
