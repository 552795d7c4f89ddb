"""The report's computed statements: how far each matrix agrees, and the answer in short."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any

from etmm.comparing.methods import METHODS
from etmm.report.agreement import error_summary
from etmm.report.claims import FAILS, HOLDS, MIXED
from etmm.report.paper import TOLERANCE
from etmm.support.tables import Row, number


@dataclass(frozen=True)
class Agreement:
    suite: str
    method: str
    title: str
    rows: list[Row]
    checked: int
    mean_error: float
    largest_error: float
    close: int
    verdict: str


def agreements(reproduction: Sequence[Row], other_settings: Mapping[str, Any]) -> list[Agreement]:
    found = []
    for suite, method in dict.fromkeys((row["suite"], row["method"]) for row in reproduction):
        rows = [row for row in reproduction if (row["suite"], row["method"]) == (suite, method)]
        differences = [number(row["difference"]) for row in rows]
        checked, mean, largest = error_summary(differences)
        close = sum(abs(difference) <= TOLERANCE for difference in differences)
        verdict = "agrees" if close == checked else "differs"
        if other_settings[suite] or not checked:
            verdict = "no verdict"
        title = f"{METHODS[method].title}, {suite}"
        found.append(Agreement(suite, method, title, rows, checked, mean, largest, close, verdict))
    return found


def answer(found: Sequence[Agreement], claims: Sequence[Row]) -> str:
    verdicts = {each.verdict for each in found} | {row["verdict"] for row in claims}
    good, bad = verdicts & {"agrees", HOLDS}, verdicts & {"differs", FAILS, MIXED}
    if not good and not bad:
        return "This run cannot tell."
    if not any(each.verdict != "no verdict" for each in found):
        return "This run checks some claims, but no published number."
    if (good and bad) or MIXED in bad:
        return "In part."
    return "No." if bad else "Yes." if good == verdicts else "Yes, as far as it could be checked."


def seed_spread(rows: Sequence[Row]) -> dict[str, Any]:
    by_pair: dict[tuple[str, str, str], list[float]] = {}
    astray = set()
    for row in rows:
        distance = float(row["distance"])
        by_pair.setdefault((row["a"], row["b"], row["published"]), []).append(distance)
        if abs(distance - float(row["published"])) > 0.1:
            astray.add(row["seed"])
    return {
        "pairs": [(*pair, min(each), median(each), max(each)) for pair, each in by_pair.items()],
        "seeds": len({row["seed"] for row in rows}),
        "astray": len(astray),
    }
