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
    """NetSimile's seven, each by node. A node's egonet is itself and its neighbours."""
    degree = np.diff(matrix.indptr).astype(np.float64)
    triangles_by_block, two_steps_away_by_block = [], []
    for rows, two_steps in two_step_blocks(matrix):
        back_in_egonet = two_steps.multiply(rows)
        triangles_by_block.append(back_in_egonet.sum(axis=1) / 2)
        two_steps_away_by_block.append(np.diff(two_steps.indptr) - np.diff(back_in_egonet.indptr))
    triangles = np.concatenate(triangles_by_block)
    clustering = 2 * triangles / np.maximum(degree * (degree - 1), 1)
    neighbour_degrees = matrix @ degree
    edges_in_egonet = degree + triangles
    edges_leaving_egonet = neighbour_degrees - degree - 2 * triangles
    # Two steps also lead back to the node itself.
    nodes_beside_egonet = np.concatenate(two_steps_away_by_block) - 1.0
    return [
        degree,
        clustering,
        neighbour_degrees / degree,
        matrix @ clustering / degree,
        edges_in_egonet,
        edges_leaving_egonet,
        nodes_beside_egonet,
    ]


def _summarise(features: list[Array]) -> list[float]:
    return [statistic for feature in features for statistic in _five_statistics(feature)]


def _five_statistics(feature: Array) -> list[float]:
    """Mean, median, standard deviation, skewness and excess kurtosis."""
    mean, median, deviation = float(feature.mean()), float(np.median(feature)), float(feature.std())
    if deviation <= _NOISE * mean:
        return [mean, median, 0.0, 0.0, 0.0]
    standard = (feature - mean) / deviation
    squares = standard * standard
    skewness = _without_noise((squares * standard).mean())
    kurtosis = _without_noise((squares * squares).mean() - 3)
    return [mean, median, deviation, skewness, kurtosis]


def _without_noise(moment: float) -> float:
    return float(moment) if abs(moment) > _NOISE else 0.0
