"""The report: one HTML page that holds its own styles and images."""

from collections import Counter
from collections.abc import Mapping
from itertools import combinations
from pathlib import PurePath
from typing import Any

import yaml

from etmm.comparing.methods import METHODS
from etmm.comparing.triangles import impossible
from etmm.core.settings import DISCOVERY_LEVEL
from etmm.core.suite import PAPER_NULLS
from etmm.figures.sizes import MOTIFS_ON_A_PAGE
from etmm.figures.wording import length_in_words
from etmm.report import paper
from etmm.report.claims import CLAIMS
from etmm.report.contents import Figure
from etmm.report.headlines import headlines, question_and_answer
from etmm.report.run import Run
from etmm.report.summary import seed_spread
from etmm.report.templating import environment_for
from etmm.support.files import is_placeholder, read_yaml

# The two pages, and what they include. Naming them here makes an edit to one redo the report.
_TEMPLATES = (
    "templates/paper_page.jinja",
    "templates/own_page.jinja",
    "templates/base.jinja",
    "templates/macros.jinja",
    "templates/agreement.jinja",
    "templates/foundations.jinja",
    "templates/motifs.jinja",
    "templates/course.jinja",
    "templates/distances.jinja",
    "templates/why.jinja",
    "templates/chance.jinja",
    "templates/roles.jinja",
    "templates/datasets.jinja",
    "templates/report.css",
)
_OF_SEVERAL = ("distances", "sensitivity", "discriminative")  # figures that need three datasets


class Figures:
    """The figures that were drawn. A section takes those that it shows, and the rest come last."""

    def __init__(self, run: Run, planned: Mapping[str, Figure]) -> None:
        self.all = {}
        for file, figure in planned.items():
            too_few = figure.suite and len(run.available(figure.suite)) < 3
            is_pointless = figure.drawer in _OF_SEVERAL and too_few and not figure.number
            is_unwanted = not run.has_paper and file.startswith("paper/")
            if not (is_pointless or is_unwanted or is_placeholder(run.folder / f"{file}.png")):
                self.all[file] = figure
        self._left = dict(self.all)

    def take(self, drawer: str, suite: str | None = None) -> list[str]:
        """The files by this drawer, and of this suite if one is named, that are not yet shown."""
        files = []
        for file, figure in self._left.items():
            if figure.drawer == drawer and suite in (None, figure.suite):
                files.append(file)
        for file in files:
            del self._left[file]
        return files

    def take_numbered(self) -> list[str]:
        """The paper's figures, in its order. The suites' own versions of them are not shown."""
        numbered = sorted(file for file, figure in self._left.items() if figure.number)
        for file in numbered:
            self.take(self.all[file].drawer, self.all[file].suite)
        return numbered

    def rest(self) -> list[str]:
        return list(self._left)


def render_report(run: Run, planned: Mapping[str, Figure], credits: Mapping[str, Any]) -> str:
    figures = Figures(run, planned)
    values = {
        "run": run,
        "figures": figures,
        "headlines": headlines(run),
        "sources": credits,
        "methods": METHODS,
        "paper": paper,
        "pairs_of": lambda suite: list(combinations(run.available(suite), 2)),
        "explored": [figure.suite for figure in figures.all.values() if figure.drawer == "scan"],
        "courses": figures.take("course"),
        "length_in_words": length_in_words,
        "shown": MOTIFS_ON_A_PAGE,
        "contrast_level": DISCOVERY_LEVEL,
    }
    environment = environment_for(run.folder)
    if run.has_paper:
        return environment.get_template("paper_page.jinja").render(values | _of_paper(run, figures))
    return environment.get_template("own_page.jinja").render(values | _of_own_files(run, credits))


def _of_paper(run: Run, figures: Figures) -> dict[str, Any]:
    question, answer = question_and_answer(run)
    claims = zip(run.rows("claims.tsv"), CLAIMS, strict=True)
    spread = None
    if "paper/checks/seeds" in figures.all:
        spread = seed_spread(run.rows("paper/checks/seeds.tsv"))
    return {
        "question": question,
        "answer": answer,
        "claims": [row | {"rule": claim.rule} for row, claim in claims],
        "impossible": impossible(run.rows("reproduction.tsv")),
        "spread": spread,
        "paper_nulls": PAPER_NULLS,
        "provenance": (run.folder / "provenance.yaml").read_text(encoding="utf-8"),
    }


def _of_own_files(run: Run, credits: Mapping[str, Any]) -> dict[str, Any]:
    """This page may be mailed, so it names files without their folders."""
    provenance = read_yaml(run.folder / "provenance.yaml")
    checksums = provenance.pop("input_sha256")
    for dataset, files in provenance["inputs"].items():
        provenance["inputs"][dataset] = [f"{PurePath(f).name} {checksums[f]}" for f in files]
    return {
        "provenance": yaml.safe_dump(provenance, sort_keys=False, allow_unicode=True, width=200),
        "notes_may_name_nodes": _has_further_notes(run, credits),
    }


def _has_further_notes(run: Run, credits: Mapping[str, Any]) -> bool:
    """Each file of the user's has one note on how it was read. Any other note may quote an id."""
    own_files = {dataset for dataset in credits if credits[dataset]["path"]}
    notes_by_dataset = Counter(row["dataset"] for row in run.rows("notes.tsv"))
    for dataset, n_notes in notes_by_dataset.items():
        if dataset not in own_files or n_notes > 1:
            return True
    return False
