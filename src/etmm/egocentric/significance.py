"""From the nulls' sums, which merge exactly across threads and shards, to a table of motifs."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any, NamedTuple

from etmm.core.motif_test import passes_test
from etmm.core.settings import Settings
from etmm.support.tables import Table, rows_of


@dataclass(frozen=True)
class NullStatistics:
    """For each signature, by falling count: its count, and sums over `nulls` replicates."""

    names: Table
    counts: list[int]
    nulls: int
    totals: list[int]
    squares: list[int]
    exceeded: list[int]  # the replicates with a larger count
    tied: list[int]  # those with the same
    # The frequent signatures of each decoy, without names.
    decoys: list["NullStatistics"] = field(default_factory=list)

    @classmethod
    def empty(cls, labelled: bool = False) -> "NullStatistics":
        """The statistics of a graph that cannot be mined."""
        columns = ["signature", "ego_label", "labels"] if labelled else ["signature"]
        names: Table = {column: [] for column in columns}
        return cls(names, counts=[], nulls=0, totals=[], squares=[], exceeded=[], tied=[])

    def against(self, settings: Settings) -> list[int]:
        """For each signature, the replicates that count against it. Their share is its p-value."""
        return self.exceeded if settings.ties == "ignored" else _added([self.exceeded, self.tied])

    def decoys_for(self, settings: Settings) -> list["NullStatistics"]:
        """There may be more, which were made for a smaller `fdr`."""
        assert len(self.decoys) >= settings.n_decoys or not self.nulls
        return self.decoys[: settings.n_decoys]

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {"decoys": [decoy.to_json() for decoy in self.decoys]}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "NullStatistics":
        return replace(cls(**stored), decoys=[cls.from_json(decoy) for decoy in stored["decoys"]])

    @classmethod
    def merge(cls, shards: Sequence["NullStatistics"]) -> "NullStatistics":
        """The statistics of all the shards' replicates together."""
        shards_by_decoy = zip(*(shard.decoys for shard in shards), strict=True)
        return cls(
            names=shards[0].names,
            counts=shards[0].counts,
            nulls=sum(shard.nulls for shard in shards),
            totals=_added([shard.totals for shard in shards]),
            squares=_added([shard.squares for shard in shards]),
            exceeded=_added([shard.exceeded for shard in shards]),
            tied=_added([shard.tied for shard in shards]),
            decoys=[cls.merge(of_decoy) for of_decoy in shards_by_decoy],
        )


class FalseDiscoveries(NamedTuple):
    motifs: int  # by the paper's test
    decoy_motifs: float  # its mean number in a decoy
    motifs_at_fdr: int


def _added(lists: list[list[int]]) -> list[int]:
    return [sum(numbers) for numbers in zip(*lists, strict=True)]


def _passing(stats: NullStatistics, settings: Settings) -> list[bool]:
    return passes_test(stats.counts, stats.totals, stats.against(settings), stats.nulls, settings)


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


def q_values(stats: NullStatistics, settings: Settings) -> list[float]:
    """The q-values of the signatures seen `gamma` times. A decoy's are picked in the same way."""
    by_decoy = [_scores(decoy, settings.gamma) for decoy in stats.decoys_for(settings)]
    return q_values_by_decoys(_scores(stats, settings.gamma), by_decoy)


def q_values_by_decoys(scores: Sequence[float], by_decoy: Sequence[Sequence[float]]) -> list[float]:
    """For each score, the least share of false discoveries that admits it.

    `by_decoy` has the scores of each decoy. The number of them that reach a score estimates how
    many real ones do so by chance.

    >>> [round(q_value, 2) for q_value in q_values_by_decoys([9, 1], [[2]] * 20)]
    [0.05, 0.5]
    """
    real_scores, decoy_scores = sorted(scores), sorted(chain.from_iterable(by_decoy))
    least_share, q_by_score = 1.0, {}
    for threshold in real_scores:
        false = 1 + _how_many_reach(threshold, decoy_scores)
        found = _how_many_reach(threshold, real_scores)
        least_share = min(least_share, false / ((len(by_decoy) + 1) * found))
        q_by_score[threshold] = least_share
    return [q_by_score[score] for score in scores]


def _are_motifs(stats: NullStatistics, settings: Settings) -> list[bool]:
    verdicts = _passing(stats, settings)
    if settings.fdr is not None:
        for row, q_value in enumerate(q_values(stats, settings)):
            if q_value > settings.fdr:
                verdicts[row] = False
    return verdicts


def false_discoveries(stats: NullStatistics, settings: Settings) -> FalseDiscoveries:
    in_decoys = [sum(_passing(decoy, settings)) for decoy in stats.decoys_for(settings)]
    return FalseDiscoveries(
        motifs=sum(_passing(stats, settings)),
        decoy_motifs=sum(in_decoys) / len(in_decoys),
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
        "p_value": [against / nulls for against in stats.against(settings)],
        "is_motif": _are_motifs(stats, settings),
    }
    if settings.fdr is not None:
        table["q_value"] = q_values(stats, settings)
    frequent = sum(count >= settings.gamma for count in stats.counts)
    return {name: column[:frequent] for name, column in table.items()}


def only_motifs(table: Table) -> list[dict[str, Any]]:
    rows = [dict(zip(table, row, strict=True)) for row in rows_of(table)]
    return [row for row in rows if row["is_motif"]]
