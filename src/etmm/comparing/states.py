"""Grouping the stretches of a log into a few states, by their counts."""

import numpy as np
from scipy.cluster.hierarchy import fcluster, ward
from scipy.sparse import csc_array
from scipy.spatial.distance import squareform

from etmm.comparing.profiles import Profiles
from etmm.core.graph import Array

_MOST_STATES = 6
_SMALLEST_STATE = 3  # stretches
_COMMON = 0.05  # of the rows: a column in more is multiplied faster as a dense one
_ROUNDING = 1e-12


def states_of(stretches: Profiles, is_unusual: Array) -> Array:
    """A number from 1 for each row: by falling size, and then by first appearance."""
    distances = _between_unit_vectors(stretches)
    tree = ward(squareform(distances, checks=False))
    groupings = []
    for n_states in range(2, _MOST_STATES + 1):
        groups = _by_falling_size(fcluster(tree, n_states, "maxclust") - 1)
        if _are_borne_out(groups, is_unusual):
            groupings.append(groups)
    if not groupings:
        return np.ones(len(is_unusual), np.int64)
    return max(groupings, key=lambda groups: _mean_silhouette(distances, groups)) + 1


def _by_falling_size(groups: Array) -> Array:
    _, firsts, sizes = np.unique(groups, return_index=True, return_counts=True)
    return np.asarray(np.argsort(np.lexsort((firsts, -sizes)))[groups])


def _are_borne_out(groups: Array, is_unusual: Array) -> bool:
    """Whether no group is a stray stretch or two, and all but the largest have an unusual one."""
    sizes, n_unusual = np.bincount(groups), np.bincount(groups, weights=is_unusual)
    return bool(sizes.min() >= _SMALLEST_STATE and np.all(n_unusual[1:] > 0))


def _between_unit_vectors(stretches: Profiles) -> Array:
    """Euclidean distances, from the dot products, as the vectors are long and mostly zeros."""
    units = csc_array(stretches.units())
    is_common = np.diff(units.indptr) > _COMMON * units.shape[0]
    common, rare = units[:, is_common].toarray(), units[:, ~is_common]
    squares = 2 - 2 * (common @ common.T + rare @ rare.T)
    squares[squares < _ROUNDING] = 0
    return np.asarray(np.sqrt(squares, out=squares))


def _mean_silhouette(distances: Array, groups: Array) -> float:
    sizes, rows = np.bincount(groups), np.arange(len(groups))
    if len(sizes) == 1:
        return 0.0
    to_groups = distances @ (groups[:, None] == np.arange(len(sizes)))
    within = to_groups[rows, groups] / np.maximum(sizes[groups] - 1, 1)
    to_groups[rows, groups] = np.inf
    nearest = (to_groups / sizes).min(axis=1)
    scores = (nearest - within) / np.maximum(np.maximum(nearest, within), _ROUNDING)
    return float(np.where(sizes[groups] > 1, scores, 0).mean())
