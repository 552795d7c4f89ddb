"""How a run stands to the paper's experiment."""

from pathlib import Path
from typing import NamedTuple, TypeVar

from etmm.core.durations import bare
from etmm.core.settings import SHUFFLING, Settings
from etmm.core.suite import PAPER_GAMMA, PAPER_NULLS, Suite, parse_suite
from etmm.report.paper import CENTRAL_POINT, CONVENTIONS
from etmm.support.errors import InputError
from etmm.support.files import read_yaml
from etmm.support.tables import read_rows


class Checks(NamedTuple):
    """The settings that show what the headline result rests on."""

    conventions: dict[str, Settings]
    of_seeds: Settings  # but for the seed


Check = TypeVar("Check")


def needed(check: Check | None) -> Check:
    """A check's settings, which are None if this run cannot make it."""
    if check is None:
        raise InputError("the checks need two face-to-face datasets, counted as in the paper")
    return check


def at_gap60(suite: Suite) -> Settings:
    """The point for gap 300 and order 4, which a claim sets against the same at gap 60."""
    usual = suite.settings.but(order=4, gamma=PAPER_GAMMA)
    return suite.points.get(CENTRAL_POINT, usual).but(gap=60)


class Paper:
    """The paper's suites and its published distances, from the folder `workflow/`."""

    def __init__(self, folder: Path) -> None:
        self.folder = str(folder)
        self.published = read_rows(folder / "published_distances.tsv")
        entries = read_yaml(folder / "paper.yaml")["suites"]
        self.suites = {name: parse_suite(entry, {}) for name, entry in entries.items()}

    def differences(self, name: str, suite: Suite) -> list[str]:
        """In words, how a suite differs from the paper's of the same name."""
        if name not in self.suites:
            return []
        return suite.differences_from(self.suites[name])

    def checks(self, run: Settings) -> Checks | None:
        """The checks, if the run counts and shuffles as the paper does, in any number and seed."""
        papers = self.suites["proximity"].settings
        base = papers.but(nulls=run.nulls, seed=run.seed)
        if run.but(gap=bare(run.needed_gap)).pick(*SHUFFLING) != base.pick(*SHUFFLING):
            return None
        return Checks(
            conventions={name: base.but(**changes) for name, changes in CONVENTIONS.items()},
            of_seeds=papers.but(nulls=PAPER_NULLS),
        )
