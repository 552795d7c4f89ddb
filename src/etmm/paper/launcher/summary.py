"""A run's last words: what it found, what it replaced, and what is missing."""

from collections.abc import Collection, Mapping
from contextlib import chdir
from pathlib import Path
from typing import Any

from etmm.paper.data.places import Places, UnavailableError
from etmm.paper.data.registry import File
from etmm.paper.facts import SUITES
from etmm.paper.page.headlines import Reproduction, question_and_answer, verdicts
from etmm.paper.plan.config import RECEIPT, read_experiment
from etmm.report.closing import Earlier, as_lines, how_to_keep_two, notes_in
from etmm.report.headlines import headlines
from etmm.report.ledger import outdated
from etmm.report.run import Run
from etmm.support.errors import plural
from etmm.support.files import is_url, read_json


class Summary:
    """Make it before the run, so that it knows what the results were."""

    def __init__(self, config: Mapping[str, Any], root: Path, working_folder: Path) -> None:
        self._working_folder = working_folder
        # Snakemake makes its working folder if there is none.
        with chdir(working_folder if working_folder.is_dir() else "."):
            self._experiment = read_experiment(config, root)
        self._results = working_folder / self._experiment.results
        self._earlier = Earlier(self._results)

    def lines(self, has_succeeded: bool, targets: Collection[str]) -> list[str]:
        """A run for some `targets` may have left the report as it was."""
        results, old = self._results, outdated(self._results, self._experiment.suites)

        def is_current(result: str) -> bool:
            return has_succeeded and (results / result).exists() and result not in old

        lines = self._on_the_config()
        if is_current("notes.tsv"):
            lines += notes_in(results)
        has_findings = not targets and is_current("report.html")
        if has_findings:
            lines += ["", *self._findings()]
        if is_current("report.html"):
            lines.append(f"The report is {results / 'report.html'}.")
        lines += self._earlier.changes(results)
        if has_findings:
            lines.append(
                how_to_keep_two("--config results=", Path(self._experiment.results), results)
            )
        if old:
            lines.append(
                f"{plural(len(old), 'other result')} in {results}/, such as {old[0]}, may be from "
                "other settings or data. A run without a target brings all up to date."
            )
        lines += self._on_missing_datasets()
        if "paper" in targets and has_succeeded:
            lines += self._where_the_figures_are()
        return lines

    def _on_the_config(self) -> list[str]:
        experiment = self._experiment
        lines = [
            f"{name} is in no suite that ran, so it was not read." for name in experiment.unused
        ]
        lines += [
            f"Your {name} took the place of the shipped one." for name in experiment.replacing
        ]
        for name, dataset in experiment.datasets.items():
            for option in dataset.label_options.stated() if dataset.labels is None else ():
                lines.append(f"{name}: {option} has no effect without a file of labels")
        return lines

    def _findings(self) -> list[str]:
        suites = list(self._experiment.suites)
        if not self._experiment.has_paper:
            return as_lines(headlines(Run(self._results, suites)))
        run = Reproduction(self._results, suites)
        return [" ".join(question_and_answer(run)), *as_lines(verdicts(run))]

    def _where_the_figures_are(self) -> list[str]:
        lines = []
        left_out = [suite for suite in SUITES if suite not in self._experiment.suites]
        if left_out:
            lines.append(
                f"These suites did not run, so their figures were not drawn: {', '.join(left_out)}."
            )
        return [*lines, f"The paper's figures are in {self._results / 'paper'}/."]

    def _on_missing_datasets(self) -> list[str]:
        with chdir(self._working_folder):
            missing = self._why_missing()
        if not missing:
            return []
        total = len(self._experiment.datasets)
        lines = [f"Missing, and left out of every result: {len(missing)} of {total} datasets."]
        return lines + [f"  {name} is missing: {reason}" for name, reason in missing.items()]

    def _why_missing(self) -> dict[str, str]:
        """For each dataset: no source is left to try, or its download failed."""
        places = Places(self._experiment.mirror, self._experiment.offline)
        failures = read_json(RECEIPT)["failures"] if Path(RECEIPT).exists() else {}
        missing = {}
        for name, dataset in self._experiment.datasets.items():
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
