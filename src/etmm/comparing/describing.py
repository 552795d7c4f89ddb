"""From graphs to their counts or their distances, holding one graph at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from etmm.baselines.describing import Subject
from etmm.comparing.drivers import drivers_of, in_a_note
from etmm.comparing.etm import motifs_of
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import Descriptions, Need, compare_all, find_method
from etmm.core.graph import Graph
from etmm.core.settings import Settings
from etmm.core.units import in_one_unit
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.egocentric.nulls import null_statistics
from etmm.egocentric.significance import frequent_counts
from etmm.support import limits
from etmm.support.errors import InputError, UndefinedError, log
from etmm.support.notes import about, summing_up
from etmm.support.tables import Table


@summing_up()
def compare_graphs(
    graphs: Iterable[tuple[str, Graph]], method: str, settings: Settings, threads: int
) -> Matrix:
    """It logs why a distance is undefined, or rests on one verdict."""
    chosen, frequent = find_method(method), {}

    def describe(name: str, graph: Graph) -> Any:
        if chosen.needs is Need.BASELINE:
            return Subject(graph, settings, threads).described_by(method)
        if chosen.needs is Need.COUNTS:
            return catalogue_of(Windows.of(graph, settings)).by_signature()
        stats = null_statistics(graph, settings, threads)
        frequent[name] = frequent_counts(stats, settings)
        return motifs_of(stats, settings)

    descriptions = Descriptions()
    for name, graph in in_one_unit(graphs, settings.gap if "gap" in chosen.mentions else None):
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


def windows_of_each(
    graphs: Iterable[tuple[str, Graph]],
    settings: Settings,
    labels_of: Callable[[Graph], Mapping[str, str] | None] = lambda graph: None,
) -> Iterator[tuple[str, Windows | None]]:
    """A log that is too short has none, and gets a note. If all are, that is an error."""
    reason, has_any = None, False
    for name, graph in in_one_unit(graphs, settings.gap):
        try:
            windows = Windows.of(graph, settings, labels_of(graph))
            has_any = True
        except UndefinedError as why:
            log.warning("%s has no window: %s", name, why)
            windows, reason = None, why
        yield name, windows
    if not has_any:
        raise UndefinedError(f"no log has a window: {reason}")


@summing_up()
def distances_with_errors(graphs: Iterable[tuple[str, Graph]], settings: Settings) -> Table:
    """The ETN distance of each pair, with its noise and its interval."""
    from etmm.comparing.clusters import Sample
    from etmm.comparing.intervals import errors_between
    from etmm.comparing.sides import Side
    from etmm.egocentric.neighbourhoods import NO_NEIGHBOURHOODS, Neighbourhoods

    logs = []
    for name, windows in windows_of_each(graphs, settings):
        found = NO_NEIGHBOURHOODS if windows is None else Neighbourhoods.of(windows)
        logs.append(Side(name, Sample(found)))
    return errors_between(logs)


def check_paired(n_logs: int) -> None:
    if n_logs > limits.PAIRED_LOGS:
        raise InputError(
            f"{n_logs} logs would be compared in pairs; the limit is {limits.PAIRED_LOGS}"
        )
