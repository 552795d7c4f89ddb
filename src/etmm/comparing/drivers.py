"""Which signatures an ETM distance is made of."""

import math
from collections.abc import Mapping
from statistics import fmean
from typing import NamedTuple

from etmm.comparing.etm import Counts, compare, compared_motifs
from etmm.comparing.matrix import Matrix
from etmm.core.settings import Settings

_LISTED = 3  # for each distance


class Driver(NamedTuple):
    """A row of `drivers.tsv`."""

    a: str
    b: str
    signature: str
    share: float
    count_a: int | None  # None if it is below gamma
    count_b: int | None
    motif_in: str  # a, b or both

    @property
    def is_one_verdict(self) -> bool:
        """Whether most of the distance comes from its passing the test on one side only."""
        return self.share > 0.5 and self.motif_in != "both"


def shares_of_distance(a: Counts, b: Counts, settings: Settings) -> dict[str, float]:
    """Each motif's share of the distance. For vectors of length 1, that is the sum of (x − y)² / 2.

    >>> round(shares_of_distance({"11": 3, "10": 4}, {"11": 3}, Settings())["10"], 6)
    0.8
    """
    if compare(a, b, settings) == 0:
        return {}
    signatures = sorted(compared_motifs(a, b, settings))
    xs, ys = (_unit_vector(counts, signatures, settings) for counts in (a, b))
    if math.fsum(x * y for x, y in zip(xs, ys, strict=True)) < 0:
        ys = [-y for y in ys]
    terms = [(x - y) ** 2 for x, y in zip(xs, ys, strict=True)]
    total = math.fsum(terms)
    return {signature: term / total for signature, term in zip(signatures, terms, strict=True)}


def _unit_vector(counts: Counts, signatures: list[str], settings: Settings) -> list[float]:
    values = [counts.get(signature, 0) for signature in signatures]
    centre = fmean(values) if settings.metric == "correlation" else 0
    length = math.hypot(*(value - centre for value in values))
    return [(value - centre) / length for value in values]


def drivers_of(
    matrix: Matrix, motifs: Mapping[str, Counts], frequent: Mapping[str, Counts], settings: Settings
) -> list[Driver]:
    """The largest shares of each defined distance. `frequent` has the counts that reach gamma."""
    drivers = []
    for a, b in matrix.defined():
        shares = shares_of_distance(motifs[a], motifs[b], settings)
        for signature in sorted(shares, key=shares.__getitem__, reverse=True)[:_LISTED]:
            sides = [side for side, name in (("a", a), ("b", b)) if signature in motifs[name]]
            counts = frequent[a].get(signature), frequent[b].get(signature)
            motif_in = sides[0] if len(sides) == 1 else "both"
            drivers.append(Driver(a, b, signature, shares[signature], *counts, motif_in))
    return drivers


def in_a_note(driver: Driver, gamma: int) -> str:
    def seen(count: int | None) -> str:
        return f"fewer than {gamma}" if count is None else f"{count:,}"

    return (
        f"{driver.share:.0%} of the distance between {driver.a} and {driver.b} comes from "
        f"{driver.signature}, which passes the motif test only in "
        f"{driver.a if driver.motif_in == 'a' else driver.b} "
        f"(its counts are {seen(driver.count_a)} and {seen(driver.count_b)}); "
        "the method etn needs no test"
    )
