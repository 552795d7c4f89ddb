"""The spectrum behind the Weighted Laplacian distance."""

import numpy as np
from scipy.linalg import eigvalsh

from etmm.baselines.aggregate import Sparse
from etmm.core.settings import Settings
from etmm.support import limits
from etmm.support.errors import UndefinedError


def spectrum(weights: Sparse, settings: Settings) -> list[float]:
    """The eigenvalues of D − W, ascending."""
    nodes = weights.shape[0]
    if nodes > limits.SPECTRUM_NODES:
        raise UndefinedError(
            f"a dense spectrum of {nodes} nodes needs {8 * nodes**2 / 1e9:.1f} GB; "
            f"the limit is {limits.SPECTRUM_NODES} nodes"
        )
    laplacian = (-weights).astype(np.float64).toarray(order="F")
    if settings.laplacian_diagonal == "degree":
        np.fill_diagonal(laplacian, np.diff(weights.indptr))
    else:
        np.fill_diagonal(laplacian, weights.sum(axis=1))
    return list(eigvalsh(laplacian, overwrite_a=True, check_finite=False).tolist())
