"""Events in time order."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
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
    dates: str | None = None  # `local` or `utc`, if the times were dates
    open_ends: bool = False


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
        pairs = np.sort(low * self.n_nodes + np.maximum(self.sources, self.targets))
        return int(np.count_nonzero(np.diff(pairs, prepend=-1)))

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.n_events} events, {self.n_nodes} nodes>"


def build_graph(
    names: Sequence[str],
    sources: Array,
    targets: Array,
    ticks: Array,
    end_ticks: Array | None = None,
    clock: Clock = Clock(),
    labels: Mapping[str, str] | None = None,
) -> Graph:
    """Drop self-loops and unused names, and sort by time with ties in their given order."""
    keep: Array | slice = slice(None)
    self_loops = int(np.count_nonzero(sources == targets))
    if self_loops or np.any(ticks[1:] < ticks[:-1]):
        kept = np.flatnonzero(sources != targets)
        keep = kept[np.argsort(ticks[kept], kind="stable")]
    sources, targets = sources[keep], targets[keep]
    used = np.zeros(len(names), bool)
    used[sources] = used[targets] = True
    if not used.all():
        renumbered = (np.cumsum(used) - 1).astype(np.int32)
        sources, targets = renumbered[sources], renumbered[targets]
    nodes = [names[index] for index in np.flatnonzero(used).tolist()]
    return Graph(
        nodes=nodes,
        sources=_for_kernels(sources, np.int32),
        targets=_for_kernels(targets, np.int32),
        ticks=_for_kernels(ticks[keep], np.int64),
        end_ticks=None if end_ticks is None else _for_kernels(end_ticks[keep], np.int64),
        clock=clock,
        self_loops=self_loops,
        labels=None if labels is None else dict(labels),
    )


def _for_kernels(values: Array, dtype: type) -> Array:
    """Read-only or strided arrays would each need kernels of their own."""
    return np.require(values, dtype, ["C", "W"])


def tiny_graph() -> Graph:
    """Enough to call each kernel with its real types."""
    return build_graph("ab", np.zeros(9, int), np.ones(9, int), np.arange(9))


def size_of(graph: Graph) -> dict[str, int]:
    stamps = int(np.count_nonzero(np.diff(graph.ticks))) + bool(graph.n_events)
    sizes = {"events": graph.n_events, "nodes": graph.n_nodes, "edges": graph.n_edges}
    return sizes | {"time_stamps": stamps}


def time_span(graph: Graph) -> tuple[Decimal, Decimal]:
    last = graph.ticks[-1] if graph.end_ticks is None else graph.end_ticks.max()
    unit = Decimal(10) ** -graph.clock.decimals
    return int(graph.ticks[0]) * unit, int(last) * unit


def save_graph(graph: Graph, path: Path) -> None:
    fields = {name: getattr(graph, name) for name in graph.__dataclass_fields__}
    arrays: dict[str, Any] = {k: v for k, v in fields.items() if isinstance(v, np.ndarray)}
    rest = json.dumps({name: fields[name] for name in fields if name not in arrays})
    with replacing(path) as partial, partial.open("wb") as stream:
        np.savez(stream, rest=np.frombuffer(rest.encode(), np.uint8), **arrays)


def load_graph(path: Path | str) -> Graph:
    with np.load(path) as stored:
        arrays = dict(stored)
    rest = json.loads(arrays.pop("rest").tobytes())
    return Graph(**rest | {"clock": Clock(*rest["clock"])}, **arrays)
