"""From graphs to their distances, in one go."""

from collections.abc import Iterable
from typing import Any

from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.comparing.etm import Motifs, motifs_of
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import compare_all, find_method
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.egocentric.nulls import null_statistics
from etmm.support.errors import UndefinedError, log


def _motifs(it: Subject) -> Motifs:
    return motifs_of(null_statistics(it.graph, it.settings, it.threads), it.settings)


def _signatures(it: Subject) -> Motifs:
    return catalogue_of(Windows.of(it.graph, it.settings)).by_signature()


_DESCRIBERS = DESCRIBERS | {"etm": _motifs, "etm_top3": _motifs, "etn": _signatures}


def compare_graphs(
    graphs: Iterable[tuple[str, Graph]], name: str, settings: Settings, threads: int
) -> Matrix:
    """Holds one graph at a time, and logs why any distance is undefined."""
    method = find_method(name)
    descriptions: dict[str, Any] = {}
    for key, graph in graphs:
        try:
            descriptions[key] = _DESCRIBERS[name](Subject(graph, settings, threads))
        except UndefinedError as undefined:
            descriptions[key] = undefined
    matrix = compare_all(method, descriptions, settings)
    for (a, b), reason in matrix.reasons.items():
        if a != b or len(matrix.names) == 1:
            log.warning("the distance from %s to %s is undefined: %s", a, b, reason)
    return matrix
