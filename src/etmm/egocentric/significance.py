"""From the nulls' sums, which merge exactly across threads and shards, to a table of motifs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from etmm.core.motif_test import passes_test
from etmm.core.settings import Settings
from etmm.support.tables import Table, rows_of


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
