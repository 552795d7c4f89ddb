"""How sure the distance by all signatures is."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from etmm.comparing.clusters import Sample
from etmm.comparing.profiles import Profiles, Sparse
from etmm.comparing.sides import Side
from etmm.core.graph import Array
from etmm.core.settings import ERRORS_IN_AN_INTERVAL
from etmm.support.errors import UndefinedError, log
from etmm.support.tables import Table
from etmm.support.threads import with_progress

COLUMNS = ("a", "b", "distance", "noise", "low", "high")
_CELLS_AT_ONCE = 4_000_000


def interval(distances: Array, noise: Array, variances: Array) -> tuple[Array, Array]:
    """Noise only ever adds to a distance, so the interval reaches further down than up."""
    margins = ERRORS_IN_AN_INTERVAL * np.sqrt(variances)
    return np.maximum(distances - noise - margins, 0), np.minimum(distances + margins, 1)


def errors_between(logs: Sequence[Side]) -> Table:
    """A row for each pair. One with a log that is too small has a distance, but no errors."""
    profiles = Profiles.of_logs(side.sample.profiles.by_signature() for side in logs)
    units = csr_array(profiles.units().T)  # signatures × logs

    noise, variances = np.full(len(logs), np.nan), np.full((len(logs), len(logs)), np.nan)
    for row, side in enumerate(with_progress(logs, len(logs), "errors")):
        try:
            side.fewest_clusters()
        except UndefinedError as reason:
            log.warning("%s", reason)
            continue
        noise[row] = side.sample.noise()[0]
        own = [profiles.column_of[signature] for signature in side.sample.profiles.signatures]
        variances[row] = _variances(side.sample, units[own])

    firsts, seconds = np.triu_indices(len(logs), 1)
    distances = profiles.distances()[firsts, seconds]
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
