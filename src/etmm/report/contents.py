"""Which figures a run has: the entries of figures.yaml for which it has the tables."""

from collections.abc import Collection, Mapping
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from etmm.comparing.methods import METHODS
from etmm.suites.suite import Suite
from etmm.support.files import read_yaml

Entry = Mapping[str, Any]


class Figure(NamedTuple):
    drawer: str  # its key in the table, and in `DRAWERS`
    title: str
    caption: str
    tables: list[str]
    suite: str | None  # whose datasets it shows
    number: int | None = None  # by which the page calls it


def plan_figures(
    tables: Collection[str],
    suites: Mapping[str, Suite],
    own_files: Collection[str],
    entries: Mapping[str, Entry] | None = None,
) -> dict[str, Figure]:
    """The figures by file, without a suffix. `own_files` are the suites of one user's file."""
    entries = entries or read_yaml(Path(__file__).with_name("figures.yaml"))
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
