"""How sure the distance by all signatures is."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from etmm.comparing.metrics import one_minus_cosine
from etmm.comparing.profiles import Profiles
from etmm.comparing.sides import Side
from etmm.core.graph import Array
from etmm.core.settings import ERRORS_IN_AN_INTERVAL
from etmm.egocentric.clusters import Sample, Sparse
from etmm.support.errors import UndefinedError, log
from etmm.support.tables import Table

COLUMNS = ("a", "b", "distance", "noise", "low", "high")
_CELLS_AT_ONCE = 4_000_000


def interval(distances: Array, noise: Array, variances: Array) -> tuple[Array, Array]:
    """Noise only ever adds to a distance, so the interval reaches further down than up."""
    margins = ERRORS_IN_AN_INTERVAL * np.sqrt(variances)
    return np.maximum(distances - noise - margins, 0), np.minimum(distances + margins, 1)


def errors_between(logs: Sequence[Side]) -> Table:
    """A row for each pair. One with a log that is too small has a distance, but no errors."""
    profiles = Profiles()
    columns = [profiles.add(side.sample.totals()) for side in logs]
    counts = profiles.counts()
    products = (counts @ counts.T).toarray()
    units = csr_array(counts.T / np.sqrt(np.maximum(products.diagonal(), 1)))  # signatures × logs

    noise, variances = np.full(len(logs), np.nan), np.full(products.shape, np.nan)
    for row, side in enumerate(logs):
        try:
            side.fewest_clusters()
        except UndefinedError as reason:
            log.warning("%s", reason)
            continue
        noise[row] = side.sample.noise()[0]
        variances[row] = _variances(side.sample, units[columns[row]])

    firsts, seconds = np.triu_indices(len(logs), 1)
    dots = products.tolist()  # as Python's integers, which cannot overflow
    distances = np.full(len(firsts), np.nan)
    for row, (a, b) in enumerate(zip(firsts, seconds, strict=True)):
        if dots[a][a] and dots[b][b]:
            distances[row] = one_minus_cosine(dots[a][b], dots[a][a], dots[b][b])
    joint_noise = noise[firsts] + noise[seconds]
    bounds = interval(distances, joint_noise, (variances + variances.T)[firsts, seconds])
    names = [[logs[a].name for a in firsts.tolist()], [logs[b].name for b in seconds.tolist()]]
    numbers = [column.tolist() for column in (distances, joint_noise, *bounds)]
    return dict(zip(COLUMNS, names + numbers, strict=True))


def _variances(sample: Sample, others: Sparse) -> Array:
    """`others` has the unit vectors, by this sample's signatures. A few at a time save memory."""
    step = max(1, _CELLS_AT_ONCE // max(sample.most_clusters(), others.shape[0]))

    def against(some: Array) -> Array:
        return np.asarray(sample.distance_variances(lambda clusters: clusters.counts @ some)[0])

    blocks = (others[:, first : first + step] for first in range(0, others.shape[1], step))
    return np.concatenate([against(block.toarray()) for block in blocks])
