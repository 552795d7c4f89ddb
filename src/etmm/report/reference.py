"""How a run stands to the paper's experiment."""

from pathlib import Path
from typing import Any, NamedTuple

from etmm.core.durations import bare
from etmm.core.settings import COUNTING, Settings
from etmm.core.suite import Suite, parse_suite
from etmm.report.paper import CONVENTIONS, PAPER_NULLS, SEEDS
from etmm.support.files import read_yaml
from etmm.support.tables import read_rows

# Any seed is as good as another, and the rest is not from the paper.
_FREE_TO_DIFFER = ("seed", "synthetic_seed", "blocks", "draws", "kinds")


class Checks(NamedTuple):
    """The settings that show what the headline result rests on."""

    conventions: dict[str, Settings]
    gap60: Settings
    seeds: list[Settings]

    @property
    def settings(self) -> list[Settings]:
        return [*self.conventions.values(), self.gap60, *self.seeds]


class Paper:
    def __init__(self, settings: Path, published: Path) -> None:
        self.published = read_rows(published)
        entries = read_yaml(settings)["suites"]
        self.suites = {name: parse_suite(entry, {}) for name, entry in entries.items()}

    def differences(self, name: str, suite: Suite) -> list[str]:
        """From the settings under which a suite of this name is judged."""
        if name not in self.suites:
            return []
        ours, theirs = suite.record(in_seconds=True), self.suites[name].record()
        return [
            f"{key} is {_spell(ours.get(key))}, not {_spell(theirs.get(key))}"
            for key in theirs | ours
            if ours.get(key) != theirs.get(key) and key not in _FREE_TO_DIFFER
        ]

    def checks(self, run: Settings) -> Checks | None:
        """None unless the run counts as the paper does."""
        own, shaping = self.suites["proximity"].settings, (*COUNTING, "block")
        if run.but(gap=bare(run.gap)).pick(*shaping) != own.pick(*shaping):
            return None
        base = own.but(nulls=run.nulls, seed=run.seed)
        return Checks(
            {name: base.but(**changes) for name, changes in CONVENTIONS.items()},
            base.but(gap=60, gamma=5),
            [own.but(nulls=PAPER_NULLS, seed=seed) for seed in range(SEEDS)],
        )


def _spell(value: Any) -> str:
    return str(value).replace("'", "") if isinstance(value, list | dict) else str(value).lower()
