"""From the nulls' sums, which merge exactly across threads and shards, to a table of motifs."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from etmm.core.motif_test import passes_test
from etmm.core.settings import Settings
from etmm.support.tables import Table, rows_of

DECOYS = 20
NOTHING_MOVES = (
    "every null has the same counts as the log, as this null model can change nothing in it; "
    "a p-value of 0 then says nothing"
)


@dataclass(frozen=True)
class NullStatistics:
    """For each signature, by falling count: its count, and sums over `nulls` replicates."""

    names: Table
    counts: list[int]
    nulls: int
    totals: list[int]
    squares: list[int]
    exceeded: list[int]  # the replicates with a larger count
    decoys: "NullStatistics | None" = None  # the frequent signatures of all decoys, without names

    @classmethod
    def empty(cls, labelled: bool = False) -> "NullStatistics":
        """The statistics of a graph that is too short to have a window."""
        columns = ["signature", "ego_label", "labels"] if labelled else ["signature"]
        nameless = cls(names={}, counts=[], nulls=0, totals=[], squares=[], exceeded=[])
        return replace(nameless, names={column: [] for column in columns}, decoys=nameless)

    def never_differ(self) -> bool:
        """Whether there are signatures, and each has its own count in every null."""
        totals = [self.nulls * count for count in self.counts]
        squares = [self.nulls * count**2 for count in self.counts]
        return bool(self.counts) and (self.totals, self.squares) == (totals, squares)

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {"decoys": self.decoys.to_json() if self.decoys else None}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "NullStatistics":
        decoys = cls.from_json(stored["decoys"]) if stored["decoys"] else None
        return replace(cls(**stored), decoys=decoys)

    @classmethod
    def merge(cls, shards: Sequence["NullStatistics"]) -> "NullStatistics":
        """The statistics of all the shards' replicates together."""
        decoys = [shard.decoys for shard in shards if shard.decoys]
        return cls(
            names=shards[0].names,
            counts=shards[0].counts,
            nulls=sum(shard.nulls for shard in shards),
            totals=_added([shard.totals for shard in shards]),
            squares=_added([shard.squares for shard in shards]),
            exceeded=_added([shard.exceeded for shard in shards]),
            decoys=cls.merge(decoys) if decoys else None,
        )


class FalseDiscoveries(NamedTuple):
    motifs: int  # by the paper's test
    decoy_motifs: float  # its mean number in a decoy
    motifs_at_fdr: int


def _added(lists: list[list[int]]) -> list[int]:
    return [sum(numbers) for numbers in zip(*lists, strict=True)]


def _passing(stats: NullStatistics, settings: Settings) -> list[bool]:
    return passes_test(stats.counts, stats.totals, stats.exceeded, stats.nulls, settings)


def _scores(stats: NullStatistics, gamma: int) -> list[float]:
    """For the signatures seen `gamma` times: (count − m) / sqrt(max(variance, m)).

    Here m is the null mean + 1 / nulls. Above and below the line are both multiplied by the
    number of nulls, which keeps them whole.
    """
    nulls, scores = stats.nulls, []
    for count, total, squares in zip(stats.counts, stats.totals, stats.squares, strict=True):
        if count >= gamma:
            excess = count * nulls - (total + 1)
            variance = nulls * squares - total * total
            scores.append(excess / math.sqrt(max(variance, nulls * (total + 1))))
    return scores


def _how_many_reach(threshold: float, ascending: list[float]) -> int:
    return len(ascending) - bisect_left(ascending, threshold)


def q_values(stats: NullStatistics, gamma: int) -> list[float]:
    """The q-values of the signatures seen `gamma` times. A decoy's are picked in the same way."""
    assert stats.decoys is not None
    return q_values_by_decoys(_scores(stats, gamma), _scores(stats.decoys, gamma))


def q_values_by_decoys(scores: Sequence[float], decoy_scores: Sequence[float]) -> list[float]:
    """For each score, the least share of false discoveries that admits it.

    `decoy_scores` are those of all the decoys together. The number of them that reach a score
    estimates how many real ones do so by chance.

    >>> [round(q_value, 2) for q_value in q_values_by_decoys([9, 1], [2] * DECOYS)]
    [0.05, 0.5]
    """
    real_scores, decoy_scores = sorted(scores), sorted(decoy_scores)
    least_share, q_by_score = 1.0, {}
    for threshold in real_scores:
        false = 1 + _how_many_reach(threshold, decoy_scores)
        found = _how_many_reach(threshold, real_scores)
        least_share = min(least_share, false / ((DECOYS + 1) * found))
        q_by_score[threshold] = least_share
    return [q_by_score[score] for score in scores]


def _are_motifs(stats: NullStatistics, settings: Settings) -> list[bool]:
    verdicts = _passing(stats, settings)
    if settings.fdr is not None:
        for row, q_value in enumerate(q_values(stats, settings.gamma)):
            if q_value > settings.fdr:
                verdicts[row] = False
    return verdicts


def false_discoveries(stats: NullStatistics, settings: Settings) -> FalseDiscoveries:
    assert stats.decoys is not None
    return FalseDiscoveries(
        motifs=sum(_passing(stats, settings)),
        decoy_motifs=sum(_passing(stats.decoys, settings)) / DECOYS,
        motifs_at_fdr=sum(_are_motifs(stats, settings)),
    )


def motif_counts(stats: NullStatistics, settings: Settings) -> dict[str, int]:
    """Each motif's count, the largest first."""
    rows = zip(stats.names["signature"], stats.counts, _are_motifs(stats, settings), strict=True)
    return {signature: count for signature, count, is_motif in rows if is_motif}


def frequent_counts(stats: NullStatistics, settings: Settings) -> dict[str, int]:
    """The count of each signature that was seen `gamma` times, motif or not."""
    rows = zip(stats.names["signature"], stats.counts, strict=True)
    return {signature: count for signature, count in rows if count >= settings.gamma}


def motif_table(stats: NullStatistics, settings: Settings) -> Table:
    """What `etmm mine` prints: a row for each signature that was seen `gamma` times."""
    nulls = stats.nulls
    means, deviations, z_scores = [], [], []
    for count, total, squares in zip(stats.counts, stats.totals, stats.squares, strict=True):
        mean = total / nulls
        deviation = math.sqrt(nulls * squares - total * total) / nulls
        means.append(mean)
        deviations.append(deviation)
        z_scores.append((count - mean) / deviation if deviation else math.nan)
    table: Table = {
        **stats.names,
        "count": stats.counts,
        "null_mean": means,
        "null_sd": deviations,
        "z_score": z_scores,
        "p_value": [larger / nulls for larger in stats.exceeded],
        "is_motif": _are_motifs(stats, settings),
    }
    if settings.fdr is not None:
        table["q_value"] = q_values(stats, settings.gamma)
    frequent = sum(count >= settings.gamma for count in stats.counts)
    return {name: column[:frequent] for name, column in table.items()}


def only_motifs(table: Table) -> list[dict[str, Any]]:
    rows = [dict(zip(table, row, strict=True)) for row in rows_of(table)]
    return [row for row in rows if row["is_motif"]]
