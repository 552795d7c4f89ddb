"""Which figures a run has, and which of them one job draws."""

from collections.abc import Collection, Mapping
from pathlib import Path, PurePosixPath
from typing import Any

from etmm.paper.plan.config import Experiment
from etmm.report.contents import Figure, plan_figures
from etmm.support.files import read_yaml

Figures = dict[str, Figure]  # by file, without a suffix


def figures_of(experiment: Experiment, tables: Collection[str], root: Path) -> Figures:
    suites = experiment.suites
    of_one_own_file = []
    for name, suite in suites.items():
        if len(suite.datasets) == 1 and experiment.is_own(suite.datasets[0]):
            of_one_own_file.append(name)
    entries = read_yaml(root / "workflow" / "figures.yaml")
    figures = plan_figures(tables, suites, of_one_own_file)
    for number, entry in entries["of_suites"].items():
        if entry["figure"] in figures:
            figures[f"paper/figure_{number:02}"] = _as_in_paper(figures, number, entry)
    return figures | plan_figures(tables, suites, [], entries["others"])


def _as_in_paper(figures: Figures, number: int, entry: Mapping[str, Any]) -> Figure:
    figure = figures[entry["figure"]]._replace(number=number)
    if "panels" not in entry:
        return figure
    by_name = {PurePosixPath(table).stem: table for table in figure.tables}
    return figure._replace(tables=[by_name[panel] for panel in entry["panels"]])


def by_job(figures: Figures) -> dict[tuple[str, str | None], Figures]:
    """Under a title and a suite. The numbered ones are apart, as `paper` asks for no others."""
    jobs: dict[tuple[str, str | None], Figures] = {}
    for file, figure in figures.items():
        if figure.suite:
            title = "paper_figures" if figure.number else "figures"
        else:
            title = "figures_on_the_method" if figure.number else "figures_on_the_checks"
        jobs.setdefault((title, figure.suite), {})[file] = figure
    return jobs
