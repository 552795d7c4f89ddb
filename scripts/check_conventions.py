"""Measure what the headline result rests on: conventions, the seed, and a finer gap."""

from pathlib import Path

from _job import pass_on_missing, run

from etmm.core.settings import Settings
from etmm.experiment.stored import Stored
from etmm.report.agreement import error_summary, published_pairs
from etmm.report.reference import Paper
from etmm.support.tables import write_rows


@run
def main(
    stored: list[Path],
    settings: Settings,
    paper: list[Path],
    conventions: Path,
    gap60: Path,
    seeds: Path,
) -> None:
    found, reference = Stored(stored), Paper(*paper)
    checks = reference.checks(settings)
    if checks is None or len(found.datasets) < 2:
        return pass_on_missing(conventions, gap60, seeds)
    published, rows = published_pairs(reference.published, "proximity", "etm"), []
    for name, each in checks.conventions.items():
        ours = found.matrix("etm", each).defined()
        rows.append((name, *error_summary([ours[pair] - published[pair] for pair in ours])))
    write_rows(conventions, ["settings", "cells", "mean_error", "largest_error"], rows)
    found.matrix("etm", checks.gap60).write(gap60)
    spread = [
        (each.seed, *pair, published[pair], distance)
        for each in checks.seeds
        for pair, distance in found.matrix("etm", each).defined().items()
    ]
    write_rows(seeds, ["seed", "a", "b", "published", "distance"], spread)
