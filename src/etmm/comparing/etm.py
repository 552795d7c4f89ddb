"""The ETM distance, on all motifs or on the most discriminative."""

from collections.abc import Iterable, Mapping, Sequence
from statistics import pvariance

from etmm.comparing.metrics import METRICS, cosine, one_minus_cosine
from etmm.core.settings import Settings
from etmm.egocentric.significance import NullStatistics, motif_counts
from etmm.support.errors import UndefinedError

Motifs = Mapping[str, int]


def motifs_of(stats: NullStatistics, settings: Settings) -> dict[str, int]:
    motifs = motif_counts(stats, settings)
    if not motifs:
        raise UndefinedError("no motifs")
    return motifs


def _vectors(a: Motifs, b: Motifs, signatures: Iterable[str]) -> tuple[list[int], list[int]]:
    names = list(signatures)
    return [a.get(name, 0) for name in names], [b.get(name, 0) for name in names]


def compare(a: Motifs, b: Motifs, settings: Settings) -> float:
    compared = a.keys() | b.keys() if settings.motif_set == "union" else a.keys() & b.keys()
    if not compared:
        raise UndefinedError("the two share no motif")
    return METRICS[settings.metric](*_vectors(a, b, compared))


def shares(motifs: Motifs) -> dict[str, float]:
    total = sum(motifs.values())
    return {signature: count / total for signature, count in motifs.items()}


def most_discriminative(suite: Sequence[Motifs]) -> list[str]:
    """The three motifs whose share of a dataset's motif counts varies most between datasets."""
    all_shares = [shares(motifs) for motifs in suite]
    columns = {name: [own.get(name, 0.0) for own in all_shares] for name in set().union(*suite)}
    leaders: list[tuple[float, str]] = []
    for name in sorted(columns, key=lambda name: -max(columns[name])):
        if len(leaders) == 3 and max(columns[name]) ** 2 < -leaders[-1][0]:
            break  # no variance exceeds the largest square, and exact ones are slow
        leaders = sorted([*leaders, (-pvariance(columns[name]), name)])[:3]
    return [name for _, name in leaders]


def discriminative_rows(suite: Mapping[str, Motifs]) -> list[tuple[str, str, int, float]]:
    """Dataset, signature, count and share. None for one dataset, which has no variance."""
    top = most_discriminative(list(suite.values())) if len(suite) > 1 else []
    return [
        (name, signature, motifs.get(signature, 0), shares(motifs).get(signature, 0.0))
        for signature in top
        for name, motifs in suite.items()
    ]


def keep_top3(suite: Sequence[Motifs]) -> list[Motifs]:
    top = most_discriminative(suite)
    return [{signature: motifs.get(signature, 0) for signature in top} for motifs in suite]


def compare_top3(a: Motifs, b: Motifs, settings: Settings) -> float:
    return cosine(*_vectors(a, b, a))


def with_norms(suite: Sequence[Motifs]) -> list[tuple[Motifs, int]]:
    return [(counts, sum(count * count for count in counts.values())) for counts in suite]


def compare_all_signatures(
    a: tuple[Motifs, int], b: tuple[Motifs, int], settings: Settings
) -> float:
    """The ETN distance: 1 − cosine on all counts, with no test."""
    if not a[1] or not b[1]:
        raise UndefinedError("one of the two has no neighbourhood")
    product = sum(a[0][name] * b[0][name] for name in a[0].keys() & b[0].keys())
    return one_minus_cosine(product, a[1], b[1])
