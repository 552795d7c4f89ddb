"""Which results a run has, and the digests that say whether they are current."""

import platform
from typing import Any

from etmm.comparing.methods import METHODS
from etmm.datasets.registry import File
from etmm.experiment.code import LIBRARIES, version_of
from etmm.experiment.config import STATE, Experiment
from etmm.experiment.inputs import Inputs
from etmm.report import contents
from etmm.report.paper import FACE_TO_FACE
from etmm.report.reference import Paper
from etmm.support.files import digest

_OF_SUITE = ("gallery", "temporal_gallery", "discriminative", "snapshots", "false_discoveries")
ROLE_TABLES = ("egos", "profiles", "distances", "motifs", "tests")
_OF_RUN = ("datasets", "notes", "reproduction", "claims", "agreement")
_CACHED = ("label", "mine", "describe", "mine_days", "mine_draws")
_CHECKS = ("conventions", "gap60", "seeds")


class Layout:
    """Paths are under the results folder. A subject is `run`, `suites/NAME` or `code/SCRIPT`."""

    def __init__(
        self, experiment: Experiment, inputs: Inputs, paper: Paper, code: dict[str, str]
    ) -> None:
        self._experiment, self._inputs, suites = experiment, inputs, experiment.suites
        proximity = inputs.by_suite.get("proximity", {})
        self.checked = [name for name in FACE_TO_FACE if name in proximity]
        self.checks = paper.checks(suites["proximity"].settings) if self.checked[1:] else None
        self.figures: dict[str, contents.Figure] = {}
        self.copies: dict[str, str] = {}  # figures that another has drawn already
        self.explored: list[str] = []  # suites of one of the user's files
        self.copied_roles: dict[str, str] = {}  # the same for folders of tables
        self._roles: dict[Any, str] = {}
        self.results: dict[str, list[str]] = {}
        self.digests = {f"code/{script}": each for script, each in code.items()}
        for name in suites:
            self._add_suite(name, [code[script] for script in _CACHED])
        self._add_run(paper)
        self.everything = [path for paths in self.results.values() for path in paths]

    def _add_suite(self, name: str, code: list[str]) -> None:
        suite, members = self._experiment.suites[name], self._inputs.by_suite[name].values()
        labelled = [member.name for member in members if member.is_labelled]
        is_generated = any(not member.file for member in members)
        units = {self._experiment.datasets[each].options.time_unit for each in suite.datasets}
        figures = contents.of_suite(name, suite, labelled, is_generated, units == {"s"})
        for member in (member for member in members if member.is_labelled):
            stem = f"{name}/figures/roles/{member.name}"
            shaping = member.graph, suite.gallery, figures[stem].subtitle
            if (first := self._roles.setdefault(shaping, name)) != name:
                self.copies[stem] = f"{first}/figures/roles/{member.name}"
                self.copied_roles[f"{name}/roles/{member.name}"] = f"{first}/roles/{member.name}"
        tables = [
            *_OF_SUITE,
            *["blocks"] * bool(suite.blocks),
            *["recognition"] * bool(suite.kinds),
        ]
        tables += ["draws", "clustering"] if suite.draws and is_generated else []
        tables += [f"{kind}/{m.name}" for m in members for kind in ("motifs", "temporal_motifs")]
        tables += [f"roles/{each}/{table}" for each in labelled for table in ROLE_TABLES]
        for kind, matrices in (("distances", METHODS), ("sensitivity", suite.grid)):
            tables += [
                f"{at}{each}" for each in matrices for at in (f"{kind}/", f"undefined/{kind}_")
            ]
        if len(suite.datasets) == 1 and isinstance(
            self._experiment.datasets[suite.datasets[0]].file, str
        ):
            self.explored.append(name)
            tables += ["reading", "scan", "occurrences", "activity"]
            figures |= contents.of_one_file(name, suite, units == {"s"})
        results = [f"{name}/settings.yaml", *(f"{name}/{table}.tsv" for table in tables)]
        data = [(member.graph, member.labels and member.labels.version) for member in members]
        advice = self.advice(name)
        self._add(f"suites/{name}", results, figures, [suite.record(), data, code, advice])

    def _add_run(self, paper: Paper) -> None:
        suites, published = self._experiment.suites, {row["suite"] for row in paper.published}
        differs = {n: bool(paper.differences(n, s)) for n, s in suites.items() if n in published}
        is_drawn = "synthetic/draws.tsv" in self.results.get("suites/synthetic", [])
        draws = suites["synthetic"] if is_drawn else None
        figures = contents.of_paper(
            self.figures, differs, self.checks.seeds if self.checks else [], draws
        )
        self.copies |= (numbered := contents.copies(self.figures))
        figures |= {copy: self.figures[original] for copy, original in numbered.items()}
        results = [*(f"{table}.tsv" for table in _OF_RUN), "provenance.yaml", "report.html"]
        results += [f"paper/checks/{table}.tsv" for table in _CHECKS if self.checks]
        results += [f"paper/table_1.{kind}" for kind in ("tsv", "tex") if "synthetic" in suites]
        results += [f"{STATE}/complete"] * bool(self._experiment.required)
        shaping = [
            [self.digests[f"suites/{name}"] for name in suites],
            [self._inputs.absent, self._inputs.unlabelled, self.sources()],
            [paper.published, [suite.record() for suite in paper.suites.values()]],
            [platform.python_version(), *map(version_of, ("etmm", "snakemake", *LIBRARIES))],
        ]
        self._add("run", results, figures, shaping)

    def _add(
        self, subject: str, results: list[str], figures: dict[str, contents.Figure], shaping: Any
    ) -> None:
        self.figures |= figures
        self.results[subject] = results + [
            f"{f}.{kind}" for f in figures for kind in ("pdf", "png")
        ]
        self.digests[subject] = digest([self.results[subject], figures, shaping])

    def tables(self, suite: str) -> list[str]:
        """Those that the paper's claims are judged on."""
        paths = self.results[f"suites/{suite}"]
        return [path for path in paths if path.endswith(".tsv") and "/roles/" not in path]

    def advice(self, suite: str | None) -> dict[str, str]:
        """How to get each of a suite's datasets, for a figure that has none of them."""
        names = self._experiment.suites[suite].by_kind if suite else []
        datasets = ((name, self._experiment.datasets[name]) for name in names)
        how = self._inputs.places.how_to_get
        return {n: how(d.file, d) if isinstance(d.file, File) else "" for n, d in datasets}

    def sources(self) -> dict[str, Any]:
        """What the report says of each dataset."""
        return {name: dataset.credit() for name, dataset in self._experiment.datasets.items()}
