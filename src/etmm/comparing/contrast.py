"""Which signatures have different shares on two sides, and whether by more than chance."""

from collections import Counter

import numpy as np

from etmm.comparing.sides import Side
from etmm.support.errors import UndefinedError, plural
from etmm.support.tables import Table, take_rows

LEAST_COUNT = 20  # over both sides, for a signature to be tested
_ROUGH_BELOW = 10  # egos or periods
COLUMNS = (
    *("signature", "count_a", "count_b", "share_a", "share_b"),
    *("standard_error", "p_value", "q_value"),
)


def contrast(a: Side, b: Side, notes: list[str]) -> Table:
    """A row for each signature that is frequent enough to test, the largest difference first."""
    from scipy.stats import false_discovery_control, t

    freedom = _degrees_of_freedom(a, notes) + _degrees_of_freedom(b, notes)
    together = _counts(a) + _counts(b)
    tested = sorted(signature for signature, count in together.items() if count >= LEAST_COUNT)
    if not tested:
        notes.append(
            f"no signature is seen {LEAST_COUNT} times on the two sides together, so none is "
            "tested; a smaller order gives more of each"
        )
        return {column: [] for column in COLUMNS}
    (count_a,), (count_b,) = a.sample.counts_of(tested), b.sample.counts_of(tested)
    (total_a,), (total_b,) = a.sample.sizes, b.sample.sizes
    share_a, share_b = count_a / total_a, count_b / total_b

    pooled = (count_a + count_b) / (total_a + total_b)
    binomial = pooled * (1 - pooled) * (1 / total_a + 1 / total_b)
    (clustered,) = a.sample.share_variances(tested) + b.sample.share_variances(tested)
    errors = np.sqrt(np.maximum(clustered, binomial))
    differences = np.abs(share_a - share_b)
    scores = np.divide(differences, errors, out=np.zeros(len(tested)), where=errors > 0)
    p_values = 2 * t.sf(scores, freedom)
    q_values = false_discovery_control(p_values)

    numbers = count_a, count_b, share_a, share_b, errors, p_values, q_values
    table = dict(zip(COLUMNS, [tested, *(column.tolist() for column in numbers)], strict=True))
    return take_rows(table, np.argsort(-differences, kind="stable").tolist())


def coverage_in_words(table: Table) -> str:
    """Rare signatures have no row, and together they may be most of a side."""
    a, b = sum(table["share_a"]), sum(table["share_b"])
    return f"the rows cover {a:.0%} of the neighbourhoods of a, and {b:.0%} of those of b"


def _counts(side: Side) -> Counter[str]:
    (counts,) = side.sample.counts.toarray().tolist()
    return Counter(dict(zip(side.sample.signatures, counts, strict=True)))


def _degrees_of_freedom(side: Side, notes: list[str]) -> int:
    """Refuses a side that is too small, and notes one that is nearly so."""
    (n_egos,), (n_periods,) = side.sample.n_egos.tolist(), side.sample.n_periods.tolist()
    egos, periods = plural(n_egos, "ego"), plural(n_periods, "period")
    size = f"{side.name} has neighbourhoods of {egos} in {periods}"
    if n_egos < 2 or n_periods < 2:
        lacking = "egos" if n_egos < 2 else "periods, which a longer log or a smaller gap gives"
        raise UndefinedError(f"{size}, and a test needs at least two {lacking}")
    if min(n_egos, n_periods) < _ROUGH_BELOW:
        notes.append(f"{size}; with fewer than {_ROUGH_BELOW} of either, the errors are rough")
    return int(min(n_egos, n_periods)) - 1
