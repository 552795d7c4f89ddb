"""What the rules behind claims share."""

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from etmm.paper.verdicts.findings import Findings

Outcome = tuple[bool, str]  # whether it holds, and the evidence
Check = Callable[[Findings], Outcome]


class Claim(NamedTuple):
    suite: str
    text: str
    rule: str
    check: Check
    among: Sequence[
        str
    ]  # the only datasets that its rule reads; empty if it reads all of the suite


def declaring(suite: str, claims: list[Claim]) -> Callable[..., Callable[[Check], Check]]:
    """A decorator, `@claim(text)`, that adds a function to `claims` as the check of that text.

    The function's docstring states its rule in the report.
    """

    def claim(text: str, among: Sequence[str] = ()) -> Callable[[Check], Check]:
        def declare(check: Check) -> Check:
            rule = " ".join(str(check.__doc__).split())
            claims.append(Claim(suite, text, rule, check, among))
            return check

        return declare

    return claim


def each_others_nearest(found: Findings, table: str, group: Sequence[str]) -> Outcome:
    found.need(*group)
    holds, evidence = True, []
    for dataset in group:
        nearest = found.by_distance(table, dataset)[: len(group) - 1]
        if {dataset, *nearest} != set(group):
            holds = False
        listed = [f"{other} ({found.distance(table, dataset, other):.3g})" for other in nearest]
        evidence.append(f"nearest to {dataset}: {', '.join(listed)}")
    return holds, "; ".join(evidence)


def distances_among(found: Findings, table: str, datasets: Sequence[str]) -> list[float]:
    found.need(*datasets)
    return [found.distance(table, a, b) for a, b in combinations(datasets, 2)]


def all_of(outcomes: Mapping[str, Outcome]) -> Outcome:
    """Several named outcomes as one, which holds if each does."""
    joined = ". ".join(f"{name}: {evidence}" for name, (_, evidence) in outcomes.items())
    return all(holds for holds, _ in outcomes.values()), joined
