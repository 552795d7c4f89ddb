"""Which figures a run has: the entries of workflow/figures.yaml for which it has the tables."""

from collections.abc import Collection, Mapping
from itertools import product
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from etmm.comparing.methods import METHODS
from etmm.core.suite import Suite

Entry = Mapping[str, Any]


class Figure(NamedTuple):
    drawer: str  # its key in the table, and in `DRAWERS`
    title: str
    caption: str
    tables: list[str]
    suite: str | None  # whose datasets it shows
    number: int | None = None  # in the paper
    copy_of: str | None = None

    @property
    def description(self) -> str:
        """The caption in reStructuredText, for Snakemake's own report."""
        title, _, _ = self.title.partition(": ")  # the rest is a user's text, which is no markup
        return f"**{title}.** {self.caption}"


def plan_figures(
    entries: Mapping[str, Entry],
    tables: Collection[str],
    suites: Mapping[str, Suite],
    own_files: Collection[str],
) -> dict[str, Figure]:
    """The figures by file, without a suffix. `own_files` are the suites of one user's file."""
    figures = {}
    for drawer, entry in entries.items():
        for names in _instances(entry.get("for_each"), suites, own_files):
            suite = names.get("suite")
            found = []
            for pattern in entry.get("tables", []):
                candidates = _fill(pattern, names, suites[suite] if suite else None)
                found.append([table for table in candidates if table in tables])
            if not all(found):
                continue
            file = entry["file"].format(**names)
            figures[file] = Figure(
                drawer=drawer,
                title=entry["title"].format(**names),
                caption=entry["caption"],
                tables=[table for of_pattern in found for table in of_pattern],
                suite=suite,
                number=entry.get("number"),
            )
            figures |= _in_paper(entry, file, figures[file])
    return figures


def _instances(
    for_each: str | None, suites: Mapping[str, Suite], own_files: Collection[str]
) -> list[dict[str, str]]:
    """The suite and the dataset of each figure that an entry may give."""
    if for_each is None:
        return [{}]
    if for_each == "suite":
        return [{"suite": name} for name in suites]
    chosen = {"dataset": suites, "own file": own_files}[for_each]
    return [
        {"suite": name, "dataset": dataset} for name in chosen for dataset in suites[name].datasets
    ]


def _fill(pattern: str, names: Mapping[str, str], suite: Suite | None) -> list[str]:
    """Every path that a pattern stands for."""
    choices = {"method": list(METHODS)}
    if suite:
        choices |= {"dataset": suite.datasets, "point": list(suite.points)}
    choices |= {key: [name] for key, name in names.items()}
    used = [key for key in choices if f"{{{key}}}" in pattern]
    paths = []
    for values in product(*(choices[key] for key in used)):
        paths.append(pattern.format(**dict(zip(used, values, strict=True))))
    return paths


def _in_paper(entry: Entry, file: str, figure: Figure) -> dict[str, Figure]:
    """The paper's numbered versions of a suite's figure, which is a copy if it shows the same."""
    figures = {}
    for number, shown in entry.get("in_paper", {}).items():
        if shown["suite"] != figure.suite:
            continue
        in_paper = f"paper/figure_{number:02}"
        if "panels" in shown:
            by_name = {PurePosixPath(table).stem: table for table in figure.tables}
            panels = [by_name[panel] for panel in shown["panels"]]
            figures[in_paper] = figure._replace(number=number, tables=panels)
        else:
            figures[in_paper] = figure._replace(number=number)
            figures[file] = figure._replace(copy_of=in_paper)
    return figures
