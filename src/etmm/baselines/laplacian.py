"""The spectrum behind the Weighted Laplacian distance."""

import numpy as np
from scipy.linalg import eigvalsh

from etmm.baselines.aggregate import Sparse
from etmm.core.settings import Settings
from etmm.support import limits
from etmm.support.errors import UndefinedError


def spectrum(matrix: Sparse, settings: Settings) -> list[float]:
    """The eigenvalues of D − W, ascending."""
    if (nodes := matrix.shape[0]) > limits.SPECTRUM_NODES:
        raise UndefinedError(
            f"a dense spectrum of {nodes} nodes needs {8 * nodes**2 / 1e9:.1f} GB; "
            f"the limit is {limits.SPECTRUM_NODES} nodes"
        )
    by_degree = settings.laplacian_diagonal == "degree"
    laplacian = (-matrix).astype(np.float64).toarray(order="F")
    np.fill_diagonal(laplacian, np.diff(matrix.indptr) if by_degree else matrix.sum(axis=1))
    return list(eigvalsh(laplacian, overwrite_a=True, check_finite=False).tolist())
