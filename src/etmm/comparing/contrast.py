"""Which signatures have different shares on two sides, and whether by more than chance."""

from collections import Counter

import numpy as np

from etmm.comparing.sides import Side
from etmm.support.errors import log
from etmm.support.tables import Table, take_rows

LEAST_COUNT = 20  # over both sides, for a signature to be tested
COLUMNS = (
    *("signature", "count_a", "count_b", "share_a", "share_b"),
    *("standard_error", "p_value", "q_value"),
)


def contrast_table(a: Side, b: Side) -> Table:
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
