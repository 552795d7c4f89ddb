"""What names a file in the cache.

The costly results are kept in `.etmm-cache/`, under paths that spell all that shapes them:

    LH10~<digest of data and code>/nulls~<digest of code>/gap=300,order=3,decoys=20/1of1.json

So suites share their work, and going back to earlier settings finds it again. Which settings a path
spells follows from the stage that each is declared for, in `core/settings.py`.

`records` says what a file holds. An empty one is a *placeholder*, which passes on that a download
failed.
"""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from etmm.core.settings import DESCRIBING, SHUFFLING, STATIC_FILTER, Settings
from etmm.support.files import write_text

# Null statistics are kept down to this count, so that a new gamma above it needs no mining.
USUAL_FLOOR = 5


class Mining(NamedTuple):
    """All that shapes a graph's null statistics. The motif test is applied to them later."""

    settings: Settings  # of which only those up to the shuffles count
    floor: int = USUAL_FLOOR  # the least count of a signature that is followed through the nulls
    n_decoys: int = 0

    @classmethod
    def serving(cls, settings: Settings, beside: Iterable[Settings] = ()) -> "Mining":
        """The mining for these settings, which those `beside` share if they shuffle alike.

        >>> Mining.serving(Settings(gap=300, gamma=2), [Settings(gap=300, fdr=0.01)]).as_text()
        'gap=300,floor=2,decoys=100'
        """
        shuffling = settings.pick(*SHUFFLING)
        served = [settings, *(other for other in beside if other.pick(*SHUFFLING) == shuffling)]
        floor = min(USUAL_FLOOR, *(each.gamma for each in served))
        return cls(settings, floor, max(each.n_decoys for each in served))

    def as_text(self) -> str:
        text = self.settings.as_text(*SHUFFLING)
        if self.floor != USUAL_FLOOR:
            text += f",floor={self.floor}"
        if self.n_decoys:
            text += f",decoys={self.n_decoys}"
        return text

    @classmethod
    @cache  # the scheduler asks again in each of its passes
    def from_text(cls, text: str) -> "Mining":
        """The reverse of `as_text`."""
        rest, _, n_decoys = text.partition(",decoys=")
        settings, _, floor = rest.partition(",floor=")
        return cls(Settings.from_text(settings), int(floor or USUAL_FLOOR), int(n_decoys or 0))


def describing_settings(settings: Settings) -> tuple[str, ...]:
    """The names of the settings that shape the baselines' descriptions."""
    if settings.tmm_static_filter:
        return DESCRIBING + STATIC_FILTER
    return DESCRIBING


def describing_as_text(settings: Settings) -> str:
    return settings.as_text(*describing_settings(settings))


def write_placeholders(*outputs: Path) -> None:
    """The rule `tidy` removes those that end up among the results."""
    for path in outputs:
        write_text(path, "")
