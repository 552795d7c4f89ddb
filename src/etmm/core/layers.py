"""Layers, which are the kinds of interaction in one log, such as calls and texts."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

import numpy as np

from etmm.core.alphabet import Alphabet
from etmm.core.events import joined
from etmm.core.graph import Array, Clock, Graph, build_graph
from etmm.core.settings import Settings
from etmm.support.errors import InputError, TooManyLayersError, log, plural, some_of
from etmm.support.notes import mention_twins

_OF_A_CLOCK = {
    "dates": "dates, or their zones",
    "calendar": "days, months or finer times",
    "zero": "time 0",
    "zone": "time zone",
}


def as_layer_name(text: str) -> str:
    """A name that can stand in a signature.

    >>> as_layer_name("e-mail (cc)")
    'e_mail__cc_'
    """
    return re.sub(r"\W", "_", unicodedata.normalize("NFC", text))


def named_layers(texts: Sequence[str], numbers: Array) -> tuple[list[str], Array]:
    """The sorted names, and each event's number among them. `numbers` index the user's `texts`."""
    text_of: dict[str, str] = {}
    for text in texts:
        other = text_of.setdefault(as_layer_name(text), text)
        if unicodedata.normalize("NFC", other) != unicodedata.normalize("NFC", text):
            raise InputError(
                f"the layers {other!r} and {text!r} would both be {as_layer_name(text)}, as a name "
                "keeps only its letters, digits and _; rename one"
            )
    changed = [f"{text!r} is {name}" for name, text in text_of.items() if name != text]
    if changed:
        log.warning(f"a layer's name keeps only its letters, digits and _, so {some_of(changed)}")
    mention_twins("layers", text_of)
    names = sorted(text_of)
    number_of = {name: number for number, name in enumerate(names)}
    return names, np.array([number_of[as_layer_name(text)] for text in texts])[numbers]


def alphabet_of(graph: Graph, settings: Settings) -> Alphabet:
    """Refuses more layers than an encoding has room for."""
    alphabet = settings.alphabet._replace(layers=tuple(graph.layers))
    most = alphabet.most_layers(settings.order)
    if graph.events.layer_numbers is not None and len(graph.layers) > most:
        by_size = np.argsort(-np.bincount(graph.events.layer_numbers), kind="stable")[:most]
        commonest = ",".join(graph.layers[layer] for layer in by_size)
        way = " with direction" if alphabet.is_directed else ""
        raise TooManyLayersError(
            f"there are {len(graph.layers)} layers, and order {settings.order}{way} has room for "
            f"{most}; lower the order, or keep the commonest with --where 'layer in {commonest}'"
        )
    return alphabet


def merge(graphs: Mapping[str, Graph]) -> Graph:
    """One log, in which each of these is a layer of that name. One that has layers keeps them."""
    clock = _shared_clock(graphs)
    _mention_strangers(graphs)
    number_of: dict[str, int] = {}
    texts: list[str] = []
    has_ends = any(graph.events.end_ticks is not None for graph in graphs.values())
    parts = []
    for name, graph in graphs.items():
        nodes = np.array([number_of.setdefault(node, len(number_of)) for node in graph.nodes], int)
        own = graph.events.renumbered(nodes)
        own = own._replace(ticks=_in_decimals(own.ticks, graph.clock, clock.decimals))
        if has_ends:
            ends = _in_decimals(graph.events.last_ticks, graph.clock, clock.decimals)
            own = own._replace(end_ticks=ends)
        numbers = np.zeros(graph.n_events, int) if own.layer_numbers is None else own.layer_numbers
        parts.append(own._replace(layer_numbers=len(texts) + numbers))
        texts += graph.layers or [name]
    events, labels = joined(parts), _shared_labels(graphs)
    layers, numbers = named_layers(texts, events.columns()["layer_numbers"])
    return build_graph(
        list(number_of), events._replace(layer_numbers=numbers), clock, labels, layers
    )


def _shared_clock(graphs: Mapping[str, Graph]) -> Clock:
    clocks = {name: graph.clock for name, graph in graphs.items()}
    for part, words in _OF_A_CLOCK.items():
        _refuse_several({name: getattr(clock, part) for name, clock in clocks.items()}, words)
    units = {name: clock.unit for name, clock in clocks.items() if clock.unit}
    _refuse_several(units, "unit of time")
    unit = next(iter(units.values()), None)
    if unit and len(units) < len(clocks):
        log.warning(f"the times whose unit is not known were taken to be in {unit}, as others are")
    lasting = [name for name, graph in graphs.items() if graph.events.end_ticks is not None]
    _refuse_several({name: clocks[name].open_ends for name in lasting}, "open or closed ends")

    decimals = max(clock.decimals for clock in clocks.values())
    return next(iter(clocks.values()))._replace(
        decimals=decimals,
        unit=unit,
        noise=max(clock.noise * 10 ** (decimals - clock.decimals) for clock in clocks.values()),
        open_ends=any(clocks[name].open_ends for name in lasting),
        first_day=None,
    )


def _refuse_several(value_by_log: Mapping[str, object], what: str) -> None:
    log_by_value = {value: name for name, value in value_by_log.items()}
    if len(log_by_value) > 1:
        one, other, *_ = log_by_value.values()
        raise InputError(
            f"the clocks of {one} and {other} do not agree in their {what}, so their times cannot "
            "be merged; read both alike, as with --time-zone or --time-zero"
        )


def _in_decimals(ticks: Array, clock: Clock, decimals: int) -> Array:
    scale = 10 ** (decimals - clock.decimals)
    if int(np.abs(ticks).max(initial=0)) * scale >= 2**62:
        raise InputError("one log's times are too large for the decimals of another's; round them")
    return np.asarray(ticks * scale)


def _mention_strangers(graphs: Mapping[str, Graph]) -> None:
    for name, graph in graphs.items():
        others = [set(other.nodes) for other_name, other in graphs.items() if other_name != name]
        if others and all(nodes.isdisjoint(graph.nodes) for nodes in others):
            log.warning(
                f"{name} shares none of its {plural(graph.n_nodes, 'node')} with another log, so "
                "no signature joins it to another layer; are the ids spelt alike?"
            )


def _shared_labels(graphs: Mapping[str, Graph]) -> dict[str, str] | None:
    labels: dict[str, str] = {}
    for graph in graphs.values():
        for node, label in (graph.labels or {}).items():
            if labels.setdefault(node, label) != label:
                raise InputError(f"node {node!r} is labelled both {labels[node]!r} and {label!r}")
    return labels or None
