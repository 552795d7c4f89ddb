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


def weights(stars: Snapshots) -> Sparse:
    """For each edge, the number of snapshots that hold it."""
    rows = stars.star_start[stars.ego_start]
    shape = (stars.n_nodes, stars.n_nodes)
    matrix = scipy.sparse.csr_array(
        (np.ones(len(stars.neighbours), np.int32), stars.neighbours, rows), shape, copy=True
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


def snapshot_clustering(stars: Snapshots) -> float:
    """The mean over snapshots of their nodes' mean clustering coefficient."""
    degrees = np.diff(stars.star_start)
    closed_paths = []
    for rows, two_steps in two_step_blocks(graph_of_stars(stars)):
        closed_paths.append(two_steps.multiply(rows).sum(axis=1))
    clustering = np.concatenate(closed_paths) / np.maximum(degrees * (degrees - 1), 1)
    active_nodes = np.bincount(stars.star_snapshot)
    sums = np.bincount(stars.star_snapshot, clustering)
    is_busy = active_nodes > 0
    return float(np.mean(sums[is_busy] / active_nodes[is_busy]))


def graph_of_stars(stars: Snapshots) -> Sparse:
    """All snapshots side by side, as one graph whose nodes are the stars."""
    snapshots, _, neighbours = stars.contacts()
    star_egos = np.repeat(np.arange(stars.n_nodes), np.diff(stars.ego_start))
    star_names = star_egos * stars.length + stars.star_snapshot  # ascending
    neighbour_stars = star_names.searchsorted(neighbours * np.int64(stars.length) + snapshots)
    shape = (len(star_names), len(star_names))
    ones = np.ones(len(neighbour_stars))
    return scipy.sparse.csr_array((ones, neighbour_stars, stars.star_start), shape)


def count_triangles(matrix: Sparse) -> int:
    """Each is six closed paths of three steps."""
    closed_paths = 0
    for rows, two_steps in two_step_blocks(matrix):
        closed_paths += int(two_steps.multiply(rows).sum())
    return closed_paths // 6
