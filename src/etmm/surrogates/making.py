"""From a real graph to its surrogate: who may meet, and the times and names of the result."""

import hashlib
from collections import Counter
from typing import Any

import numpy as np

from etmm.core.events import Events
from etmm.core.graph import Array, Graph, build_graph, numbered_by_name
from etmm.core.histories import Labels, fixed_labels
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots, opening_ticks
from etmm.egocentric.labelling import label_nodes
from etmm.support.errors import InputError, log, plural, some_of
from etmm.support.threads import with_progress
from etmm.surrogates.logs import Contacts, by_snapshot, snapshot_of_each
from etmm.surrogates.planning import announce_time, plan_for
from etmm.surrogates.steering import Maker, Plan, RealPeople

_FEW = 5  # members of a label
_FEW_SNAPSHOTS = 100
_MOST_LOST_NODES = 0.05
_QUIET_SHARE = 0.25


def make_surrogate(
    graph: Graph,
    settings: Settings,
    labels: Labels | None,
    nodes: Any,
    days: Any,
    keep_rare_labels: bool,
) -> Graph:
    """Of the settings, it reads `gap` and `seed`. `nodes` and `days` are as the user gave them."""
    if settings.directed:
        raise InputError("a surrogate's contacts have no direction, so directed cannot be set")
    if graph.layers:
        raise InputError("a surrogate's contacts have no layers, so read the log without them")
    labels = fixed_labels(labels, "each node of a surrogate keeps one label")
    graph = numbered_by_name(graph)
    label_by_node = [""] * graph.n_nodes if labels is None else label_nodes(graph.nodes, labels)
    if labels is not None and not keep_rare_labels:
        _refuse_rare_labels(label_by_node)
    plan = plan_for(graph, settings, nodes, days)
    contacts = _contacts_of(cut_snapshots(graph, settings))
    n_steps = announce_time(contacts, plan, graph.n_nodes)
    _warn_of_a_quiet_period(contacts, plan)

    random = np.random.default_rng([settings.seed, _digest_of_events(graph)])
    maker = Maker(contacts, _real_people(graph, label_by_node), plan, random)
    for _ in with_progress(maker.steps(), n_steps, "surrogate"):
        pass

    names = _new_names(plan.n_nodes, graph.nodes)
    label_of = None
    if labels is not None:
        label_of = {
            name: label_by_node[model] for name, model in zip(names, maker.models, strict=True)
        }
    ticks, clock = opening_ticks(graph, settings, snapshot_of_each(maker.made))
    sources, targets = _as_edges(maker, graph)
    clock = clock._replace(noise=0, open_ends=False)
    made = build_graph(names, Events(sources, targets, ticks), clock, label_of)
    _warn_where_poor(made, plan, len(contacts))
    return made


def _refuse_rare_labels(label_by_node: list[str]) -> None:
    members = Counter(label_by_node)
    rare = [f"{name!r} has {members[name]}" for name in sorted(members) if members[name] < _FEW]
    if rare:
        raise InputError(
            f"a label with fewer than {_FEW} members points to them, and a surrogate shows how "
            f"often they met: {some_of(rare)}. Merge such labels, or give --keep-rare-labels"
        )


def _digest_of_events(graph: Graph) -> int:
    """A number that only those who have the log can know, whatever the order of its rows.

    From the seed alone, anyone with a list of the participants could work out who got which name.
    """
    ends = graph.events.last_ticks
    events = np.array([graph.ticks, ends, *np.sort([graph.sources, graph.targets], axis=0)], "<i8")
    in_order = events[:, np.lexsort(events)]
    return int.from_bytes(hashlib.sha256(in_order.tobytes()).digest())


def _sources_if_two_sided(graph: Graph) -> Array | None:
    """For each node, whether it is a source. None if some node is a target too."""
    is_source = np.bincount(graph.sources, minlength=graph.n_nodes) > 0
    return None if is_source[graph.targets].any() else is_source


def _real_people(graph: Graph, label_by_node: list[str]) -> RealPeople:
    """The two sides of a bipartite log count as labels, and only different sides may meet."""
    _, labels = np.unique(np.array(label_by_node, object), return_inverse=True)
    is_source = _sources_if_two_sided(graph)
    if is_source is None:
        return RealPeople(labels, np.ones((labels.max() + 1,) * 2, bool))
    with_sides, labels = np.unique(2 * labels + is_source, return_inverse=True)
    sides = with_sides % 2
    return RealPeople(labels, sides[:, None] != sides)


def _as_edges(maker: Maker, real: Graph) -> Array:
    """Each pair always runs the same way, so that the log does not seem to have a direction."""
    ends = np.sort(np.concatenate(list(maker.made.values())), axis=1)
    is_source = _sources_if_two_sided(real)
    if is_source is not None:
        is_backwards = is_source[maker.models[ends[:, 1]]]
        ends[is_backwards] = ends[is_backwards, ::-1]
    return ends.T


def _contacts_of(stars: Snapshots) -> Contacts:
    snapshots, lower, higher = stars.edges()
    rows = np.lexsort((higher, lower, snapshots))  # whatever the order of the file's rows
    return by_snapshot(snapshots[rows], np.column_stack([lower, higher])[rows])


def _new_names(n_nodes: int, real_names: list[str]) -> list[str]:
    """New names, none of which is a real node's."""
    prefix = "s"
    while True:
        names = [f"{prefix}{number}" for number in range(1, n_nodes + 1)]
        if set(names).isdisjoint(real_names):
            return names
        prefix += "s"


def _warn_of_a_quiet_period(contacts: Contacts, plan: Plan) -> None:
    """One stray late event makes the period that is repeated nearly empty."""
    by_period: Counter[int] = Counter()  # counted back from the last
    for snapshot, rows in contacts.items():
        by_period[(plan.real_length - 1 - snapshot) // plan.period] += len(rows)
    usual = by_period.total() / len(by_period)
    if plan.shifts and by_period[0] < _QUIET_SHARE * usual:
        log.warning(
            "the further days repeat the log's last period, which is far quieter than the rest: "
            "%s against about %s; --where 'day <= N' leaves out a late tail",
            plural(by_period[0], "contact"),
            round(usual),
        )


def _warn_where_poor(made: Graph, plan: Plan, n_busy: int) -> None:
    if n_busy < _FEW_SNAPSHOTS:
        busy = plural(n_busy, "busy snapshot")
        log.warning("the log has %s, and below about %s a surrogate is poor", busy, _FEW_SNAPSHOTS)
    if made.n_nodes < (1 - _MOST_LOST_NODES) * plan.n_nodes:
        lost = plan.n_nodes - made.n_nodes
        log.warning("%s of %s nodes got no contact, as happens in sparse logs", lost, plan.n_nodes)
    if plan.shifts:
        log.warning("the days beyond the real log are rougher, and nobody new arrives in them")
