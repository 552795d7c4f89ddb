"""Events from a list of snapshots."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from etmm.core.events import Events
from etmm.core.graph import Graph, build_graph
from etmm.reading.frames import id_text
from etmm.support.errors import InputError, log, plural
from etmm.support.shapes import within


class _Layer(NamedTuple):
    edges: list[Any]
    is_directed: bool | None  # None for a list of edges, which does not say


def graph_from_snapshots(snapshots: Any) -> Graph:
    is_one_snapshot = hasattr(snapshots, "edges") or getattr(snapshots, "ndim", 3) != 3
    if is_one_snapshot or not _is_list(snapshots):
        raise InputError(f"snapshots must be a list of them, not {type(snapshots).__name__}")
    number_of: dict[Any, int] = {}
    layers = []
    for edges in _edges_by_snapshot(snapshots):
        ends = [node for edge in edges for node in edge]
        for node in ends:
            number_of.setdefault(node, len(number_of))
        layers.append(np.array([number_of[node] for node in ends], np.int64).reshape(-1, 2))
    if not layers:
        raise InputError("the list of snapshots is empty")
    names = [id_text(node) for node in number_of]
    repeated = [name for name, nodes in Counter(names).items() if nodes > 1]
    if repeated:
        raise InputError(f"two nodes are both {repeated[0]!r} as text, and ids are text")
    sources, targets = np.concatenate(layers).T
    times = np.repeat(np.arange(len(layers)), [len(layer) for layer in layers])
    graph = build_graph(names, Events(sources, targets, times))
    if not graph.n_events:
        raise InputError("every snapshot is empty")
    _mention_losses(graph, len(layers))
    return graph


def _edges_by_snapshot(snapshots: Iterable[Any]) -> list[list[Any]]:
    """Beside a directed snapshot, an undirected edge runs both ways."""
    layers = []
    for time, snapshot in enumerate(snapshots):
        with within(f"snapshot {time}"):
            layers.append(_layer(snapshot))
    if any(layer.is_directed for layer in layers):
        for layer in layers:
            if layer.is_directed is False:
                layer.edges.extend([(b, a) for a, b in layer.edges if a != b])
    return [layer.edges for layer in layers]


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | Mapping)


def _is_node(value: Any) -> bool:
    return value is not None and isinstance(value, Hashable) and value == value  # NaN is not


def _layer(snapshot: Any) -> _Layer:
    if hasattr(snapshot, "is_directed"):
        return _Layer(list(snapshot.edges()), snapshot.is_directed())
    if hasattr(snapshot, "ndim"):
        return _layer_of_matrix(snapshot if hasattr(snapshot, "nnz") else np.asarray(snapshot))
    if not _is_list(snapshot):
        raise InputError(f"expected a graph, edges or a matrix, not {type(snapshot).__name__}")
    edges = list(snapshot)
    for edge in edges:
        is_pair = isinstance(edge, tuple | list | set | frozenset | np.ndarray) and len(edge) == 2
        if not is_pair or not all(_is_node(node) for node in edge):
            raise InputError(f"{edge!r} is not a pair of nodes")
    return _Layer(edges, None)


def _layer_of_matrix(matrix: Any) -> _Layer:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf" or (matrix != matrix).sum():
        raise InputError("an adjacency matrix must hold numbers, and no NaN")
    is_directed = bool(((matrix != 0) != (matrix != 0).T).sum())
    entries = np.column_stack(matrix.nonzero()).tolist()
    return _Layer([(a, b) for a, b in entries if is_directed or a <= b], is_directed)


def _mention_losses(graph: Graph, length: int) -> None:
    """A graph holds contacts alone, so it cannot begin or end with a snapshot that has none."""
    if graph.self_loops:
        log.warning("dropped %s", plural(graph.self_loops, "self-loop"))
    first_to_last = int(graph.ticks[-1] - graph.ticks[0]) + 1
    at_the_ends = length - first_to_last
    if at_the_ends:
        log.warning("lost %s at the start or the end", plural(at_the_ends, "empty snapshot"))
