"""From the nulls' sums, which merge exactly across threads and shards, to a table of motifs."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from etmm.core.motif_test import passes_test
from etmm.core.settings import Settings
from etmm.support.tables import Table, rows_of

DECOYS = 20


@dataclass(frozen=True)
class NullStatistics:
    """Per signature, by falling count: its count, and sums over `nulls` replicates."""

    names: Table
    counts: list[int]
    nulls: int
    totals: list[int]
    squares: list[int]
    exceeded: list[int]
    decoys: "NullStatistics | None" = None  # the frequent signatures of all decoys, without names

    @classmethod
    def empty(cls, labelled: bool = False) -> "NullStatistics":
        keys = ["signature", "ego_label", "labels"] if labelled else ["signature"]
        return cls({key: [] for key in keys}, [], 0, [], [], [], cls({}, [], 0, [], [], []))

    @classmethod
    def merge(cls, parts: Sequence["NullStatistics"]) -> "NullStatistics":
        def added(field: str) -> list[int]:
            return [sum(row) for row in zip(*(getattr(part, field) for part in parts), strict=True)]

        nulls = sum(part.nulls for part in parts)
        sums = added("totals"), added("squares"), added("exceeded")
        decoys = [part.decoys for part in parts if part.decoys]
        return cls(
            parts[0].names, parts[0].counts, nulls, *sums, cls.merge(decoys) if decoys else None
        )


def _passing(stats: NullStatistics, settings: Settings) -> list[bool]:
    return passes_test(stats.counts, stats.totals, stats.exceeded, stats.nulls, settings)


def _scores(stats: NullStatistics, gamma: int) -> list[float]:
    """(count − m) / sqrt(max(variance, m)) with m = mean + 1 / nulls, each times `nulls`."""
    n, rows = stats.nulls, zip(stats.counts, stats.totals, stats.squares, strict=True)
    return [
        (count * n - total - 1) / math.sqrt(max(n * square - total * total, n * (total + 1)))
        for count, total, square in rows
        if count >= gamma
    ]


def q_values(stats: NullStatistics, gamma: int) -> list[float]:
    """For the signatures seen `gamma` times: the least share of false discoveries that admits each.

    A decoy's signatures were picked for being frequent just as the real ones were, so the number
    that reach a score estimates how many real ones do so by chance.
    """
    assert stats.decoys is not None
    scores, decoys = _scores(stats, gamma), sorted(_scores(stats.decoys, gamma))
    real, least, q_at = sorted(scores), 1.0, {}
    for score in real:
        false, found = (len(each) - bisect_left(each, score) for each in (decoys, real))
        q_at[score] = least = min(least, (1 + false) / ((DECOYS + 1) * found))
    return [q_at[score] for score in scores]


def _are_motifs(stats: NullStatistics, settings: Settings) -> list[bool]:
    passing = _passing(stats, settings)
    if settings.fdr is not None:
        for row, q in enumerate(q_values(stats, settings.gamma)):
            passing[row] = passing[row] and q <= settings.fdr
    return passing


def false_discoveries(stats: NullStatistics, settings: Settings) -> tuple[int, float, int]:
    """Motifs by the paper's test, its mean number in a decoy, and those within `fdr` too."""
    assert stats.decoys is not None
    in_decoys = sum(_passing(stats.decoys, settings)) / DECOYS
    return sum(_passing(stats, settings)), in_decoys, sum(_are_motifs(stats, settings))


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
    table |= {} if settings.fdr is None else {"q_value": q_values(stats, settings.gamma)}
    shown = sum(count >= settings.gamma for count in stats.counts)
    return {name: column[:shown] for name, column in table.items()}


def only_motifs(table: Table) -> list[dict[str, Any]]:
    rows = (dict(zip(table, row, strict=True)) for row in rows_of(table))
    return [row for row in rows if row["is_motif"]]
