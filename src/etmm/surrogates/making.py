"""From a real graph to its surrogate: the checks before the work, and the times and names after."""

import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from etmm.core.durations import UNITS
from etmm.core.graph import Array, Clock, Graph, build_graph
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots
from etmm.core.timing import largest_time, length_in_ticks, seconds_in_ticks
from etmm.egocentric.labelling import label_nodes
from etmm.support import limits
from etmm.support.errors import InputError, log, plural
from etmm.support.threads import with_progress
from etmm.support.value_types import integer, real
from etmm.surrogates.logs import Contacts, by_snapshot, snapshot_of_each
from etmm.surrogates.steering import PASSES, Maker, Plan

_WEEK = 7  # days
_FEW_SNAPSHOTS = 100
_MOST_LOST_NODES = 0.05
_MOST_EXTRA_DECIMALS = 9
# For the time to expect, from the benchmarks.
_SECONDS_FOR_A_PAIR, _SECONDS_FOR_A_CONTACT_AND_NODE = 14e-9, 20e-9
_LONG_SECONDS = 20


def make_surrogate(
    graph: Graph, settings: Settings, labels: Mapping[str, str] | None, nodes: Any, days: Any
) -> Graph:
    """Of the settings, it reads `gap` and `seed`. `nodes` and `days` are as the user gave them."""
    if settings.directed:
        raise InputError("a surrogate's contacts have no direction, so directed cannot be set")
    n_nodes = _number_of_nodes(graph, nodes)
    gap = length_in_ticks(graph, settings.needed_gap, "gap")
    stars = cut_snapshots(graph, settings.but(slicing="grid"))
    plan = Plan(n_nodes, stars.length, stars.length, stars.length)
    if days is not None:
        plan = _with_days(plan, days, _ticks_in_a_day(graph, settings) / gap)
    contacts = _contacts_of(stars)
    n_steps = _check_size(contacts, plan, graph.n_nodes)

    label_by_node = [""] * graph.n_nodes if labels is None else label_nodes(graph.nodes, labels)
    label_names, label_numbers = np.unique(np.array(label_by_node, object), return_inverse=True)
    maker = Maker(contacts, label_numbers, plan, settings.seed)
    for _ in with_progress(maker.steps(), n_steps, "surrogate"):
        pass

    names = _new_names(n_nodes, graph.nodes)
    label_of = None
    if labels is not None:
        label_of = dict(zip(names, label_names[maker.people.labels].tolist(), strict=True))
    ticks, clock = _opening_ticks(graph, gap, snapshot_of_each(maker.made))
    sources, targets = np.concatenate(list(maker.made.values())).T
    made = build_graph(names, sources, targets, ticks, None, clock, label_of)
    _warn_where_poor(made, plan, len(contacts), label_by_node)
    return made


def _number_of_nodes(graph: Graph, nodes: Any) -> int:
    n_nodes: int = graph.n_nodes if nodes is None else integer(0, 10**18).parse("nodes", nodes)
    if n_nodes < graph.n_nodes:
        raise InputError(
            f"nodes must be at least the {graph.n_nodes} of the real log, not {n_nodes}"
        )
    if n_nodes > limits.SURROGATE_NODES:
        raise InputError(
            f"a surrogate's memory grows with the square of its nodes, so the limit is "
            f"{limits.SURROGATE_NODES}, and this one would have {n_nodes}"
        )
    return n_nodes


def _ticks_in_a_day(graph: Graph, settings: Settings) -> Fraction:
    is_gap_in_seconds = settings.needed_gap.endswith("s")
    if graph.clock.unit is None and graph.clock.calendar is None and not is_gap_in_seconds:
        raise InputError("days needs the unit of the times, which is not known; set --time-unit")
    a_day = Fraction(UNITS["d"])
    return seconds_in_ticks(a_day, graph.clock, largest_time(graph), "a length in days")


