"""How each baseline describes a graph. A description is any JSON value."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from etmm.baselines import laplacian, netsimile, tmm
from etmm.baselines.aggregate import Sparse, weights
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots
from etmm.support.errors import UndefinedError


class Subject:
    """A graph to describe, with what several baselines need of it made once."""

    def __init__(self, graph: Graph, settings: Settings, threads: int) -> None:
        self.graph = graph
        self.settings = settings
        self.threads = threads

    def described_by(self, baseline: str) -> Any:
        if not self.graph.n_events:
            raise UndefinedError("the graph has no events")
        return DESCRIBERS[baseline](self)

    @cached_property
    def snapshots(self) -> Snapshots:
        return cut_snapshots(self.graph, self.settings, longest_silence=0)

    @cached_property
    def weights(self) -> Sparse:
        return weights(self.snapshots)

    @cached_property
    def static_features(self) -> list[float]:
        return netsimile.describe(self.graph)


def _by_netsimile(subject: Subject) -> list[float]:
    return subject.static_features


def _by_temporal_netsimile(subject: Subject) -> list[float]:
    return subject.static_features + netsimile.describe_weights(subject.weights)


def _by_laplacian(subject: Subject) -> list[float]:
    return laplacian.spectrum(subject.weights, subject.settings)


def _by_temporal_motifs(subject: Subject) -> tmm.Description:
    return tmm.describe(subject.graph, subject.settings, subject.threads)


# The names are those in `comparing.methods.METHODS`, which says how descriptions are compared.
DESCRIBERS: dict[str, Callable[[Subject], Any]] = {
    "netsimile": _by_netsimile,
    "netsimile_temporal": _by_temporal_netsimile,
    "laplacian": _by_laplacian,
    "tmm": _by_temporal_motifs,
}
