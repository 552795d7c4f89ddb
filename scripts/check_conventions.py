"""Measure what the headline result rests on: the conventions, and the seed."""

from pathlib import Path

from _job import run

from etmm.core.settings import Settings
from etmm.experiment.cache import write_placeholders
from etmm.experiment.stored import Stored
from etmm.report.agreement import Errors, errors_of, published_pairs
from etmm.report.paper import SEEDS
from etmm.report.reference import Paper
from etmm.support.tables import write_rows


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
    if checks is None or len(mined.graphs) < 2:
        return write_placeholders(conventions, seeds)
    published = published_pairs(reference.published, "proximity", "etm")

    errors = []
    for name, convention in checks.conventions.items():
        distances = mined.matrix("etm", convention).defined()
        errors.append((name, *errors_of(distances[pair] - published[pair] for pair in distances)))
    write_rows(conventions, ["settings", *Errors._fields], errors)

    spread = []
    for seed in range(SEEDS):
        distances = mined_by_seed.matrix("etm", checks.of_seeds.but(seed=seed)).defined()
        spread += [(seed, *pair, published[pair], distances[pair]) for pair in distances]
    write_rows(seeds, ["seed", "a", "b", "published", "distance"], spread)