def _with_days(plan: Plan, days: Any, snapshots_in_a_day: Fraction) -> Plan:
    checked_days = real(0, 10**9).parse("days", days)
    wanted = Fraction(str(checked_days))  # through text, so that 0.1 is exactly a tenth
    if not wanted:
        raise InputError("days must be more than 0")
    real_days = plan.real_length / snapshots_in_a_day
    period_days = _WEEK if real_days > _WEEK else max(1, math.floor(real_days) // 2)
    period = period_days * snapshots_in_a_day
    plan = plan._replace(
        length=math.ceil(wanted * snapshots_in_a_day), period=max(1, round(period))
    )
    if plan.length > limits.SNAPSHOTS:
        raise InputError(
            f"{days} days are {plan.length} snapshots; the limit is {limits.SNAPSHOTS}"
        )
    if plan.shifts and period.denominator != 1:
        log.warning("the gap does not divide a day, so the rhythm of the further days drifts")
    return plan


def _contacts_of(stars: Snapshots) -> Contacts:
    snapshots, lower, higher = stars.edges()
    return by_snapshot(snapshots, np.column_stack([lower, higher]))


def _check_size(contacts: Contacts, plan: Plan, n_real: int) -> int:
    """Refuse what is too large, and announce what is long. Returns the snapshots to be drawn."""
    sizes = [len(rows) * plan.n_nodes / n_real for rows in contacts.values()]
    last_period = plan.real_length - plan.period
    repeated = [size for at, size in zip(contacts, sizes, strict=True) if at >= last_period]
    n_contacts = round(sum(sizes) + len(plan.shifts) * sum(repeated))
    if n_contacts > limits.SURROGATE_CONTACTS:
        raise InputError(
            f"the surrogate would have {n_contacts} contacts; the limit is "
            f"{limits.SURROGATE_CONTACTS}. A larger gap gives fewer"
        )
    n_steps = PASSES * len(sizes) + len(plan.shifts) * len(repeated)
    n_draws = n_contacts + (PASSES - 1) * sum(sizes)
    seconds = n_steps * plan.n_nodes**2 * _SECONDS_FOR_A_PAIR
    seconds += n_draws * plan.n_nodes * _SECONDS_FOR_A_CONTACT_AND_NODE
    if seconds > _LONG_SECONDS:
        minutes = math.ceil(seconds / 60)
        time = plural(minutes, "minute") if minutes < 120 else plural(round(minutes / 60), "hour")
        log.warning("expect this to take about %s; a larger gap or fewer nodes take less", time)
    return n_steps


def _new_names(n_nodes: int, real_names: list[str]) -> list[str]:
    """None of them is a real node's."""
    prefix = "s"
    while True:
        names = [f"{prefix}{number}" for number in range(1, n_nodes + 1)]
        if set(names).isdisjoint(real_names):
            return names
        prefix += "s"


def _opening_ticks(graph: Graph, gap: Fraction, snapshots: Array) -> tuple[Array, Clock]:
    """With more decimals if the gap needs them. Rounding up keeps a time in its snapshot."""
    distinct, which = np.unique(snapshots, return_inverse=True)
    openings = [int(graph.ticks[0]) + gap * snapshot for snapshot in distinct.tolist()]
    largest, extra = max(abs(openings[0]), abs(openings[-1])), 0
    while (gap * 10**extra).denominator != 1 and extra < _MOST_EXTRA_DECIMALS:
        if largest * 10 ** (extra + 1) >= 10**18:
            break
        extra += 1
    if largest >= 2**63:
        raise InputError("the surrogate's times would have too many digits; ask for fewer days")
    ticks = np.array([math.ceil(opening * 10**extra) for opening in openings], np.int64)
    clock = graph.clock._replace(decimals=graph.clock.decimals + extra, noise=0, open_ends=False)
    return ticks[which], clock


def _warn_where_poor(made: Graph, plan: Plan, n_busy: int, real_labels: list[str]) -> None:
    if n_busy < _FEW_SNAPSHOTS:
        busy = plural(n_busy, "busy snapshot")
        log.warning("the log has %s, and below about %s a surrogate is poor", busy, _FEW_SNAPSHOTS)
    if made.n_nodes < (1 - _MOST_LOST_NODES) * plan.n_nodes:
        lost = plan.n_nodes - made.n_nodes
        log.warning("%s of %s nodes got no contact, as happens in sparse logs", lost, plan.n_nodes)
    if plan.shifts:
        log.warning("the days beyond the real log are rougher, and nobody new arrives in them")
    alone = [label for label, members in Counter(real_labels).items() if members == 1]
    if alone:
        log.warning("a label with one member names that member: %s", ", ".join(sorted(alone)))
