"""The size of a surrogate, checked before its memory is taken."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from etmm.core.durations import UNITS
from etmm.core.graph import Array, Graph
from etmm.core.settings import Settings
from etmm.core.snapshots import snapshot_spans
from etmm.core.timing import largest_time, length_in_ticks, seconds_in_ticks
from etmm.support import limits
from etmm.support.errors import InputError, log, plural
from etmm.support.value_types import integer, real
from etmm.surrogates.logs import Contacts
from etmm.surrogates.steering import PASSES, Plan

_WEEK = 7  # days
# For the time to expect, from the benchmarks.
_SECONDS_FOR_A_PAIR, _SECONDS_FOR_A_CONTACT_AND_NODE = 14e-9, 20e-9
_LONG_SECONDS = 20


def plan_for(graph: Graph, settings: Settings, nodes: Any, days: Any) -> Plan:
    """`nodes` and `days` are as the user gave them."""
    n_nodes = _number_of_nodes(graph, nodes)
    first, last = snapshot_spans(graph, settings)
    length = int(last.max()) + 1
    plan = Plan(n_nodes, length, length, length)
    if days is not None:
        gap = length_in_ticks(graph, settings.needed_gap, "gap")
        plan = _with_days(plan, days, _ticks_in_a_day(graph, settings) / gap)

    first, last = _without_overlaps(graph, first, last)
    in_all = np.maximum(last - first + 1, 0).sum(dtype=float)
    repeated = np.maximum(last - np.maximum(first, length - plan.period) + 1, 0).sum(dtype=float)
    n_contacts = round((in_all + len(plan.shifts) * repeated) * n_nodes / graph.n_nodes)
    if n_contacts > limits.SURROGATE_CONTACTS:
        raise InputError(
            f"the surrogate would have {n_contacts} contacts; the limit is "
            f"{limits.SURROGATE_CONTACTS}. A larger gap gives fewer"
        )
    return plan


def _without_overlaps(graph: Graph, first: Array, last: Array) -> tuple[Array, Array]:
    """Each event's snapshots, less those that earlier events of its pair cover."""
    import pandas as pd

    lower = np.minimum(graph.sources, graph.targets).astype(np.int64)
    pairs = lower * graph.n_nodes + np.maximum(graph.sources, graph.targets)
    covered = pd.Series(last).groupby(pairs).cummax().groupby(pairs).shift(fill_value=-1)
    return np.maximum(first, covered.to_numpy() + 1), last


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


def announce_time(contacts: Contacts, plan: Plan, n_real: int) -> int:
    """Say so if it will take long. Returns the number of snapshots to be drawn."""
    sizes = [len(rows) * plan.n_nodes / n_real for rows in contacts.values()]
    last_period = plan.real_length - plan.period
    repeated = [size for at, size in zip(contacts, sizes, strict=True) if at >= last_period]
    n_steps = PASSES * len(sizes) + len(plan.shifts) * len(repeated)
    n_draws = PASSES * sum(sizes) + len(plan.shifts) * sum(repeated)
    seconds = n_steps * plan.n_nodes**2 * _SECONDS_FOR_A_PAIR
    seconds += n_draws * plan.n_nodes * _SECONDS_FOR_A_CONTACT_AND_NODE
    if seconds > _LONG_SECONDS:
        minutes = math.ceil(seconds / 60)
        time = plural(minutes, "minute") if minutes < 120 else plural(round(minutes / 60), "hour")
        log.warning("expect this to take about %s; a larger gap or fewer nodes take less", time)
    return n_steps
