"""How each baseline describes a graph. A description is any JSON value."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from etmm.baselines import laplacian, netsimile, tmm
from etmm.baselines.aggregate import Sparse, weights
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots


class Subject:
    """A graph, with what several baselines need of it made once."""

    def __init__(self, graph: Graph, settings: Settings, threads: int) -> None:
        self.graph, self.settings, self.threads = graph, settings, threads

    @cached_property
    def snapshots(self) -> Snapshots:
        return cut_snapshots(self.graph, self.settings)

    @cached_property
    def weights(self) -> Sparse:
        return weights(self.snapshots)

    @cached_property
    def static_features(self) -> list[float]:
        return netsimile.describe(self.graph)


DESCRIBERS: dict[str, Callable[[Subject], Any]] = {
    "netsimile": lambda it: it.static_features,
    "netsimile_temporal": lambda it: it.static_features + netsimile.describe_weights(it.weights),
    "laplacian": lambda it: laplacian.spectrum(it.weights, it.settings),
    "tmm": lambda it: tmm.describe(it.graph, it.settings, it.threads),
}
