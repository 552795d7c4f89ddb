"""Events in time order."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from etmm.core.events import Array as Array
from etmm.core.events import Events
from etmm.support.files import is_placeholder, replacing


class Clock(NamedTuple):
    """What a graph's ticks mean."""

    decimals: int = 0  # times are whole numbers of 10**-decimals units, so none is ever rounded
    unit: str | None = None  # if it is known
    noise: int = 0  # the ticks by which times that were floats may be off
    dates: str | None = None  # `local` or `utc`, if the times are dates
    open_ends: bool = False
    calendar: str | None = None  # `day` or `month`, if they count these since 1970
    zero: int = 0  # for dates: the moment of tick 0, in microseconds since 1970
    zone: str | None = None  # the name of the local clock's, for dates in `utc`
    first_day: int | None = None  # of the file, if conditions may have dropped its first rows
    has_several_offsets: bool = False  # so that no one clock is the local one
    whole: tuple[int, int] | None = None  # for a stretch: the first and last tick of its log
    # How the file's times are written, which tells how to read a second file on this clock.
    are_numbers: bool = True
    made_up: str | None = None  # the years or the days that they were given, if they lack them
    time_format: str | None = None
    date_order: str | None = None
    decimal: str | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """Contacts between nodes. `etmm.TemporalGraph` adds the ways in and out."""

    nodes: list[str]
    events: Events
    clock: Clock
    self_loops: int
    labels: dict[str, str] | None
    layers: list[str]  # their names, sorted
    is_bipartite: bool = False  # sources and targets are different nodes, whatever their ids

    @property
    def sources(self) -> Array:
        return self.events.sources

    @property
    def targets(self) -> Array:
        return self.events.targets

    @property
    def ticks(self) -> Array:
        return self.events.ticks

    @property
    def n_events(self) -> int:
        return len(self.ticks)

    @property
    def n_nodes(self) -> int:
        return len(self.nodes)

    @cached_property
    def n_edges(self) -> int:
        """Pairs of nodes that ever meet, in either direction."""
        low = np.minimum(self.sources, self.targets).astype(np.int64)
        high = np.maximum(self.sources, self.targets)
        return count_distinct(np.sort(low * self.n_nodes + high))

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.n_events} events, {self.n_nodes} nodes>"


def count_distinct(ascending: Array) -> int:
    """The number of different values in a sorted array."""
    if not len(ascending):
        return 0
    return 1 + int(np.count_nonzero(np.diff(ascending)))


def count_ordered_pairs(graph: Graph) -> int:
    return count_distinct(np.sort(graph.sources.astype(np.int64) * graph.n_nodes + graph.targets))


def build_graph(
    names: Sequence[str],
    events: Events,
    clock: Clock = Clock(),
    labels: Mapping[str, str] | None = None,
    layers: Sequence[str] = (),
) -> Graph:
    """Drop self-loops and unused names, and sort by time with ties in their given order."""
    self_loops = int(np.count_nonzero(events.sources == events.targets))
    is_sorted = not np.any(events.ticks[1:] < events.ticks[:-1])
    if self_loops or not is_sorted:
        rows = np.flatnonzero(events.sources != events.targets)
        events = events.take(rows[np.argsort(events.ticks[rows], kind="stable")])
    if events.layer_numbers is not None:
        used, numbers = np.unique(events.layer_numbers, return_inverse=True)
        layers = [layers[layer] for layer in used.tolist()]
        events = events._replace(layer_numbers=numbers)

    is_used = np.zeros(len(names), bool)
    is_used[events.sources] = True
    is_used[events.targets] = True
    if not is_used.all():
        events = events.renumbered((np.cumsum(is_used) - 1).astype(np.int32))

    return Graph(
        nodes=[names[node] for node in np.flatnonzero(is_used).tolist()],
        events=events.for_kernels(),
        clock=clock,
        self_loops=self_loops,
        labels=None if labels is None else dict(labels),
        layers=list(layers),
    )


def places_by_name(nodes: Sequence[str]) -> Array:
    """Each node's place in an order that the order of a file's rows cannot change.

    >>> places_by_name(["10", "b", "9", "a"]).tolist()
    [3, 2, 0, 1]
    """
    by_name = sorted(range(len(nodes)), key=lambda node: (len(nodes[node]), nodes[node]))
    return np.argsort(by_name)


def numbered_by_name(graph: Graph) -> Graph:
    """The same graph, for random draws that must not depend on the order of the rows."""
    places = places_by_name(graph.nodes).astype(np.int32)
    nodes = [graph.nodes[node] for node in np.argsort(places).tolist()]
    return replace(graph, nodes=nodes, events=graph.events.renumbered(places))


def size_of(graph: Graph) -> dict[str, int]:
    return {
        "events": graph.n_events,
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "time_stamps": count_distinct(graph.ticks),
    }


def whole_span(graph: Graph) -> tuple[int, int]:
    """The first and the last tick. A stretch has those of the log that it is part of."""
    return graph.clock.whole or (int(graph.ticks[0]), int(graph.events.last_ticks.max()))


def time_span(graph: Graph) -> tuple[Decimal, Decimal]:
    """The first and the last time, in the unit of the times."""
    last = graph.events.last_ticks.max()
    tick = Decimal(10) ** -graph.clock.decimals
    return int(graph.ticks[0]) * tick, int(last) * tick


def save_graph(graph: Graph, path: Path) -> None:
    """Write an .npz file with the graph's events, and its other fields as JSON under `rest`."""
    arrays: dict[str, Any] = graph.events.columns()
    rest = {field.name: getattr(graph, field.name) for field in fields(graph)}
    del rest["events"]
    arrays["rest"] = np.frombuffer(json.dumps(rest).encode(), np.uint8)
    with replacing(path) as partial, partial.open("wb") as stream:
        np.savez(stream, **arrays)


def load_graph(path: Path | str) -> Graph:
    with np.load(path) as stored:
        arrays = dict(stored)
    rest = json.loads(arrays.pop("rest").tobytes())
    rest["clock"] = Clock(*rest["clock"])
    return Graph(**rest, events=Events(**arrays))


def load_graphs(names: Sequence[str], paths: Sequence[Path]) -> Iterator[tuple[str, Graph]]:
    """One at a time, each with its name. A placeholder has none."""
    for name, path in zip(names, paths, strict=True):
        if not is_placeholder(path):
            yield name, load_graph(path)
