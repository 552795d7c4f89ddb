"""From graphs to their distances, in one go."""

from collections.abc import Iterable
from typing import Any

from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.comparing.etm import motifs_of
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import ON_MOTIFS, compare_all, find_method
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.egocentric.nulls import null_statistics
from etmm.support.errors import UndefinedError, log


def _describe(graph: Graph, method: str, settings: Settings, threads: int) -> Any:
    if method in ON_MOTIFS:
        return motifs_of(null_statistics(graph, settings, threads), settings)
    if method == "etn":
        return catalogue_of(Windows.of(graph, settings)).by_signature()
    return DESCRIBERS[method](Subject(graph, settings, threads))


def compare_graphs(
    graphs: Iterable[tuple[str, Graph]], method: str, settings: Settings, threads: int
) -> Matrix:
    """Holds one graph at a time, and logs why any distance is undefined."""
    chosen = find_method(method)
    descriptions: dict[str, Any] = {}
    for name, graph in graphs:
        try:
            descriptions[name] = _describe(graph, method, settings, threads)
        except UndefinedError as reason:
            descriptions[name] = reason
    matrix = compare_all(chosen, descriptions, settings)
    for (a, b), why in matrix.reasons.items():
        if a != b or len(matrix.names) == 1:
            log.warning("the distance from %s to %s is undefined: %s", a, b, why)
    return matrix
