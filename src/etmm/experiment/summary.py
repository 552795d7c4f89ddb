"""A run's last words: what it found, what it replaced, and what is missing."""

import os
import shlex
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from etmm.datasets.places import Places, UnavailableError
from etmm.datasets.registry import File
from etmm.experiment.config import BOOKS, RECEIPT, Experiment, read_experiment
from etmm.experiment.ledger import outdated, read_ledger
from etmm.report.differences import in_reading, in_settings
from etmm.report.folders import Folder
from etmm.report.headlines import headlines, question_and_answer
from etmm.report.paper import SUITES
from etmm.report.reference import Paper
from etmm.report.run import Run
from etmm.support.errors import InputError, plural
from etmm.support.files import is_url, read_json
from etmm.support.tables import read_rows

_MOST_SETTINGS = 4


@dataclass
class Earlier:
    """What a folder of results held before a run."""

    written_at: dict[str, int] = field(default_factory=dict)  # by result
    settings: dict[str, Any] = field(default_factory=dict)  # by suite
    reading: dict[str, Any] = field(default_factory=dict)  # by dataset


class Ending(NamedTuple):
    has_succeeded: bool
    is_whole: bool  # or else it was for some targets, and may have left the report as it was
    is_for_paper: bool
    results_option: str  # how the user would name another folder for the results
    working_folder: Path  # from where the user is


def earlier_results(config: Mapping[str, Any], root: Path) -> Earlier:
    earlier = Earlier()
    with suppress(InputError, OSError):  # there are none, or the run will say what is wrong
        results = Path(read_experiment(config, root).results)
        for result in read_ledger(results):
            if (results / result).is_file() and not result.startswith(f"{BOOKS}/"):
                earlier.written_at[result] = (results / result).stat().st_mtime_ns
        folder = Folder(results)
        earlier.settings, earlier.reading = folder.settings(), folder.reading()
    return earlier


def closing_summary(
    config: Mapping[str, Any], root: Path, earlier: Earlier, ending: Ending
) -> list[str]:
    experiment = read_experiment(config, root)
    results = Path(experiment.results)
    shown = ending.working_folder / results
    old = outdated(results, experiment.suites)

    def is_current(result: str) -> bool:
        return ending.has_succeeded and (results / result).exists() and result not in old

    lines = [f"{name} is in no suite that ran, so it was not read." for name in experiment.unused]
    for name, dataset in experiment.datasets.items():
        for option in dataset.label_options.stated() if dataset.labels is None else ():
            lines.append(f"{name}: {option} has no effect without a file of labels")
    if is_current("notes.tsv"):
        lines += [f"{row['dataset']}: {row['note']}" for row in read_rows(results / "notes.tsv")]
    has_findings = ending.is_whole and is_current("report.html")
    if has_findings:
        lines += _findings(Run(results, list(experiment.suites), Paper(root / "workflow")))
    if is_current("report.html"):
        lines.append(f"The report is {shown / 'report.html'}.")
    lines += _changes(results, shown, earlier)
    if has_findings:
        option = ending.results_option + shlex.quote(f"{results}-2")
        command = shlex.join([_etmm(), "diff", str(shown), f"{shown}-2"])
        lines.append(
            f"To keep two runs side by side, give the next {option}, "
            f"and compare them with: {command}"
        )
    if old:
        lines.append(
            f"{plural(len(old), 'other result')} in {shown}/, such as {old[0]}, may be from "
            "other settings or data. A run without a target brings all up to date."
        )
    missing = _missing_datasets(experiment)
    if missing:
        total = len(experiment.datasets)
        lines.append(f"Missing, and left out of every result: {len(missing)} of {total} datasets.")
        lines += [f"  {name} is missing: {reason}" for name, reason in missing.items()]
    if ending.is_for_paper and ending.has_succeeded:
        lines += _where_the_figures_are(experiment, shown)
    return lines


def _where_the_figures_are(experiment: Experiment, shown: Path) -> list[str]:
    lines = []
    left_out = [suite for suite in SUITES if suite not in experiment.suites]
    if left_out:
        lines.append(
            f"These suites did not run, so their figures were not drawn: {', '.join(left_out)}."
        )
    return [*lines, f"The paper's figures are in {shown / 'paper'}/."]


def _etmm() -> str:
    """After `./run`, the command may not be on the user's path."""
    return os.environ.get("ETMM_PROGRAM", "etmm")


def _findings(run: Run) -> list[str]:
    lines = [" ".join(question_and_answer(run))] if run.has_paper else []
    return ["", *lines, *(f"{line.title}: {line.text}" for line in headlines(run))]


def _changes(results: Path, shown: Path, earlier: Earlier) -> list[str]:
    removed, replaced = [], []
    for result, written_at in earlier.written_at.items():
        if not (results / result).exists():
            removed.append(result)
        elif (results / result).stat().st_mtime_ns != written_at:
            replaced.append(result)
    lines = []
    if replaced:
        now = Folder(results)
        changed = [*in_settings(earlier.settings, now.settings())]
        changed += in_reading(earlier.reading, now.reading())
        listed = [f"{each.where} was {each.old}" for each in changed[:_MOST_SETTINGS]]
        if len(changed) > _MOST_SETTINGS:
            listed.append("…")
        why = f" ({'; '.join(listed)})" if listed else ""
        lines.append(f"Replaced {plural(len(replaced), 'earlier result')} in {shown}/{why}.")
    if removed:
        lines.append(
            f"Removed {plural(len(removed), 'result')} that this run does not give, "
            f"such as {removed[0]}."
        )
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
