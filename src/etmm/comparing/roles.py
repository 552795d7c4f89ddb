"""Which motifs the egos of each role show."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import vstack

from etmm.comparing.matrix import Matrix
from etmm.comparing.metrics import cosine
from etmm.comparing.profiles import Profiles, cosine_distances
from etmm.core.graph import Array
from etmm.support.errors import UndefinedError

_CELLS_AT_ONCE = 1 << 17  # so that they stay in the processor's cache
_ROUNDING = 1e-12


class RoleTest(NamedTuple):
    a: str
    b: str
    distance: float
    p_value: float
    q_value: float


class RoleProfiles:
    """For each role, the counts of a dataset's motifs, summed over the egos that have the role."""

    def __init__(self, by_ego: Profiles, roles: Sequence[str], motifs: Collection[str]) -> None:
        """`by_ego` has a row for each node, and `roles` has each node's role."""
        self._motifs = [signature for signature in by_ego.signatures if signature in motifs]
        motifs_by_ego, role_by_ego = by_ego.select(self._motifs), np.array(roles, object)
        self._egos, self._totals = {}, {}
        for role in sorted(set(roles)):
            of_role = motifs_by_ego.rows(np.flatnonzero(role_by_ego == role))
            self._egos[role], self._totals[role] = of_role.counts, of_role.totals.tolist()

    def rows(self) -> Iterator[tuple[str, int, str, int, float]]:
        """Role, its nodes, signature, count and share."""
        for role, counts in self._totals.items():
            total = sum(counts) or 1
            for signature, count in zip(self._motifs, counts, strict=True):
                yield role, self._egos[role].shape[0], signature, count, count / total

    def distances(self) -> Matrix:
        def between(a: str, b: str) -> float:
            for role in (a, b):
                if not any(self._totals[role]):
                    raise UndefinedError(f"{role} shows no motif")
            return cosine(self._totals[a], self._totals[b])

        return Matrix.of(self._totals, between)

    def tests(self, deals: int, seed: int) -> list[RoleTest]:
        """The q-values are Benjamini and Hochberg's, over the pairs that have a distance."""
        from scipy.stats import false_discovery_control  # slow to load, and many logs have no roles

        tested = list(self._p_values(deals, seed))
        p_values = np.array([p_value for *_, p_value in tested])
        q_values, is_defined = p_values.copy(), ~np.isnan(p_values)
        q_values[is_defined] = false_discovery_control(p_values[is_defined])
        return [RoleTest(*row, q) for row, q in zip(tested, q_values.tolist(), strict=True)]

    def _p_values(self, deals: int, seed: int) -> Iterator[tuple[str, str, float, float]]:
        """Each pair of roles, its distance, and how often a new deal is as far apart."""
        distances = self.distances()
        for number, (a, b) in enumerate(combinations(self._egos, 2)):
            distance = distances[a, b]
            if math.isnan(distance):
                yield a, b, distance, math.nan
                continue
            # A deal that leaves one side without a motif has no distance, and is not nearer.
            nearer = 0
            for dealt in self._dealt_distances(a, b, deals, np.random.default_rng([seed, number])):
                nearer += int(np.count_nonzero(dealt < distance - _ROUNDING))
            yield a, b, distance, (1 + deals - nearer) / (1 + deals)

    def _dealt_distances(
        self, a: str, b: str, deals: int, rng: np.random.Generator
    ) -> Iterator[Array]:
        """In batches, the distance after each random deal of the two roles' egos."""
        motifs_by_egos = vstack([self._egos[a], self._egos[b]], dtype=float).T
        both_sides = motifs_by_egos.sum(axis=1)
        is_on_side_a = np.arange(motifs_by_egos.shape[1]) < self._egos[a].shape[0]
        at_once = max(1, _CELLS_AT_ONCE // max(motifs_by_egos.shape))
        for done in range(0, deals, at_once):
            hands = np.tile(is_on_side_a, (min(at_once, deals - done), 1))
            side_a = motifs_by_egos @ rng.permuted(hands, axis=1).T
            side_b = both_sides[:, None] - side_a
            squares = _column_dots(side_a, side_a), _column_dots(side_b, side_b)
            yield cosine_distances(_column_dots(side_a, side_b), *squares)


def _column_dots(a: Array, b: Array) -> Any:
    return np.einsum("ij,ij->j", a, b)
