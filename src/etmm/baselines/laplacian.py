"""The spectrum behind the Weighted Laplacian distance."""

import numpy as np
from scipy.linalg import eigvalsh

from etmm.baselines.aggregate import weights
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.support import limits
from etmm.support.errors import UndefinedError


def describe(graph: Graph, settings: Settings, threads: int) -> list[float]:
    """The eigenvalues of D − W, ascending."""
    if graph.n_nodes > limits.SPECTRUM_NODES:
        raise UndefinedError(
            f"a dense spectrum of {graph.n_nodes} nodes needs {8 * graph.n_nodes**2 / 1e9:.1f} GB; "
            f"the limit is {limits.SPECTRUM_NODES} nodes"
        )
    matrix = weights(graph, settings)
    by_degree = settings.laplacian_diagonal == "degree"
    laplacian = (-matrix).astype(np.float64).toarray(order="F")
    np.fill_diagonal(laplacian, np.diff(matrix.indptr) if by_degree else matrix.sum(axis=1))
    return list(eigvalsh(laplacian, overwrite_a=True, check_finite=False).tolist())
