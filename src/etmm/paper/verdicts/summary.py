"""The report's computed statements: how far each matrix agrees, and the answer in short."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from statistics import median
from typing import NamedTuple

from etmm.comparing.methods import METHODS
from etmm.paper.facts import TOLERANCE
from etmm.paper.verdicts.agreement import Errors, errors_of
from etmm.paper.verdicts.claims import FAILS, HOLDS, MIXED
from etmm.support.tables import Row, number


@dataclass(frozen=True)
class Agreement:
    title: str
    rows: list[Row]  # of `reproduction.tsv`
    errors: Errors
    verdict: str


def agreements(reproduction: Sequence[Row]) -> list[Agreement]:
    """One for each published matrix."""
    found = []
    for (suite, method), cells in groupby(reproduction, key=itemgetter("suite", "method")):
        rows = list(cells)
        errors = errors_of(number(row["difference"]) for row in rows)
        if not errors.cells:
            verdict = "no verdict"
        elif errors.largest_error <= TOLERANCE:
            verdict = "agrees"
        else:
            verdict = "differs"
        found.append(Agreement(f"{METHODS[method].title}, {suite}", rows, errors, verdict))
    return found


def answer(matrices: Sequence[Agreement], claims: Sequence[Row]) -> str:
    """The page's answer to its question, in a few words."""
    verdicts = {matrix.verdict for matrix in matrices} | {row["verdict"] for row in claims}
    good, bad = verdicts & {"agrees", HOLDS}, verdicts & {"differs", FAILS, MIXED}
    if not good and not bad:
        return "This run has none of the numbers that would tell."
    if all(matrix.verdict == "no verdict" for matrix in matrices):
        return "This run checks some claims, but no published number."
    if (good and bad) or MIXED in bad:
        return "In part."
    if bad:
        return "No."
    if good == verdicts:
        return "Yes."
    return "Yes, as far as it could be checked."


class SeedSpread(NamedTuple):
    seeds: int
    astray: int  # the seeds under which some distance is far from the published
    pairs: list[tuple[str, str, str, float, float, float]]  # a, b, published, least, median, most


def seed_spread(rows: Sequence[Row]) -> SeedSpread:
    by_pair: dict[tuple[str, str, str], list[float]] = {}
    astray = set()
    for row in rows:
        distance = float(row["distance"])
        by_pair.setdefault((row["a"], row["b"], row["published"]), []).append(distance)
        if abs(distance - float(row["published"])) > 0.1:
            astray.add(row["seed"])
    pairs = [(*pair, min(found), median(found), max(found)) for pair, found in by_pair.items()]
    return SeedSpread(len({row["seed"] for row in rows}), len(astray), pairs)
