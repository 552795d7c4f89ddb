"""The distances on signatures: on all motifs, on the most discriminative, and on all counts."""

import math
from collections.abc import Iterable, Mapping, Sequence
from statistics import pvariance
from typing import NamedTuple

from etmm.comparing.metrics import METRICS, cosine
from etmm.core.settings import Settings
from etmm.egocentric.significance import NullStatistics, motif_counts
from etmm.support.errors import UndefinedError

Counts = Mapping[str, int]  # by signature
NO_MOTIFS = "no motifs"
_DISCRIMINATIVE = 3


def motifs_of(stats: NullStatistics, settings: Settings) -> dict[str, int]:
    motifs = motif_counts(stats, settings)
    if not motifs:
        raise UndefinedError(NO_MOTIFS)
    return motifs


def _vector(counts: Counts, signatures: Iterable[str]) -> list[int]:
    return [counts.get(signature, 0) for signature in signatures]


def compared_motifs(a: Counts, b: Counts, settings: Settings) -> list[str]:
    if settings.motif_set == "union":
        return list(a.keys() | b.keys())
    return list(a.keys() & b.keys())


def compare(a: Counts, b: Counts, settings: Settings) -> float:
    """The ETM distance."""
    motifs = compared_motifs(a, b, settings)
    if not motifs:
        raise UndefinedError("the two share no motif")
    return METRICS[settings.metric](_vector(a, motifs), _vector(b, motifs))


def shares(motifs: Counts) -> dict[str, float]:
    total = sum(motifs.values())
    return {signature: count / total for signature, count in motifs.items()}


def most_discriminative(suite: Sequence[Counts]) -> list[str]:
    """The three motifs whose share of a dataset's motif counts varies most between datasets."""
    shares_by_dataset = [shares(motifs) for motifs in suite]
    shares_of = {}
    for motif in set().union(*suite):
        shares_of[motif] = [own.get(motif, 0.0) for own in shares_by_dataset]

    # Exact variances are slow, and none exceeds the square of the largest share. So go from the
    # largest share down, and stop when no other motif could be among the leaders.
    variance_of: dict[str, float] = {}
    leaders: list[str] = []
    for motif in sorted(shares_of, key=lambda motif: max(shares_of[motif]), reverse=True):
        is_full = len(leaders) == _DISCRIMINATIVE
        if is_full and max(shares_of[motif]) ** 2 < variance_of[leaders[-1]]:
            break
        variance_of[motif] = pvariance(shares_of[motif])
        leaders.append(motif)
        leaders.sort(key=lambda leader: (-variance_of[leader], leader))
        del leaders[_DISCRIMINATIVE:]
    return leaders


def discriminative_rows(suite: Mapping[str, Counts]) -> list[tuple[str, str, int, float]]:
    """Dataset, signature, count and share. One dataset has no variance, and so no rows."""
    if len(suite) < 2:
        return []
    rows = []
    for signature in most_discriminative(list(suite.values())):
        for dataset, motifs in suite.items():
            count = motifs.get(signature, 0)
            rows.append((dataset, signature, count, count / sum(motifs.values())))
    return rows


def keep_top3(suite: Sequence[Counts]) -> list[list[int]]:
    """Each dataset's counts of the most discriminative motifs."""
    leaders = most_discriminative(suite)
    return [_vector(motifs, leaders) for motifs in suite]


def compare_top3(a: list[int], b: list[int], settings: Settings) -> float:
    return cosine(a, b)


class Row(NamedTuple):
    """One log's place in a suite, and its ETN distance from each log of that."""

    place: int
    distances: Sequence[float]


def with_distances(suite: Sequence[Counts]) -> list[Row]:
    from etmm.comparing.profiles import Profiles  # the other methods need no numerical library

    distances = Profiles.of_logs(suite).distances().tolist()
    return [Row(place, row) for place, row in enumerate(distances)]


def compare_all_signatures(a: Row, b: Row, settings: Settings) -> float:
    """The ETN distance: 1 − cosine on all counts, with no test."""
    if math.isnan(a.distances[b.place]):
        raise UndefinedError("one of the two has no neighbourhood")
    return a.distances[b.place]
