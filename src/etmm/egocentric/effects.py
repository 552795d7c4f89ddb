"""How much more or less often than by chance a pattern occurs, and how sure that is."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.special import gammaincinv

from etmm.core.graph import Array, Graph
from etmm.core.histories import Labels
from etmm.core.settings import DISCOVERY_LEVEL, Settings
from etmm.egocentric.nulls import null_model_of
from etmm.egocentric.pattern_counts import PatternCounter
from etmm.egocentric.patterns import Pattern
from etmm.support.tables import Table


def effect_table(
    graph: Graph,
    patterns: Sequence[Pattern],
    settings: Settings,
    labels: Labels | None,
    groups: Mapping[str, str] | None,
    threads: int,
) -> Table:
    """For patterns that fit the order of the settings. The q-values are left to the caller."""
    may_open_on_silence = any(pattern.may_begin_with("0?*") for pattern in patterns)
    settings = settings.but(neighbours="each", egos="any" if may_open_on_silence else "first")
    model, catalogue = null_model_of(graph, settings, labels, groups)
    counter = PatternCounter(catalogue.windows, patterns)
    in_log = counter.count(catalogue)
    in_nulls = counter.sums_in_nulls(model, in_log, threads)
    rows = np.arange(len(patterns)) if labels is None else np.union1d(in_log.rows, in_nulls.rows)

    counts = in_log.at(rows)
    totals, squares, exceeding, tied = in_nulls.at(rows).T
    means = totals / settings.nulls
    variances = np.maximum(squares / settings.nulls - means**2, 0)
    # A null that lacks a row has a count of 0, so every null reaches that from above.
    at_least = np.where(counts == 0, settings.nulls, exceeding + tied)
    at_most = settings.nulls - exceeding
    reaching = np.minimum(at_least, at_most)
    ratios, lows, highs = _ratios(counts, counter.squares_by_pair().at(rows), means, variances)

    of_pattern, of_ego, of_neighbour = np.unravel_index(rows, counter.shape)
    table: Table = {"pattern": [patterns[number].text for number in of_pattern]}
    if labels is not None:
        table["ego_label"] = [counter.labels[number] for number in of_ego]
        table["label"] = [counter.labels[number] for number in of_neighbour]
    numbers = {
        "count": counts.astype(np.int64),
        "null_mean": means,
        "null_sd": np.sqrt(variances),
        "ratio": ratios,
        "low": lows,
        "high": highs,
        "p_value": np.minimum(2 * (1 + reaching) / (1 + settings.nulls), 1),
    }
    return table | {name: column.tolist() for name, column in numbers.items()}


def _ratios(
    counts: Array, squares_by_pair: Array, means: Array, variances: Array
) -> tuple[Array, Array, Array]:
    """With Poisson's exact interval, for counts that come in clumps of some size.

    The size is what the nulls' spread shows, or the pairs' parts of the count, if that is more.
    """
    means = np.where(means > 0, means, np.nan)
    clumps = np.maximum(variances / means, squares_by_pair / np.maximum(counts, 1))
    clumps = np.maximum(clumps, 1)
    tail = DISCOVERY_LEVEL / 2
    least = np.where(counts > 0, gammaincinv(counts / clumps, tail), 0)
    most = gammaincinv(counts / clumps + 1, 1 - tail)
    return counts / means, least * clumps / means, most * clumps / means
