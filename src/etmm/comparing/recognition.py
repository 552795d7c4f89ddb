"""Whether a method finds a day's nearest day in another dataset of the same kind."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from etmm.comparing.methods import Method, comparer
from etmm.core.settings import Settings
from etmm.support.errors import UndefinedError


def recognise(
    method: Method, days: Mapping[str, Any], kinds: Mapping[str, Sequence[str]], settings: Settings
) -> tuple[int, int, float]:
    """The days that have a kind, those recognised, and how many chance would give.

    `days` has descriptions by `dataset/number`.
    """
    between, dataset = comparer(method, days, settings), {d: d.partition("/")[0] for d in days}
    kind_of = {name: kind for kind, names in kinds.items() for name in names}
    kind = {day: kind_of.get(dataset[day]) for day in days}
    asked, right, chance = [day for day in days if kind[day]], 0, 0.0
    for day in asked:
        others, distances = [other for other in days if dataset[other] != dataset[day]], {}
        for other in others:
            with suppress(UndefinedError):
                distances[other] = between(day, other)
        least = min(distances.values(), default=None)
        right += {kind[other] for other in distances if distances[other] == least} == {kind[day]}
        chance += sum(kind[other] == kind[day] for other in others) / (len(others) or 1)
    return len(asked), right, chance
