"""The paper's step (ii): which static shapes the aggregate graph has more of than by chance."""

import numpy as np

from etmm.baselines.aggregate import Sparse, adjacency, count_triangles
from etmm.core.graph import Graph, numbered_by_name
from etmm.core.motif_test import passes_test
from etmm.core.rewiring import Rewirer
from etmm.core.settings import Settings

_REWIRINGS = 100
_SWAPS_PER_EDGE = 10


def frequent_shapes(graph: Graph, settings: Settings) -> list[str]:
    """`pair`, which is never filtered, and those of `wedge` and `triangle` that pass the test."""
    graph = numbered_by_name(graph)
    matrix = adjacency(graph.sources, graph.targets, graph.n_nodes)
    edges = np.column_stack(matrix.nonzero())
    edges = edges[edges[:, 0] < edges[:, 1]]

    def count_rewired(replicate: int) -> tuple[int, int]:
        rewirer = Rewirer(edges, graph.n_nodes, np.random.default_rng([settings.seed, replicate]))
        rewirer.swap(_SWAPS_PER_EDGE * len(edges))
        low, high = rewirer.edges().T
        return _count_shapes(adjacency(low, high, graph.n_nodes))

    observed = _count_shapes(matrix)
    nulls = np.array([count_rewired(replicate) for replicate in range(_REWIRINGS)])
    totals = nulls.sum(axis=0).tolist()
    counts_against = nulls > observed if settings.ties == "ignored" else nulls >= observed
    against = counts_against.sum(axis=0).tolist()
    wedges_pass, triangles_pass = passes_test(observed, totals, against, _REWIRINGS, settings)
    shapes = ["pair"]
    if wedges_pass:
        shapes.append("wedge")
    if triangles_pass:
        shapes.append("triangle")
    return shapes


def _count_shapes(matrix: Sparse) -> tuple[int, int]:
    """Open wedges, and triangles."""
    degree = np.diff(matrix.indptr).astype(np.int64)
    wedges = int((degree * (degree - 1) // 2).sum())
    triangles = count_triangles(matrix)
    return wedges - 3 * triangles, triangles
