"""The two sides of a contrast: two logs, two roles, or two sets of times."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from etmm.comparing.clusters import Sample
from etmm.core.graph import Array, Graph
from etmm.core.settings import Settings
from etmm.core.snapshots import opening_ticks, snapshot_spans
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


class Times(NamedTuple):
    """Conditions that part the times of one log."""

    conditions: list[Condition]
    of_the_clock: list[tuple[Condition, str]]  # those on its clock, each with what it tests
    is_in_phase: Array | None = None  # by event: whether it meets the others
    date_order: str | None = None


def _neighbourhoods(name: str, graph: Graph, settings: Settings) -> Neighbourhoods:
    return Neighbourhoods.of(_windows(name, graph, settings))


def _windows(name: str, graph: Graph, settings: Settings) -> Windows:
    try:
        return Windows.of(graph, settings)
    except UndefinedError as reason:
        raise UndefinedError(f"{name}: {reason}") from None


def sides_of_logs(graphs: Sequence[tuple[str, Graph]], settings: Settings) -> list[Side]:
    """Each is cut into snapshots by itself."""
    logs = list(comparable(graphs, settings.gap))
    return [Side(name, Sample(_neighbourhoods(name, graph, settings))) for name, graph in logs]


def _times_of(graph: Graph) -> Array:
    return np.asarray(graph.ticks / 10**graph.clock.decimals)


def are_phases(a: Graph, b: Graph) -> bool:
    """Whether two sides of one file's rows take turns in long runs, as shifts do."""
    times = [np.unique(_times_of(side)) for side in (a, b)]
    is_on_a = np.argsort(np.concatenate(times), kind="stable") < len(times[0])
    turns = np.count_nonzero(is_on_a[1:] != is_on_a[:-1])
    turns_if_mixed = 2 * len(times[0]) * len(times[1]) / len(is_on_a)
    return bool(turns < turns_if_mixed / _LONG_RUNS)


def events_among(whole: Graph, part: Graph) -> Array:
    """For each event of a log, whether this part of it has that too."""
    import pandas as pd

    def events_of(graph: Graph) -> pd.MultiIndex:
        names = np.array(graph.nodes, object)
        columns = _times_of(graph), names[graph.sources], names[graph.targets]
        return pd.MultiIndex.from_arrays(columns)

    return np.asarray(events_of(whole).isin(events_of(part)))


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


def sides_of_times(graph: Graph, times: Times, settings: Settings) -> list[Side]:
    """A window of the whole log is on side a if its first snapshot opens when all conditions hold.

    Parting the rows would cut windows at every seam, and find differences where none are.
    """
    windows = _windows("the log", graph, settings)
    starts = windows.occupied_starts
    ticks, clock = opening_ticks(graph, settings, starts)
    if clock.first_day is None and any(subject == "day" for _, subject in times.of_the_clock):
        # A grid may open on the day before the first event.
        clock = clock._replace(first_day=Moments(graph.ticks, graph.clock, None).first_day())
    openings, is_on_a = Moments(ticks, clock, times.date_order), np.ones(len(starts), bool)
    with once_each():
        for condition, subject in times.of_the_clock:
            is_on_a &= openings.meet(condition, subject)
    if times.is_in_phase is not None:
        is_on_a &= times.is_in_phase[_first_events(graph, settings, starts)]
    whole, (name_a, name_b) = Neighbourhoods.of(windows), names_of_sides(times.conditions)
    return [
        Side(name_a, Sample(whole.of_windows(is_on_a))),
        Side(name_b, Sample(whole.of_windows(~is_on_a))),
    ]


def _first_events(graph: Graph, settings: Settings, snapshots: Array) -> Array:
    """The first event in each of these snapshots, or after it if it is empty."""
    _, last = snapshot_spans(graph, settings)
    return np.asarray(np.maximum.accumulate(last).searchsorted(snapshots))
