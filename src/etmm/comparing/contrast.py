"""Which signatures have different shares on two sides, and whether by more than chance."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from etmm.core.settings import DISCOVERY_LEVEL
from etmm.support.errors import log
from etmm.support.tables import Table, take_rows

if TYPE_CHECKING:  # a figure needs the margins alone
    from etmm.comparing.sides import Side

LEAST_COUNT = 20  # over both sides, for a signature to be tested
COLUMNS = (
    *("signature", "count_a", "count_b", "share_a", "share_b"),
    *("standard_error", "p_value", "q_value"),
)


def contrast_table(a: "Side", b: "Side") -> Table:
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


def margins_of(table: Mapping[str, Sequence[Any]]) -> list[float]:
    """Half the 95% interval of each difference, by the Student's t that gave the p-values.

    A table does not list its degrees of freedom, but a difference, its error and its p-value give
    them. Where no row does, the fewest that a contrast can have are taken.
    """
    from scipy.special import stdtridf, stdtrit

    share_a, share_b, errors = (
        np.array(table[name], float) for name in ("share_a", "share_b", "standard_error")
    )
    p_values, freedom = np.array(table.get("p_value", []), float), 2.0
    telling = np.flatnonzero((p_values > 1e-100) & (p_values < 0.999))
    if len(telling):
        row = telling[np.argmin(p_values[telling])]
        freedom = stdtridf(p_values[row] / 2, -abs(share_a[row] - share_b[row]) / errors[row])
    return list((stdtrit(freedom, 1 - DISCOVERY_LEVEL / 2) * errors).tolist())
