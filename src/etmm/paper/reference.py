"""The paper's experiment, and how a run stands to it."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from etmm.core.durations import bare
from etmm.core.settings import SHUFFLING, Settings
from etmm.paper.facts import CENTRAL_POINT, CONVENTIONS, PAPER_NULLS, SEEDS
from etmm.suites.suite import LOW_GAMMA, Suite, parse_suite, spell
from etmm.support.files import read_yaml
from etmm.support.tables import Row, read_rows

# Any seed is as good as another, and the rest is not from the paper.
_FREE_TO_DIFFER = ("seed", "synthetic_seed", "blocks", "draws", "kinds", "sweep")


def workflow_root() -> Path:
    """The checkout, or the copy of its workflow that an installed package holds."""
    package = Path(__file__).resolve().parents[1]
    return package / "bundled" if (package / "bundled").is_dir() else package.parents[1]


def published_distances() -> list[Row]:
    return read_rows(workflow_root() / "workflow" / "published_distances.tsv")


@cache
def paper_suites() -> dict[str, Suite]:
    entries = read_yaml(workflow_root() / "workflow" / "paper.yaml")["suites"]
    return {name: parse_suite(entry, {}) for name, entry in entries.items()}


def differences_from_paper(name: str, suite: Suite) -> list[str]:
    """In words, each setting that is not as in the paper's suite of this name."""
    if name not in paper_suites():
        return []
    ours, theirs = suite.record(in_seconds=True), paper_suites()[name].record()
    differences = []
    for key in theirs | ours:
        if key not in _FREE_TO_DIFFER and ours.get(key) != theirs.get(key):
            differences.append(f"{key} is {spell(ours.get(key))}, not {spell(theirs.get(key))}")
    return differences


def of_draws(suite: Suite) -> Settings:
    """The settings under which a suite's repeated draws are mined."""
    return suite.settings.but(nulls=PAPER_NULLS)


class Checks(NamedTuple):
    """The settings that show what the headline result rests on."""

    at_gap60: Settings  # a claim sets it against the point for gap 300 and order 4
    conventions: dict[str, Settings]
    by_seed: list[Settings]

    @classmethod
    def of(cls, proximity: Suite) -> "Checks":
        """The last two need a run that shuffles as the paper does, in any number and seed."""
        run, papers = proximity.settings, paper_suites()["proximity"].settings
        central = proximity.points.get(CENTRAL_POINT, run.but(order=4, gamma=LOW_GAMMA))
        base = papers.but(nulls=run.nulls, seed=run.seed)
        if run.but(gap=bare(run.needed_gap)).pick(*SHUFFLING) != base.pick(*SHUFFLING):
            return cls(central.but(gap=60), {}, [])
        return cls(
            at_gap60=central.but(gap=60),
            conventions={name: base.but(**changes) for name, changes in CONVENTIONS.items()},
            by_seed=[papers.but(nulls=PAPER_NULLS, seed=seed) for seed in range(SEEDS)],
        )
