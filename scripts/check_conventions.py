"""Measure what the headline result rests on: the conventions, and the seed."""

from pathlib import Path

from _job import run

from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS, compare_all
from etmm.core.settings import Settings
from etmm.egocentric.significance import NullStatistics, motif_counts
from etmm.experiment.cache import write_placeholders
from etmm.experiment.stored import Stored
from etmm.report.agreement import Errors, errors_of, published_pairs
from etmm.report.paper import SEEDS
from etmm.report.reference import Paper
from etmm.support.tables import write_rows


def matrix_under(seed: int, by_seed: Stored, settings: Settings) -> Matrix:
    motifs = {}
    for dataset in by_seed.datasets:
        stored = by_seed.value(dataset, "seeds", None)
        counts = motif_counts(NullStatistics.from_json(stored[seed]), settings) if stored else {}
        if counts:
            motifs[dataset] = counts
    return compare_all(METHODS["etm"], motifs, settings)


@run
def main(
    nulls: list[Path],
    by_seed: list[Path],
    settings: Settings,
    paper: Path,
    conventions: Path,
    seeds: Path,
) -> None:
    mined, mined_by_seed, reference = Stored(nulls), Stored(by_seed), Paper(paper)
    checks = reference.checks(settings)
    if checks is None or len(mined.datasets) < 2:
        return write_placeholders(conventions, seeds)
    published = published_pairs(reference.published, "proximity", "etm")

    errors = []
    for name, convention in checks.conventions.items():
        distances = mined.matrix("etm", convention).defined()
        errors.append((name, *errors_of(distances[pair] - published[pair] for pair in distances)))
    write_rows(conventions, ["settings", *Errors._fields], errors)

    spread = []
    for seed in range(SEEDS):
        distances = matrix_under(seed, mined_by_seed, checks.of_seeds).defined()
        spread += [(seed, *pair, published[pair], distances[pair]) for pair in distances]
    write_rows(seeds, ["seed", "a", "b", "published", "distance"], spread)
