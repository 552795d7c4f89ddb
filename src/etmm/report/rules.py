"""What the rules behind claims share."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

from etmm.report.findings import Findings

Outcome = tuple[bool, str]  # whether it holds, and the evidence
Rule = Callable[[Findings], Outcome]


class Claim(NamedTuple):
    suite: str
    text: str
    rule: str
    check: Rule


class Claims(list[Claim]):
    def __init__(self, suite: str) -> None:
        self._suite = suite

    def __call__(self, text: str) -> Callable[[Rule], Rule]:
        """Declare a claim. The function's docstring states its rule in the report."""

        def declare(check: Rule) -> Rule:
            self.append(Claim(self._suite, text, " ".join(str(check.__doc__).split()), check))
            return check

        return declare


def each_others_nearest(found: Findings, table: str, group: Sequence[str]) -> Outcome:
    found.need(*group)
    nearest = {name: found.by_distance(table, name)[: len(group) - 1] for name in group}
    evidence = "; ".join(
        f"nearest to {name}: "
        + ", ".join(f"{other} ({found.distance(table, name, other):.3g})" for other in others)
        for name, others in nearest.items()
    )
    return all({name, *others} == set(group) for name, others in nearest.items()), evidence


def distances_among(found: Findings, table: str, names: Sequence[str]) -> list[float]:
    found.need(*names)
    return [found.distance(table, a, b) for a, b in combinations(names, 2)]


def all_of(**outcomes: Outcome) -> Outcome:
    evidence = ". ".join(f"{name}: {said}" for name, (_, said) in outcomes.items())
    return all(holds for holds, _ in outcomes.values()), evidence
