"""The two sides of a contrast: two logs, two roles, or two sets of times."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from etmm.comparing.clusters import Sample
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.core.snapshots import opening_ticks
from etmm.core.units import comparable
from etmm.egocentric.counting import Windows
from etmm.egocentric.labelling import label_nodes
from etmm.egocentric.neighbourhoods import Neighbourhoods
from etmm.reading.conditions import Condition, names_of_sides
from etmm.reading.time_conditions import Moments
from etmm.support.errors import InputError, UndefinedError, log, plural, unknown
from etmm.support.notes import once_each

_ROUGH_BELOW = 10  # egos or periods
_LONG_RUNS = 4  # times as long as those of rows that are parted at random


class Side(NamedTuple):
    name: str
    sample: Sample  # in one part

    def fewest_clusters(self) -> int:
        """Its egos or its periods. Refuses a side that is too small, and notes one nearly so."""
        n_egos, n_periods = int(self.sample.n_egos[0]), int(self.sample.n_periods[0])
        egos, periods = plural(n_egos, "ego"), plural(n_periods, "period")
        size = f"{self.name} has neighbourhoods of {egos} in {periods}"
        if n_egos < 2 or n_periods < 2:
            lacking = "egos" if n_egos < 2 else "periods, which a longer log or a smaller gap gives"
            raise UndefinedError(f"{size}, and an error needs at least two {lacking}")
        if min(n_egos, n_periods) < _ROUGH_BELOW:
            log.warning(
                "%s; with fewer than %s of either, the errors are rough", size, _ROUGH_BELOW
            )
        return min(n_egos, n_periods)


def _neighbourhoods(name: str, graph: Graph, settings: Settings) -> Neighbourhoods:
    try:
        return Neighbourhoods.of(Windows.of(graph, settings))
    except UndefinedError as reason:
        raise UndefinedError(f"{name}: {reason}") from None


def sides_of_logs(graphs: Sequence[tuple[str, Graph]], settings: Settings) -> list[Side]:
    """Each is cut into snapshots by itself."""
    logs = list(comparable(graphs, settings.gap))
    return [Side(name, Sample(_neighbourhoods(name, graph, settings))) for name, graph in logs]


def mention_seams(a: Graph, b: Graph) -> None:
    """For two sides of one file's rows: a note if they take turns, in long runs."""
    times = [np.unique(side.ticks) / 10**side.clock.decimals for side in (a, b)]
    is_on_a = np.argsort(np.concatenate(times), kind="stable") < len(times[0])
    turns = np.count_nonzero(is_on_a[1:] != is_on_a[:-1])
    turns_if_mixed = 2 * len(times[0]) * len(times[1]) / len(is_on_a)
    if 2 <= turns < turns_if_mixed / _LONG_RUNS:
        log.warning(
            f"the sides take turns {turns} times, so windows at the seams join or lack what lay "
            "apart, and differences may be found where none are; to compare times, give --by a "
            "condition on hour, clock, weekday or day"
        )


def sides_of_roles(
    graph: Graph, labels: Mapping[str, str] | None, roles: Sequence[str], settings: Settings
) -> list[Side]:
    """The snapshots are those of the whole log, and each side has the egos of one label."""
    if isinstance(roles, str) or len(roles) != 2 or roles[0] == roles[1]:
        raise InputError("roles must be two different labels, such as NUR and PAT")
    if labels is None:
        raise InputError("roles need labels: give a file of them, or name the log's label columns")
    label_by_node = np.array(label_nodes(graph.nodes, labels), object)
    for role in roles:
        if role not in label_by_node.tolist():
            raise unknown("role", role, sorted(set(label_by_node)))
    whole = _neighbourhoods("the log", graph, settings)
    return [Side(role, Sample(whole.of_egos(label_by_node == role))) for role in roles]


def sides_of_times(
    graph: Graph,
    subjects: Sequence[tuple[Condition, str]],
    settings: Settings,
    date_order: str | None,
) -> list[Side]:
    """A window of the whole log is on side a if its first snapshot opens when all conditions hold.

    Parting the rows would join times that are a day apart, and find differences where none are.
    """
    whole = _neighbourhoods("the log", graph, settings)
    ticks, clock = opening_ticks(graph, settings, np.arange(whole.n_windows))
    if clock.first_day is None and any(subject == "day" for _, subject in subjects):
        # A grid may open on the day before the first event.
        clock = clock._replace(first_day=Moments(graph.ticks, graph.clock, None).first_day())
    openings = Moments(ticks, clock, date_order)
    with once_each():
        is_on_a = np.all([openings.meet(*subject) for subject in subjects], axis=0)
    name_a, name_b = names_of_sides([condition for condition, _ in subjects])
    return [
        Side(name_a, Sample(whole.of_windows(is_on_a))),
        Side(name_b, Sample(whole.of_windows(~is_on_a))),
    ]
