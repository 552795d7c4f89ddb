"""Events from a list of snapshots."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from etmm.core.graph import Graph, build_graph
from etmm.reading.frames import id_text
from etmm.support.errors import InputError, log, plural
from etmm.support.shapes import within


def graph_from_snapshots(snapshots: Any) -> Graph:
    is_one = hasattr(snapshots, "edges") or getattr(snapshots, "ndim", 3) != 3
    if is_one or isinstance(snapshots, str | Mapping) or not isinstance(snapshots, Iterable):
        raise InputError(f"snapshots must be a list of them, not {type(snapshots).__name__}")
    number_of: dict[Any, int] = {}
    layers = []
    for time, snapshot in enumerate(snapshots):
        with within(f"snapshot {time}"):
            ends = [number_of.setdefault(n, len(number_of)) for e in _edges(snapshot) for n in e]
        layers.append(np.array(ends, np.int64).reshape(-1, 2))
    if not layers:
        raise InputError("the list of snapshots is empty")
    names = list(map(id_text, number_of))
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(f"two nodes are both {twice!r} as text, and ids are text")
    sources, targets = np.concatenate(layers).T
    times = np.repeat(np.arange(len(layers)), list(map(len, layers)))
    graph = build_graph(names, sources, targets, times)
    if not graph.n_events:
        raise InputError("every snapshot is empty")
    _mention_losses(graph, len(layers))
    return graph


def _edges(snapshot: Any) -> list[Any]:
    if hasattr(snapshot, "is_directed"):
        if snapshot.is_directed():
            raise InputError("the graph is directed, and snapshots are not; use to_undirected()")
        return list(snapshot.edges())
    if hasattr(snapshot, "ndim"):
        return _edges_of_matrix(snapshot if hasattr(snapshot, "nnz") else np.asarray(snapshot))
    if isinstance(snapshot, str | Mapping) or not isinstance(snapshot, Iterable):
        raise InputError(f"expected a graph, edges or a matrix, not {type(snapshot).__name__}")
    edges = list(snapshot)
    for edge in edges:
        is_pair = isinstance(edge, tuple | list | set | frozenset | np.ndarray) and len(edge) == 2
        if not is_pair or any(n is None or n != n or not isinstance(n, Hashable) for n in edge):
            raise InputError(f"{edge!r} is not a pair of nodes")
    return edges


def _edges_of_matrix(matrix: Any) -> list[Any]:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    if matrix.dtype.kind not in "biuf" or (matrix != matrix).sum():
        raise InputError("an adjacency matrix must hold numbers, and no NaN")
    if ((matrix != 0) != (matrix != 0).T).sum():
        raise InputError("the matrix is not symmetric: it is directed, and snapshots are not")
    return [(a, b) for a, b in np.column_stack(matrix.nonzero()).tolist() if a <= b]


def _mention_losses(graph: Graph, length: int) -> None:
    first, last = int(graph.ticks[0]), int(graph.ticks[-1])
    if graph.self_loops:
        log.warning("dropped %s", plural(graph.self_loops, "self-loop"))
    if outer := length - 1 - last + first:
        log.warning("lost %s at the start or the end", plural(outer, "empty snapshot"))
    if inner := last - first - np.count_nonzero(np.diff(graph.ticks)):
        many = plural(inner, "empty snapshot")
        log.warning("%s in between will be lost under slicing='events', but not 'grid'", many)
