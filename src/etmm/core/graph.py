"""Events in time order."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from etmm.support.files import replacing

Array = NDArray[Any]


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
    # How the user said that the file's times are written, which a label file's then are too.
    time_format: str | None = None
    date_order: str | None = None
    decimal: str | None = None


class Layers(NamedTuple):
    names: Sequence[str]  # sorted
    numbers: Array  # by event


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """Contacts between nodes. `etmm.TemporalGraph` adds the ways in and out."""

    nodes: list[str]
    sources: Array
    targets: Array
    ticks: Array
    end_ticks: Array | None
    clock: Clock
    self_loops: int
    labels: dict[str, str] | None
    layers: list[str]  # their names, sorted
    layer_numbers: Array | None  # by event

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
    sources: Array,
    targets: Array,
    ticks: Array,
    end_ticks: Array | None = None,
    clock: Clock = Clock(),
    labels: Mapping[str, str] | None = None,
    layers: Layers | None = None,
) -> Graph:
    """Drop self-loops and unused names, and sort by time with ties in their given order."""
    self_loops = int(np.count_nonzero(sources == targets))
    is_sorted = not np.any(ticks[1:] < ticks[:-1])
    if self_loops or not is_sorted:
        events = np.flatnonzero(sources != targets)
        events = events[np.argsort(ticks[events], kind="stable")]
        sources, targets, ticks = sources[events], targets[events], ticks[events]
        if end_ticks is not None:
            end_ticks = end_ticks[events]
        if layers is not None:
            layers = Layers(layers.names, layers.numbers[events])
    if layers is not None:
        used, numbers = np.unique(layers.numbers, return_inverse=True)
        layers = Layers([layers.names[layer] for layer in used.tolist()], numbers.astype(np.int32))

    is_used = np.zeros(len(names), bool)
    is_used[sources] = True
    is_used[targets] = True
    if not is_used.all():
        new_number = (np.cumsum(is_used) - 1).astype(np.int32)
        sources, targets = new_number[sources], new_number[targets]

    return Graph(
        nodes=[names[node] for node in np.flatnonzero(is_used).tolist()],
        sources=_for_kernels(sources, np.int32),
        targets=_for_kernels(targets, np.int32),
        ticks=_for_kernels(ticks, np.int64),
        end_ticks=None if end_ticks is None else _for_kernels(end_ticks, np.int64),
        clock=clock,
        self_loops=self_loops,
        labels=None if labels is None else dict(labels),
        layers=[] if layers is None else list(layers.names),
        layer_numbers=None if layers is None else layers.numbers,
    )


def _for_kernels(values: Array, dtype: type) -> Array:
    """Read-only or strided arrays would each need kernels of their own."""
    return np.require(values, dtype, ["C", "W"])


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
    return replace(graph, nodes=nodes, sources=places[graph.sources], targets=places[graph.targets])


def tiny_graph() -> Graph:
    """Enough to call each kernel with its real types, and for every null to change it."""
    sources, targets = np.repeat([0, 1, 2], 4), np.repeat([1, 2, 3], 4)
    return build_graph("abcd", sources, targets, np.arange(12))


def size_of(graph: Graph) -> dict[str, int]:
    return {
        "events": graph.n_events,
        "nodes": graph.n_nodes,
        "edges": graph.n_edges,
        "time_stamps": count_distinct(graph.ticks),
    }


def time_span(graph: Graph) -> tuple[Decimal, Decimal]:
    """The first and the last time, in the unit of the times."""
    last = graph.ticks[-1] if graph.end_ticks is None else graph.end_ticks.max()
    tick = Decimal(10) ** -graph.clock.decimals
    return int(graph.ticks[0]) * tick, int(last) * tick


def save_graph(graph: Graph, path: Path) -> None:
    """Write an .npz file with the graph's arrays, and its other fields as JSON under `rest`."""
    arrays: dict[str, Any] = {}
    rest = {}
    for field in fields(graph):
        value = getattr(graph, field.name)
        if isinstance(value, np.ndarray):
            arrays[field.name] = value
        else:
            rest[field.name] = value
    arrays["rest"] = np.frombuffer(json.dumps(rest).encode(), np.uint8)
    with replacing(path) as partial, partial.open("wb") as stream:
        np.savez(stream, **arrays)


def load_graph(path: Path | str) -> Graph:
    with np.load(path) as stored:
        arrays = dict(stored)
    rest = json.loads(arrays.pop("rest").tobytes())
    rest["clock"] = Clock(*rest["clock"])
    return Graph(**rest, **arrays)
