"""Joining several logs of one study, on one clock, into a log in which each is a layer."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import permutations

import numpy as np

from etmm.core.durations import UNITS
from etmm.core.events import joined
from etmm.core.graph import Array, Clock, Graph, build_graph, time_span
from etmm.core.layers import named_layers
from etmm.core.units import ANOTHER_UNIT, NAME_THE_UNITS, Scale
from etmm.support.errors import InputError, log, plural

_OF_A_CLOCK = {
    "dates": "dates, or their zones",
    "calendar": "days, months or finer times",
    "zero": "time 0",
}
_READ_ALIKE = "read both alike, as with --time-zone or --time-zero"
_WRITE_DATES = "write their dates in full"


def merge(graphs: Mapping[str, Graph]) -> Graph:
    """One log, in which each of these is a layer of that name. One that has layers keeps them."""
    clock, names_by_log = _shared_clock(graphs), _node_names(graphs)
    _mention_strangers(names_by_log)
    has_ends = any(graph.events.end_ticks is not None for graph in graphs.values())
    number_of: dict[str, int] = {}
    texts: list[str] = []
    parts = []
    for name, graph in graphs.items():
        nodes = [number_of.setdefault(node, len(number_of)) for node in names_by_log[name]]
        own = graph.events.renumbered(np.array(nodes, int))
        own = own._replace(ticks=_on(clock, own.ticks, graph.clock))
        if has_ends:
            own = own._replace(end_ticks=_on(clock, graph.events.last_ticks, graph.clock))
        numbers = np.zeros(graph.n_events, int) if own.layer_numbers is None else own.layer_numbers
        parts.append(own._replace(layer_numbers=len(texts) + numbers))
        texts += graph.layers or [name]
    events, labels = joined(parts), _shared_labels(graphs, names_by_log)
    layers, numbers = named_layers(texts, events.columns()["layer_numbers"])
    events = events._replace(layer_numbers=numbers)
    return build_graph(list(number_of), events, clock, labels, layers)


def _shared_clock(graphs: Mapping[str, Graph]) -> Clock:
    clocks = {name: graph.clock for name, graph in graphs.items()}
    for part, words in _OF_A_CLOCK.items():
        _refuse_several({name: getattr(clock, part) for name, clock in clocks.items()}, words)
    made_up = {name: clock.made_up for name, clock in clocks.items()}
    _refuse_several(made_up, "years or days, which they lack", _WRITE_DATES)
    lasting = [name for name, graph in graphs.items() if graph.events.end_ticks is not None]
    _refuse_several({name: clocks[name].open_ends for name in lasting}, "open or closed ends")
    _check_one_period(graphs)

    units = [clock.unit for clock in clocks.values() if clock.unit]
    unit = min(units, key=UNITS.__getitem__, default=None)
    if 0 < len(units) < len(clocks):
        _refuse_several({name: own.unit for name, own in clocks.items() if own.unit}, "unit")
        log.warning(f"the times whose unit is not known were taken to be in {unit}, as others are")
    first, *_ = clocks.values()
    shared = first._replace(unit=unit, decimals=max(clock.decimals for clock in clocks.values()))
    zones = {clock.zone for clock in clocks.values()}
    named_zones = {name: own.zone for name, own in clocks.items() if "/" in (own.zone or "")}
    _refuse_several(named_zones, "time zone")
    has_several = len(zones) > 1 or any(clock.has_several_offsets for clock in clocks.values())
    return shared._replace(
        noise=max(clock.noise * _ticks_in_one(shared, clock) for clock in clocks.values()),
        open_ends=any(clocks[name].open_ends for name in lasting),
        zone=None if has_several else first.zone,
        has_several_offsets=has_several,
        first_day=None,
        whole=None,
    )


def _refuse_several(by_log: Mapping[str, object], what: str, advice: str = _READ_ALIKE) -> None:
    log_by_value = {value: name for name, value in by_log.items()}
    if len(log_by_value) > 1:
        one, other, *_ = log_by_value.values()
        raise InputError(
            f"the clocks of {one} and {other} do not agree in their {what}, so their times cannot "
            f"be merged; {advice}"
        )


def _check_one_period(graphs: Mapping[str, Graph]) -> None:
    """Where a unit, a year or a day had to be assumed, the logs must at least fit each other."""
    scales = {name: Scale.of(graph) for name, graph in graphs.items()}
    spans = {name: time_span(graph) for name, graph in graphs.items()}
    for name, other in permutations(graphs, 2):
        is_far_larger = scales[name].largest >= ANOTHER_UNIT * scales[other].largest > 0
        if is_far_larger and not (scales[name].unit and scales[other].unit):
            raise InputError(
                f"the times of {name} are far larger than those of {other}, so they may be in "
                f"another unit; {NAME_THE_UNITS}"
            )
        (begins, _), (_, other_ends) = spans[name], spans[other]
        if begins > other_ends and graphs[name].clock.made_up:
            raise InputError(
                f"{name} and {other} share no time, and lack their years or days, so it is "
                f"unclear which came first; {_WRITE_DATES}"
            )


def _ticks_in_one(shared: Clock, own: Clock) -> int:
    """The ticks of the shared clock in one of a log's own."""
    units = Fraction(UNITS[own.unit]) / Fraction(UNITS[shared.unit or "s"]) if own.unit else 1
    return int(units * 10 ** (shared.decimals - own.decimals))


def _on(shared: Clock, ticks: Array, own: Clock) -> Array:
    scale = _ticks_in_one(shared, own)
    if int(np.abs(ticks).max(initial=0)) * scale >= 2**62:
        raise InputError("one log's times are too large for the decimals of another's; round them")
    return np.asarray(ticks * scale)


def _node_names(graphs: Mapping[str, Graph]) -> dict[str, list[str]]:
    """Where the two sides of bipartite logs share an id, in any of them, all names say the side."""
    if not all(graph.is_bipartite for graph in graphs.values()):
        return {name: graph.nodes for name, graph in graphs.items()}
    sided = {}
    for name, graph in graphs.items():
        is_target = np.isin(np.arange(graph.n_nodes), graph.targets).tolist()
        sides = ["target" if receives else "source" for receives in is_target]
        nodes = zip(sides, graph.nodes, strict=True)
        sided[name] = [(side, node.removeprefix(f"{side}:")) for side, node in nodes]
    everyone = {node for nodes in sided.values() for node in nodes}
    if len({node for _, node in everyone}) == len(everyone):
        return {name: graph.nodes for name, graph in graphs.items()}
    return {name: [f"{side}:{node}" for side, node in nodes] for name, nodes in sided.items()}


def _mention_strangers(names_by_log: Mapping[str, list[str]]) -> None:
    for name, nodes in names_by_log.items():
        others = [set(theirs) for other, theirs in names_by_log.items() if other != name]
        if others and all(theirs.isdisjoint(nodes) for theirs in others):
            log.warning(
                f"{name} shares none of its {plural(len(nodes), 'node')} with another log, so "
                "no signature joins it to another layer; are the ids spelt alike?"
            )


def _shared_labels(
    graphs: Mapping[str, Graph], names_by_log: Mapping[str, list[str]]
) -> dict[str, str] | None:
    labels: dict[str, str] = {}
    for name, graph in graphs.items():
        for as_read, node in zip(graph.nodes, names_by_log[name], strict=True):
            label = (graph.labels or {}).get(as_read)
            if label is not None and labels.setdefault(node, label) != label:
                raise InputError(f"node {node!r} is labelled both {labels[node]!r} and {label!r}")
    return labels or None
