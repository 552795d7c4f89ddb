"""List each dataset's status, size and notes, and what else the run was made of."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.studies.facts import Facts
from etmm.suites.overview import write_overview
from etmm.suites.suite import parse_suite


@run
def main(
    suites: dict[str, Any],
    readings: dict[str, Any],
    facts: list[Path],
    absent: dict[str, str],
    unlabelled: dict[str, str],
    results: Path,
) -> None:
    """`absent` and `unlabelled` say why, for the files that were known to be missing."""
    by_dataset = {about.dataset: about for about in map(Facts.read, facts)}
    for dataset, reason in absent.items():
        by_dataset[dataset] = Facts(dataset, reason=reason)
    for dataset, reason in unlabelled.items():
        if not by_dataset[dataset].reason:
            by_dataset[dataset].notes.append(f"no labels: {reason}")
    parsed = {name: parse_suite(entry, {}) for name, entry in suites.items()}
    write_overview(results, parsed, [by_dataset[dataset] for dataset in readings], readings)
