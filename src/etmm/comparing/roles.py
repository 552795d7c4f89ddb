"""Which motifs each kind of node shows, as an ego."""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
from scipy.sparse import vstack

from etmm.comparing.matrix import Matrix
from etmm.comparing.metrics import cosine
from etmm.core.graph import Array
from etmm.support.errors import UndefinedError

_CELLS_AT_ONCE = 1 << 17  # so that they stay in the processor's cache
_ROUNDING = 1e-12
_dots = partial(np.einsum, "ij,ij->j")


class RoleProfiles:
    def __init__(
        self, signatures: Sequence[str], by_ego: Any, roles: Sequence[str], motifs: Collection[str]
    ) -> None:
        """`by_ego` is a sparse array of nodes × signatures, and `roles` has each node's."""
        kept = [column for column, signature in enumerate(signatures) if signature in motifs]
        self._motifs, counts = [signatures[column] for column in kept], by_ego[:, kept]
        given = np.array(roles, object)
        self._egos = {role: counts[np.flatnonzero(given == role)] for role in sorted(set(roles))}
        self._totals = {role: egos.sum(axis=0).tolist() for role, egos in self._egos.items()}

    def rows(self) -> Iterator[tuple[str, int, str, int, float]]:
        """Role, its nodes, signature, count and share."""
        for role, counts in self._totals.items():
            total, nodes = sum(counts) or 1, self._egos[role].shape[0]
            for signature, count in zip(self._motifs, counts, strict=True):
                yield role, nodes, signature, count, count / total

    def distances(self) -> Matrix:
        def between(a: str, b: str) -> float:
            for role in (a, b):
                if not any(self._totals[role]):
                    raise UndefinedError(f"{role} shows no motif")
            return cosine(self._totals[a], self._totals[b])

        return Matrix.of(self._totals, between)

    def tests(self, deals: int, seed: int) -> Iterator[tuple[str, str, float, float]]:
        """Each pair of roles, its distance, and how often a new deal is as far apart."""
        distances = self.distances()
        for number, (a, b) in enumerate(combinations(self._egos, 2)):
            p_value = distance = distances[a, b]
            if not math.isnan(distance):
                dealt = self._dealt(a, b, deals, np.random.default_rng([seed, number]))
                # A deal that leaves one side without a motif counts against the roles.
                nearer = sum(np.count_nonzero(each < distance - _ROUNDING) for each in dealt)
                p_value = (1 + deals - int(nearer)) / (1 + deals)
            yield a, b, distance, p_value

    def _dealt(self, a: str, b: str, deals: int, rng: np.random.Generator) -> Iterator[Array]:
        egos = vstack([self._egos[a], self._egos[b]], dtype=float).T
        both, sides = egos.sum(axis=1), np.arange(egos.shape[1]) < self._egos[a].shape[0]
        at_once = max(1, _CELLS_AT_ONCE // max(len(sides), len(both)))
        for done in range(0, deals, at_once):
            hands = rng.permuted(np.tile(sides, (min(at_once, deals - done), 1)), axis=1)
            one = egos @ hands.T
            other = both[:, None] - one
            with np.errstate(invalid="ignore"):
                yield 1 - _dots(one, other) / np.sqrt(_dots(one, one) * _dots(other, other))
