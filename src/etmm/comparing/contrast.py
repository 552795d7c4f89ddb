"""Which signatures have different shares on two sides, and whether by more than chance."""

from collections import Counter

import numpy as np

from etmm.comparing.intervals import errors_between
from etmm.comparing.sides import Side
from etmm.support.errors import log
from etmm.support.notes import held_back
from etmm.support.tables import Table, take_rows

LEAST_COUNT = 20  # over both sides, for a signature to be tested
COLUMNS = (
    *("signature", "count_a", "count_b", "share_a", "share_b"),
    *("standard_error", "p_value", "q_value"),
)


def contrast(a: Side, b: Side) -> Table:
    """A row for each signature that is frequent enough to test, the largest difference first."""
    from scipy.stats import false_discovery_control, t

    freedom = (a.fewest_clusters() - 1) + (b.fewest_clusters() - 1)
    of_a, of_b = a.sample.profiles, b.sample.profiles
    together = Counter(of_a.by_signature()) + Counter(of_b.by_signature())
    tested = sorted(signature for signature, count in together.items() if count >= LEAST_COUNT)
    if not tested:
        log.warning(
            f"no signature is seen {LEAST_COUNT} times on the two sides together, so none is "
            "tested; a smaller order gives more of each"
        )
        return {column: [] for column in COLUMNS}
    count_a, count_b = of_a.select(tested).totals, of_b.select(tested).totals
    (total_a,), (total_b,) = of_a.sizes, of_b.sizes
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


def closing_line(a: Side, b: Side, table: Table) -> str:
    """Rare signatures have no row, and together they may be most of a side."""
    with held_back():  # the contrast has given its notes
        pair = errors_between([a, b])
    (distance,), (low,), (high,) = pair["distance"], pair["low"], pair["high"]
    of_a, of_b = sum(table["share_a"]), sum(table["share_b"])
    return (
        f"their distance by all signatures is {distance:.3f}, with a 95% interval from {low:.3f} "
        f"to {high:.3f}; the rows cover {of_a:.0%} of the neighbourhoods of a, and {of_b:.0%} of "
        "those of b"
    )
