"""Measure what the headline result rests on: conventions, the seed, and a finer gap."""

from _job import run

from etmm.experiment.jobs import Job
from etmm.experiment.stored import matrix_of
from etmm.report.agreement import error_summary, published_pairs
from etmm.tables import write_rows


def main(job: Job) -> None:
    published = published_pairs(job.spec["published"], "proximity", "etm")
    rows = []
    for name, comparison in job.spec["conventions"].items():
        found = matrix_of(comparison).defined()
        rows.append((name, *error_summary([found[pair] - published[pair] for pair in found])))
    write_rows(
        job.output("conventions"), ["settings", "cells", "mean_error", "largest_error"], rows
    )
    matrix_of(job.spec["gap60"]).write(job.output("gap60"))
    spread = [
        (comparison["settings"]["seed"], *pair, published[pair], distance)
        for comparison in job.spec["seeds"]
        for pair, distance in matrix_of(comparison).defined().items()
    ]
    write_rows(job.output("seeds"), ["seed", "a", "b", "published", "distance"], spread)


if __name__ == "__main__":
    run(main)
