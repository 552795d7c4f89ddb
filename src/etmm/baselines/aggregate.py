"""The static graph under a temporal one, as a sparse matrix."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import scipy.sparse

from etmm.core.graph import Array
from etmm.core.snapshots import Snapshots
from etmm.support.errors import UndefinedError

Sparse = Any
_PATHS_AT_ONCE = 1 << 24


def adjacency(sources: Array, targets: Array, n_nodes: int) -> Sparse:
    """The simple undirected graph of these pairs."""
    if not len(sources):
        raise UndefinedError("the graph has no events")
    pairs = scipy.sparse.coo_array(
        (np.ones(len(sources), bool), (sources, targets)), (n_nodes, n_nodes)
    ).tocsr()
    return (pairs + pairs.T).astype(np.int32)


def weights(cells: Snapshots) -> Sparse:
    """For each edge, the number of snapshots that hold it."""
    rows = cells.cell_start[cells.ego_start]
    shape = (cells.n_nodes, cells.n_nodes)
    matrix = scipy.sparse.csr_array(
        (np.ones(len(cells.neighbours), np.int32), cells.neighbours, rows), shape, copy=True
    )
    matrix.sum_duplicates()
    return matrix


def two_step_blocks(matrix: Sparse) -> Iterator[tuple[Sparse, Sparse]]:
    """Blocks of rows of A and of A², small enough that a hub cannot fill the memory."""
    paths = np.cumsum(matrix @ np.diff(matrix.indptr).astype(np.int64))
    cuts = np.flatnonzero(np.diff(paths // _PATHS_AT_ONCE)) + 1
    for begin, end in pairwise([0, *cuts, matrix.shape[0]]):
        rows = matrix[begin:end]
        yield rows, rows @ matrix


def snapshot_clustering(cells: Snapshots) -> float:
    """The mean over snapshots of their nodes' mean clustering coefficient."""
    degrees = np.diff(cells.cell_start)
    closed_paths = []
    for rows, two_steps in two_step_blocks(graph_of_cells(cells)):
        closed_paths.append(two_steps.multiply(rows).sum(axis=1))
    clustering = np.concatenate(closed_paths) / np.maximum(degrees * (degrees - 1), 1)
    active_nodes = np.bincount(cells.cell_snapshot)
    sums = np.bincount(cells.cell_snapshot, clustering)
    is_busy = active_nodes > 0
    return float(np.mean(sums[is_busy] / active_nodes[is_busy]))


def graph_of_cells(cells: Snapshots) -> Sparse:
    """All snapshots side by side, as one graph whose nodes are the cells."""
    snapshots, _, neighbours = cells.contacts()
    cell_egos = np.repeat(np.arange(cells.n_nodes), np.diff(cells.ego_start))
    cell_names = cell_egos * cells.length + cells.cell_snapshot  # ascending
    neighbour_cells = cell_names.searchsorted(neighbours * np.int64(cells.length) + snapshots)
    shape = (len(cell_names), len(cell_names))
    ones = np.ones(len(neighbour_cells))
    return scipy.sparse.csr_array((ones, neighbour_cells, cells.cell_start), shape)


def count_triangles(matrix: Sparse) -> int:
    """Each is six closed paths of three steps."""
    closed_paths = 0
    for rows, two_steps in two_step_blocks(matrix):
        closed_paths += int(two_steps.multiply(rows).sum())
    return closed_paths // 6
