"""A run's last words."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from etmm.datasets.places import Places, UnavailableError
from etmm.datasets.registry import File
from etmm.experiment.config import RECEIPT, Experiment, read_experiment
from etmm.experiment.ledger import outdated
from etmm.support.errors import plural
from etmm.support.files import is_url, read_json
from etmm.support.tables import read_rows


def closing_summary(config: Mapping[str, Any], root: Path, succeeded: bool) -> list[str]:
    experiment = read_experiment(config, root)
    results = Path(experiment.results)
    old = outdated(results, experiment.suites)

    def is_current(result: str) -> bool:
        return succeeded and (results / result).exists() and result not in old

    lines = [f"{name} is in no suite that ran, so it was not read." for name in experiment.unused]
    if is_current("notes.tsv"):
        lines += [f"{row['dataset']}: {row['note']}" for row in read_rows(results / "notes.tsv")]
    if is_current("report.html"):
        lines.append(f"The report is {results / 'report.html'}.")
    if old:
        lines.append(
            f"{plural(len(old), 'other result')} in {results}/, such as {old[0]}, may be from "
            "other settings or data. A run without a target brings all up to date."
        )
    missing = _missing_datasets(experiment)
    if missing:
        total = len(experiment.datasets)
        lines.append(f"Missing, and left out of every result: {len(missing)} of {total} datasets.")
        lines += [f"  {name} is missing: {reason}" for name, reason in missing.items()]
    return lines


def _missing_datasets(experiment: Experiment) -> dict[str, str]:
    """Why each is: no source is left to try, or its download failed."""
    places = Places(experiment.mirror, experiment.offline)
    failures = read_json(RECEIPT)["failures"] if Path(RECEIPT).exists() else {}
    missing = {}
    for name, dataset in experiment.datasets.items():
        if not isinstance(dataset.file, File):
            continue
        try:
            place = places.locate(dataset.file, dataset)
        except UnavailableError as reason:
            missing[name] = str(reason)
            continue
        if is_url(place) and dataset.file.name in failures:
            missing[name] = failures[dataset.file.name]
    return missing
