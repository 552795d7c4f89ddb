"""The report: one HTML page that holds its own styles and images."""

from collections.abc import Collection, Mapping
from itertools import combinations
from pathlib import PurePath, PurePosixPath
from typing import Any

import yaml

from etmm.comparing.methods import METHODS
from etmm.core.settings import DISCOVERY_LEVEL
from etmm.core.wording import length_in_words
from etmm.egocentric.plain_words import in_plain_words
from etmm.report import discretion
from etmm.report.contents import Figure
from etmm.report.headlines import headlines
from etmm.report.run import Run
from etmm.report.templating import environment_for
from etmm.suites.sizes import LOGS_NAMED, MOTIFS_ON_A_PAGE
from etmm.support.files import is_placeholder, read_yaml

_OF_SEVERAL = ("distances", "sensitivity", "discriminative")  # figures that need three datasets


class Figures:
    """The figures that were drawn. A section takes those that it shows, and the rest come last."""

    def __init__(self, run: Run, planned: Mapping[str, Figure], naming: Collection[str]) -> None:
        """Those that draw on the tables `naming` are left out."""
        self.all = {}
        for file, figure in planned.items():
            too_few = figure.suite and len(run.available(figure.suite)) < 3
            is_pointless = figure.drawer in _OF_SEVERAL and too_few and not figure.number
            is_unwanted = any(table in naming for table in figure.tables)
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
        """Those that have a number, in order. The suites' own versions of them are not shown."""
        numbered = sorted(file for file, figure in self._left.items() if figure.number)
        for file in numbered:
            self.take(self.all[file].drawer, self.all[file].suite)
        return numbered

    def rest(self) -> list[str]:
        return list(self._left)


def render_report(
    run: Run, planned: Mapping[str, Figure], credits: Mapping[str, Any], names: bool
) -> str:
    """`credits` says where each dataset is from. With `names`, the page may name nodes."""
    template = environment_for(run.folder).get_template("own_page.jinja")
    return template.render(page_values(run, planned, credits, names), headlines=headlines(run))


def page_values(
    run: Run, planned: Mapping[str, Figure], credits: Mapping[str, Any], names: bool
) -> dict[str, Any]:
    """What the sections of a page read."""
    with_lone_labels = {} if names else _with_lone_labels(run, planned, credits)
    figures = Figures(run, planned, naming=with_lone_labels)
    return {
        "links": False,  # a page may be mailed alone, so it links to no file
        "names": names,
        "discretion": discretion,
        "with_lone_labels": list(dict.fromkeys(with_lone_labels.values())),
        "provenance": _provenance(run, names),
        "run": run,
        "figures": figures,
        "sources": credits,
        "methods": METHODS,
        "pairs_of": lambda suite: list(combinations(run.available(suite), 2)),
        "explored": [figure.suite for figure in figures.all.values() if figure.drawer == "scan"],
        "courses": figures.take("course"),
        "length_in_words": length_in_words,
        "logs_named": LOGS_NAMED,
        "in_plain_words": in_plain_words,
        "shown": MOTIFS_ON_A_PAGE,
        "contrast_level": DISCOVERY_LEVEL,
    }


def _provenance(run: Run, names: bool) -> str:
    """The page may be mailed, so it names files without their folders."""
    provenance = read_yaml(run.folder / "provenance.yaml")
    checksums = provenance.pop("input_sha256")
    for dataset, files in provenance["inputs"].items():
        provenance["inputs"][dataset] = [f"{PurePath(f).name} {checksums[f]}" for f in files]
    if not names:
        for dataset, options in provenance["reading"].items():
            provenance["reading"][dataset] = discretion.options_without_values(options)
    return yaml.safe_dump(provenance, sort_keys=False, allow_unicode=True, width=200)


def _with_lone_labels(
    run: Run, planned: Mapping[str, Figure], credits: Mapping[str, Any]
) -> dict[str, str]:
    """The user's tables of roles in which a label may be a node's name, each with its dataset."""
    datasets = {}
    for table in {table for figure in planned.values() for table in figure.tables}:
        path = PurePosixPath(table)
        if not path.match("*/roles/*/*.tsv") or "path" not in credits[path.parent.name]:
            continue
        if not discretion.are_all_groups(run.rows(str(path.with_name("profiles.tsv")))):
            datasets[table] = path.parent.name
    return dict(sorted(datasets.items()))
