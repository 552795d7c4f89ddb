"""Whether a method finds a day's nearest day in another dataset of the same kind."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from etmm.comparing.methods import Descriptions, Method, comparer
from etmm.core.settings import Settings
from etmm.support.errors import UndefinedError

# A gamma that suits whole datasets can leave a single day no motif, so ETM gets a second row.
AT_LOW_GAMMA = "etm_gamma5"


class Recognition(NamedTuple):
    days: int  # those that have a kind
    right: int
    chance: float  # how many picking at random would get right


def recognise(
    method: Method, days: Descriptions, kinds: Mapping[str, Sequence[str]], settings: Settings
) -> Recognition:
    """`days` has descriptions by `dataset/number`."""
    between = comparer(method, days, settings)
    kind_of_dataset = {dataset: kind for kind, group in kinds.items() for dataset in group}
    dataset_of = {day: day.partition("/")[0] for day in days.names}
    kind_of = {day: kind_of_dataset.get(dataset_of[day]) for day in days.names}
    asked, right, chance = 0, 0, 0.0
    for day in days.names:
        if kind_of[day] is None:
            continue
        asked += 1
        others = [other for other in days.names if dataset_of[other] != dataset_of[day]]
        if {kind_of[other] for other in _nearest(day, others, between)} == {kind_of[day]}:
            right += 1
        if others:
            alike = [other for other in others if kind_of[other] == kind_of[day]]
            chance += len(alike) / len(others)
    return Recognition(asked, right, chance)


def _nearest(day: str, others: list[str], between: Callable[[str, str], float]) -> list[str]:
    """Several if they tie, and none if no distance is defined."""
    distances = {}
    for other in others:
        with suppress(UndefinedError):
            distances[other] = between(day, other)
    least = min(distances.values(), default=None)
    return [other for other, distance in distances.items() if distance == least]
