"""The digests that name the stamps. workflow/rules/stamps.smk says what these are for."""

import platform
from collections.abc import Sequence
from typing import Any

from etmm.paper.plan.code import Code
from etmm.paper.plan.config import Experiment
from etmm.paper.plan.inputs import Inputs
from etmm.paper.reference import paper_suites, published_distances
from etmm.report.ledger import stamp_path, suite_of
from etmm.support.files import digest
from etmm.support.versions import LIBRARIES, version_of


class Stamps:
    """Each digest covers all that shapes the results of its subject."""

    def __init__(self, experiment: Experiment, inputs: Inputs, code: Code) -> None:
        self._results = experiment.results
        self._digests = {"figures": code.figures}  # by subject
        papers = [published_distances(), [suite.record() for suite in paper_suites().values()]]
        for name, suite in experiment.suites.items():
            data = [inputs.graphs_of(name), inputs.advice(suite.datasets)]
            shaping = [suite.record(), data, experiment.names, code.tables]
            self._digests[f"suites/{name}"] = digest(shaping)
        of_run: list[Any] = [
            [self._digests[f"suites/{name}"] for name in experiment.suites],
            [list(experiment.suites), inputs.absent, inputs.unlabelled],
            [experiment.credits(), experiment.readings(), papers],
            [platform.python_version(), *map(version_of, ["etmm", "snakemake", *LIBRARIES])],
        ]
        self._digests["run"] = digest(of_run)

    def path(self, subject: str) -> str:
        return f"{self._results}/{stamp_path(subject, self._digests[subject])}"

    def of(self, suite: str | None) -> str:
        """The stamp of a suite, or else of the run as a whole."""
        return self.path(f"suites/{suite}" if suite else "run")

    def all(self) -> list[str]:
        return [self.path(subject) for subject in self._digests]


def listed_by(subject: str, results: Sequence[str]) -> list[str]:
    """The results that go with a stamp."""
    if subject == "figures":
        return []
    suite = subject.removeprefix("suites/") if subject != "run" else None
    return [result for result in results if suite_of(result) == suite]
