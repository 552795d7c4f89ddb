"""From graphs to their distances, in one go."""

from collections.abc import Iterable
from typing import Any

from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.comparing.drivers import drivers_of, in_a_note
from etmm.comparing.etm import motifs_of
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import Descriptions, Need, compare_all, find_method
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.core.units import check_units
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.egocentric.nulls import null_statistics
from etmm.egocentric.significance import frequent_counts
from etmm.support.errors import log
from etmm.support.notes import about, summing_up


@summing_up()
def compare_graphs(
    graphs: Iterable[tuple[str, Graph]], method: str, settings: Settings, threads: int
) -> Matrix:
    """Holds one graph at a time. It logs why a distance is undefined, or rests on one verdict."""
    chosen, frequent = find_method(method), {}

    def describe(name: str, graph: Graph) -> Any:
        if chosen.needs is Need.BASELINE:
            return DESCRIBERS[method](Subject(graph, settings, threads))
        if chosen.needs is Need.COUNTS:
            return catalogue_of(Windows.of(graph, settings)).by_signature()
        stats = null_statistics(graph, settings, threads)
        frequent[name] = frequent_counts(stats, settings)
        return motifs_of(stats, settings)

    descriptions = Descriptions()
    unit_by_graph = {}
    for name, graph in graphs:
        unit_by_graph[name] = graph.clock.unit
        if "gap" in chosen.mentions:
            check_units(unit_by_graph, settings.gap)
        descriptions.add(name, describe, name, graph)
    matrix = compare_all(chosen, descriptions, settings)
    for (a, b), why in matrix.reasons.items():
        if a != b or len(matrix.names) == 1:
            log.warning("the distance from %s to %s is undefined: %s", a, b, why)
    if method == "etm":
        for driver in drivers_of(matrix, descriptions.by_graph, frequent, settings):
            if driver.is_one_verdict:
                log.warning("%s", in_a_note(driver, settings.gamma), extra=about("verdicts"))
    return matrix
