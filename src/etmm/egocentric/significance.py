"""The motif test, on integer sums that merge exactly across threads and shards."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from etmm.settings import Settings
from etmm.tables import Table, rows_of


@dataclass(frozen=True)
class NullStatistics:
    """Per signature, by falling count: its count, and sums over `nulls` replicates."""

    names: Table
    counts: list[int]
    nulls: int
    totals: list[int]
    squares: list[int]
    exceeded: list[int]

    @classmethod
    def empty(cls, labelled: bool = False) -> "NullStatistics":
        keys = ["signature", "ego_label", "labels"] if labelled else ["signature"]
        return cls({key: [] for key in keys}, [], 0, [], [], [])

    @classmethod
    def merge(cls, parts: Sequence["NullStatistics"]) -> "NullStatistics":
        def added(field: str) -> list[int]:
            return [sum(row) for row in zip(*(getattr(part, field) for part in parts), strict=True)]

        nulls = sum(part.nulls for part in parts)
        sums = added("totals"), added("squares"), added("exceeded")
        return cls(parts[0].names, parts[0].counts, nulls, *sums)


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


def _are_motifs(stats: NullStatistics, settings: Settings) -> list[bool]:
    return passes_test(stats.counts, stats.totals, stats.exceeded, stats.nulls, settings)


def motif_counts(stats: NullStatistics, settings: Settings) -> dict[str, int]:
    rows = zip(stats.names["signature"], stats.counts, _are_motifs(stats, settings), strict=True)
    return {signature: count for signature, count, is_motif in rows if is_motif}


def motif_table(stats: NullStatistics, settings: Settings) -> Table:
    n = stats.nulls
    means = [total / n for total in stats.totals]
    deviations = [
        math.sqrt(n * square - total * total) / n
        for total, square in zip(stats.totals, stats.squares, strict=True)
    ]
    table: Table = {
        **stats.names,
        "count": stats.counts,
        "null_mean": means,
        "null_sd": deviations,
        "z_score": [
            (count - mean) / deviation if deviation else math.nan
            for count, mean, deviation in zip(stats.counts, means, deviations, strict=True)
        ],
        "p_value": [larger / n for larger in stats.exceeded],
        "is_motif": _are_motifs(stats, settings),
    }
    shown = sum(count >= settings.gamma for count in stats.counts)
    return {name: column[:shown] for name, column in table.items()}


def only_motifs(table: Table) -> list[dict[str, Any]]:
    rows = (dict(zip(table, row, strict=True)) for row in rows_of(table))
    return [row for row in rows if row["is_motif"]]
