"""A run's last words."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from etmm.datasets.places import Places, UnavailableError
from etmm.datasets.registry import File
from etmm.experiment.config import CACHE, read_experiment
from etmm.experiment.ledger import outdated
from etmm.support.errors import plural
from etmm.support.files import is_url, read_json
from etmm.support.tables import read_rows


def closing_summary(config: Mapping[str, Any], root: Path, succeeded: bool) -> list[str]:
    experiment = read_experiment(config, root)
    results, receipt = Path(experiment.results), Path(CACHE, "receipt.json")
    old = outdated(results, experiment.suites)
    lines = [f"{name} is in no suite that ran, so it was not read." for name in experiment.unused]
    if succeeded and (results / "notes.tsv").exists() and "notes.tsv" not in old:
        lines += [f"{row['dataset']}: {row['note']}" for row in read_rows(results / "notes.tsv")]
    if succeeded and (results / "report.html").exists() and "report.html" not in old:
        lines.append(f"The report is {results / 'report.html'}.")
    if old:
        lines.append(
            f"{plural(len(old), 'other result')} in {results}/, such as {old[0]}, may be from "
            "other settings or data. A run without a target brings all up to date."
        )
    places, missing = Places(experiment.mirror, experiment.offline), dict[str, object]()
    failures = read_json(receipt)["failures"] if receipt.exists() else {}
    for name, dataset in experiment.datasets.items():
        try:
            file = dataset.file
            if isinstance(file, File) and is_url(places.locate(file, dataset)):
                missing |= {name: failures[file.name]} if file.name in failures else {}
        except UnavailableError as reason:
            missing[name] = reason
    if missing:
        total = len(experiment.datasets)
        lines.append(f"Missing, and left out of every result: {len(missing)} of {total} datasets.")
    return lines + [f"  {name} is missing: {reason}" for name, reason in missing.items()]
