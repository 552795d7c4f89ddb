"""The digests that name the stamps. workflow/rules/stamps.smk says what these are for."""

import platform
from collections.abc import Mapping, Sequence
from typing import Any

from etmm.experiment.code import LIBRARIES, version_of
from etmm.experiment.config import BOOKS, Experiment
from etmm.experiment.inputs import Inputs
from etmm.experiment.ledger import suite_of
from etmm.report.contents import Figure
from etmm.report.reference import Paper
from etmm.support.files import digest


class Stamps:
    """The code's stamps are known at once, and the others once `plan` knows the results."""

    def __init__(self, experiment: Experiment, code: Mapping[str, str]) -> None:
        self._experiment = experiment
        self._digests = {f"code/{script}": code[script] for script in code}  # by subject
        self.results: dict[str, list[str]] = {}  # those that a subject's stamp lists

    def path(self, subject: str) -> str:
        return f"{self._experiment.results}/{BOOKS}/stamps/{subject}/{self._digests[subject]}.stamp"

    def of_job(self, script: str, suite: str | None) -> list[str]:
        """The stamp of a job's script, and that of its suite or else of the whole run."""
        return [self.path(f"code/{script}"), self.path(f"suites/{suite}" if suite else "run")]

    def plan(
        self,
        inputs: Inputs,
        paper: Paper,
        results: Sequence[str],
        figures: Mapping[str, Figure],
        cache_patterns: Sequence[str],
    ) -> None:
        """Each digest covers all that shapes its results, but for the scripts that write them.

        The patterns of the files in the cache hold the digests of the code that fills it.
        """
        experiment = self._experiment
        for name, suite in experiment.suites.items():
            shaping: dict[str, Any] = {
                "settings": suite.record(),
                "data": [(member.graph, member.labels_version) for member in inputs.of(name)],
                "names": experiment.names,
                "cache": cache_patterns,
                "advice": inputs.advice(suite.datasets),
                "figures": [figure for figure in figures.values() if figure.suite == name],
            }
            self._add(
                f"suites/{name}", shaping, [path for path in results if suite_of(path) == name]
            )

        packages = ["etmm", "snakemake", *LIBRARIES]
        shaping = {
            "suites": [self._digests[f"suites/{name}"] for name in experiment.suites],
            "datasets": [
                inputs.absent,
                inputs.unlabelled,
                experiment.credits(),
                experiment.readings(),
            ],
            "paper": [paper.published, [suite.record() for suite in paper.suites.values()]],
            "versions": [platform.python_version(), *map(version_of, packages)],
            "figures": figures,
        }
        self._add("run", shaping, [path for path in results if suite_of(path) is None])

    def _add(self, subject: str, shaping: dict[str, Any], results: list[str]) -> None:
        self._digests[subject] = digest([shaping, results])
        self.results[subject] = results
