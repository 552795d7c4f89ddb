"""Which signatures have different shares on two sides, and whether by more than chance.

Neighbourhoods are not independent: one ego's windows overlap, and all egos share a timetable. So
the errors are clustered both by ego and by period (Cameron, Gelbach and Miller, 2011).
"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from etmm.core.graph import Array, Graph
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows, census_of
from etmm.egocentric.labelling import label_nodes
from etmm.support.errors import InputError, UndefinedError, plural, unknown
from etmm.support.tables import Table, take_rows

LEAST_COUNT = 20  # over both sides, for a signature to be tested
_ROUGH_BELOW = 10  # egos or periods
COLUMNS = (
    *("signature", "count_a", "count_b", "share_a", "share_b"),
    *("standard_error", "p_value", "q_value"),
)


@dataclass(frozen=True)
class Side:
    """The arrays have an item for each neighbourhood."""

    name: str
    signatures: list[str]
    signature_numbers: Array
    egos: Array
    periods: Array

    @classmethod
    def of(cls, name: str, graph: Graph, settings: Settings) -> "Side":
        try:
            windows = Windows.of(graph, settings)
        except UndefinedError as reason:
            raise UndefinedError(f"{name}: {reason}") from None
        census = census_of(windows)
        n_windows = windows.stars.length - settings.order
        n_periods = max(2, math.isqrt(n_windows))
        egos = np.repeat(np.arange(graph.n_nodes), np.diff(census.ego_windows))
        periods = census.window_starts.astype(np.int64) * n_periods // n_windows
        return cls(name, census.catalogue.signatures(), census.window_runs, egos, periods)

    def of_egos(self, name: str, is_chosen: Array) -> "Side":
        kept = is_chosen[self.egos]
        numbers = self.signature_numbers[kept]
        return Side(name, self.signatures, numbers, self.egos[kept], self.periods[kept])

    def counts(self) -> Counter[str]:
        counts = np.bincount(self.signature_numbers, minlength=len(self.signatures))
        return Counter(dict(zip(self.signatures, counts.tolist(), strict=True)))

    def variances(self, tested: list[str], shares: Array) -> Array:
        """Those of the tested signatures' shares."""
        column_of = {signature: column for column, signature in enumerate(tested)}
        others = len(tested)
        columns = np.array([column_of.get(each, others) for each in self.signatures])
        columns = columns[self.signature_numbers]

        def squared_errors(clusters: Array, is_corrected: bool) -> Array:
            """The sum over clusters of (count − share × all the cluster's counts)²."""
            _, rows = np.unique(clusters, return_inverse=True)
            sizes = np.bincount(rows).astype(float)
            counts: Any = csr_array((np.ones(len(rows)), (rows, columns)), (len(sizes), others + 1))
            squares, products = (counts * counts).sum(axis=0)[:others], (sizes @ counts)[:others]
            total = squares - 2 * shares * products + shares**2 * (sizes @ sizes)
            correction = len(sizes) / (len(sizes) - 1) if is_corrected else 1
            return np.asarray(np.maximum(total, 0) * correction)

        by_ego, by_period = squared_errors(self.egos, True), squared_errors(self.periods, True)
        by_both = squared_errors(self.egos * (self.periods.max() + 1) + self.periods, False)
        largest = np.max([by_ego, by_period, by_ego + by_period - by_both], axis=0)
        return np.asarray(largest / len(self.egos) ** 2)


def sides_of_roles(
    graph: Graph, labels: Mapping[str, str] | None, roles: Sequence[str], settings: Settings
) -> tuple[Side, Side]:
    """The snapshots are those of the whole log, and each side has the egos of one label."""
    if isinstance(roles, str) or len(roles) != 2 or roles[0] == roles[1]:
        raise InputError("roles must be two different labels, such as NUR and PAT")
    if labels is None:
        raise InputError("roles need labels: give a file of them, or name the log's label columns")
    label_by_node = np.array(label_nodes(graph.nodes, labels), object)
    for role in roles:
        if role not in label_by_node.tolist():
            raise unknown("role", role, sorted(set(label_by_node)))
    whole = Side.of("the log", graph, settings)
    a, b = (whole.of_egos(role, label_by_node == role) for role in roles)
    return a, b


def contrast(a: Side, b: Side, notes: list[str]) -> Table:
    """A row for each signature that is frequent enough to test, the largest difference first."""
    from scipy.stats import false_discovery_control, norm

    for side in (a, b):
        _check_size(side, notes)
    counts_a, counts_b = a.counts(), b.counts()
    tested = sorted(each for each, count in (counts_a + counts_b).items() if count >= LEAST_COUNT)
    if not tested:
        notes.append(
            f"no signature is seen {LEAST_COUNT} times on the two sides together, so none is "
            "tested; a smaller order gives more of each"
        )
        return {column: [] for column in COLUMNS}
    count_a = np.array([counts_a[signature] for signature in tested])
    count_b = np.array([counts_b[signature] for signature in tested])
    total_a, total_b = len(a.egos), len(b.egos)
    share_a, share_b = count_a / total_a, count_b / total_b

    pooled = (count_a + count_b) / (total_a + total_b)
    binomial = pooled * (1 - pooled) * (1 / total_a + 1 / total_b)
    clustered = a.variances(tested, share_a) + b.variances(tested, share_b)
    errors = np.sqrt(np.maximum(clustered, binomial))
    differences = np.abs(share_a - share_b)
    z_scores = np.divide(differences, errors, out=np.zeros(len(tested)), where=errors > 0)
    p_values = 2 * norm.sf(z_scores)
    q_values = false_discovery_control(p_values)

    numbers = count_a, count_b, share_a, share_b, errors, p_values, q_values
    table = dict(zip(COLUMNS, [tested, *(column.tolist() for column in numbers)], strict=True))
    return take_rows(table, np.argsort(-differences, kind="stable").tolist())


def _check_size(side: Side, notes: list[str]) -> None:
    n_egos, n_periods = len(np.unique(side.egos)), len(np.unique(side.periods))
    egos, periods = plural(n_egos, "ego"), plural(n_periods, "period")
    size = f"{side.name} has neighbourhoods of {egos} in {periods}"
    if n_egos < 2 or n_periods < 2:
        lacking = "egos" if n_egos < 2 else "periods, which a longer log or a smaller gap gives"
        raise UndefinedError(f"{size}, and a test needs at least two {lacking}")
    if min(n_egos, n_periods) < _ROUGH_BELOW:
        notes.append(f"{size}; with fewer than {_ROUGH_BELOW} of either, the errors are rough")
