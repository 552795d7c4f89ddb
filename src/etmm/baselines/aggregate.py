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
    degree, snapshot = np.diff(cells.cell_start), cells.cell_snapshot.astype(np.int64)
    # One graph on all cells, in which each snapshot is a component.
    keys = np.repeat(np.arange(cells.n_nodes), np.diff(cells.ego_start)) * cells.length + snapshot
    met = keys.searchsorted(cells.neighbours * np.int64(cells.length) + np.repeat(snapshot, degree))
    matrix = scipy.sparse.csr_array((np.ones(len(met)), met, cells.cell_start), (len(keys),) * 2)
    closed = [two.multiply(rows).sum(axis=1) for rows, two in two_step_blocks(matrix)]
    clustering = np.concatenate(closed) / np.maximum(degree * (degree - 1), 1)
    sizes = np.bincount(snapshot)
    return float(np.mean(np.bincount(snapshot, clustering)[sizes > 0] / sizes[sizes > 0]))
