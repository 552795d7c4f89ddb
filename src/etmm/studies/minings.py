"""What is mined of a log: the settings that shape its null statistics, and no others."""

import json
from collections.abc import Iterable
from typing import NamedTuple

from etmm.core.settings import SHUFFLING, Settings

# Null statistics are kept down to this count, so that a new gamma above it needs no mining.
USUAL_FLOOR = 5


class Mining(NamedTuple):
    """The motif test is applied to its statistics later, so a threshold is no part of it."""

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

    @property
    def shuffling(self) -> str:
        """The name under which its statistics are found."""
        return self.settings.as_text(*SHUFFLING)

    def as_text(self) -> str:
        return f"{self.shuffling},floor={self.floor},decoys={self.n_decoys}"

    @classmethod
    def from_text(cls, text: str) -> "Mining":
        """The reverse of `as_text`."""
        rest, _, n_decoys = text.partition(",decoys=")
        settings, _, floor = rest.partition(",floor=")
        return cls(Settings.from_text(settings), int(floor), int(n_decoys))


class Study(NamedTuple):
    """Some minings of one log, which are done together."""

    minings: list[Mining]
    with_labels: bool

    def as_text(self) -> str:
        return json.dumps([[mining.as_text() for mining in self.minings], self.with_labels])

    @classmethod
    def from_text(cls, text: str) -> "Study":
        minings, with_labels = json.loads(text)
        return cls([Mining.from_text(mining) for mining in minings], with_labels)


def distinct(minings: Iterable[Mining], done: Iterable[Mining] = ()) -> list[Mining]:
    """The first for each way to shuffle, but for the ways that are `done`."""
    seen, kept = {mining.shuffling for mining in done}, []
    for mining in minings:
        if mining.shuffling not in seen:
            seen.add(mining.shuffling)
            kept.append(mining)
    return kept
