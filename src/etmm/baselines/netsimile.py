"""NetSimile (Berlingerio et al. 2012), and the paper's variant with a temporal feature."""

import numpy as np

from etmm.baselines.aggregate import Sparse, adjacency, two_step_blocks
from etmm.core.graph import Array, Graph

# Canberra weighs 1e-16 against 0 as heavily as 1 against 0, so rounding noise must become 0.
_NOISE = 1e-12


def describe(graph: Graph) -> list[float]:
    return _summarise(node_features(adjacency(graph.sources, graph.targets, graph.n_nodes)))


def describe_weights(weights: Sparse) -> list[float]:
    return _summarise([weights.sum(axis=1)])


def node_features(matrix: Sparse) -> list[Array]:
    degree = np.diff(matrix.indptr).astype(np.float64)
    closed, near = [], []
    for rows, two_steps in two_step_blocks(matrix):
        shared = two_steps.multiply(rows)
        closed.append(shared.sum(axis=1) / 2)
        near.append(np.diff(two_steps.indptr) - np.diff(shared.indptr))
    triangles = np.concatenate(closed)
    clustering = 2 * triangles / np.maximum(degree * (degree - 1), 1)
    neighbour_degrees = matrix @ degree
    return [
        degree,
        clustering,
        neighbour_degrees / degree,
        matrix @ clustering / degree,
        degree + triangles,
        neighbour_degrees - degree - 2 * triangles,
        np.concatenate(near) - 1.0,  # two steps also lead back to the node itself
    ]


def _summarise(features: list[Array]) -> list[float]:
    """Mean, median, standard deviation, skewness and excess kurtosis of each feature."""
    summary = []
    for feature in features:
        mean, deviation = feature.mean(), feature.std()
        shape = [0.0, 0.0, 0.0]
        if deviation > _NOISE * mean:
            standard = (feature - mean) / deviation
            squares = standard * standard
            moments = [(squares * standard).mean(), (squares * squares).mean() - 3]
            shape = [deviation, *(moment if abs(moment) > _NOISE else 0 for moment in moments)]
        summary += [float(value) for value in (mean, np.median(feature), *shape)]
    return summary
