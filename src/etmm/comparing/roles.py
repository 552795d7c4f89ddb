"""Which motifs each kind of node shows, as an ego."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array

from etmm.comparing.matrix import Matrix
from etmm.comparing.metrics import cosine
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows, count_by_ego
from etmm.egocentric.labelling import label_nodes
from etmm.support.errors import UndefinedError


@dataclass(frozen=True)
class RoleProfiles:
    sizes: dict[str, int]
    counts: dict[str, dict[str, int]]  # by role, then motif

    def rows(self) -> Iterator[tuple[str, int, str, int, float]]:
        """Role, its nodes, signature, count and share."""
        for role, counts in self.counts.items():
            total = sum(counts.values()) or 1
            yield from ((role, self.sizes[role], s, n, n / total) for s, n in counts.items())

    def distances(self) -> Matrix:
        def between(a: str, b: str) -> float:
            for role in (a, b):
                if not any(self.counts[role].values()):
                    raise UndefinedError(f"{role} shows no motif")
            return cosine(list(self.counts[a].values()), list(self.counts[b].values()))

        return Matrix.of(self.counts, between)


def role_profiles(
    graph: Graph, settings: Settings, labels: Mapping[str, str], motifs: Collection[str]
) -> RoleProfiles:
    """The per-ego counts of `motifs`, summed over the nodes of each label."""
    names, by_ego = count_by_ego(Windows.of(graph, settings), max(settings.gamma, 1))
    given = label_nodes(graph.nodes, labels)
    sizes = dict(sorted(Counter(given).items()))
    row_of = {role: row for row, role in enumerate(sizes)}
    members = ([row_of[role] for role in given], np.arange(graph.n_nodes))
    totals = (coo_array((np.ones(graph.n_nodes, np.int64), members)) @ by_ego).toarray().tolist()
    counts = {
        role: {s: n for s, n in zip(names["signature"], row, strict=True) if s in motifs}
        for role, row in zip(sizes, totals, strict=True)
    }
    return RoleProfiles(sizes, counts)
