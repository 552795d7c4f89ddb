"""How far apart some logs are, and how sure that is. One log is held at a time."""

from typing import TYPE_CHECKING, Any

from etmm.analyses.answer import Answer
from etmm.analyses.counts import Logs, windows_of_each
from etmm.baselines.describing import Subject
from etmm.comparing.drivers import drivers_of, in_a_note
from etmm.comparing.etm import motifs_of
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import Descriptions, Need, compare_all, find_method
from etmm.core.graph import Graph
from etmm.core.settings import COUNTING, Settings
from etmm.core.units import comparable
from etmm.core.wording import in_words
from etmm.egocentric.nulls import null_statistics
from etmm.egocentric.significance import frequent_counts
from etmm.studies.describing import description_by
from etmm.support import limits
from etmm.support.errors import InputError, log
from etmm.support.notes import about, summing_up
from etmm.support.tables import Table

if TYPE_CHECKING:
    from etmm.comparing.sides import Side


@summing_up()
def distances(logs: Logs, method: str, settings: Settings, threads: int) -> Answer[Matrix]:
    """It logs why a distance is undefined, or rests on one verdict."""
    chosen, frequent = find_method(method), {}
    _mention_unused(method, settings)

    def describe(name: str, graph: Graph) -> Any:
        if chosen.needs is Need.BASELINE and graph.layers:
            log.warning("the layers of %s have no effect on the method %s", name, method)
        if chosen.needs is not Need.MOTIFS:
            return description_by(method, Subject(graph, settings, threads))
        stats = null_statistics(graph, settings, threads)
        frequent[name] = frequent_counts(stats, settings)
        return motifs_of(stats, settings)

    descriptions = Descriptions()
    gap = settings.gap if "gap" in chosen.mentions else None
    for name, graph in comparable(logs, gap, uses_layers=chosen.needs is not Need.BASELINE):
        descriptions.add(name, describe, name, graph)
    matrix = compare_all(chosen, descriptions, settings)
    for (a, b), why in matrix.reasons.items():
        if a != b or len(matrix.names) == 1:
            log.warning("the distance from %s to %s is undefined: %s", a, b, why)
    if method == "etm":
        for driver in drivers_of(matrix, descriptions.by_graph, frequent, settings):
            if driver.is_one_verdict:
                log.warning("%s", in_a_note(driver, settings.gamma), extra=about("verdicts"))
    return Answer(matrix, in_words(settings, chosen.mentioned(settings)))


def _mention_unused(method: str, settings: Settings) -> None:
    used = find_method(method).mentioned(settings)
    for name in settings.changed():
        if name not in used:
            log.warning("%s has no effect on the method %s", name, method)


@summing_up()
def distances_with_errors(logs: Logs, settings: Settings) -> Answer[Table]:
    """The ETN distance of each pair, with its noise and its interval."""
    from etmm.comparing.intervals import errors_between

    _mention_unused("etn", settings)
    return Answer(errors_between(samples_of(logs, settings)), in_words(settings, COUNTING))


def samples_of(logs: Logs, settings: Settings) -> list["Side"]:
    """A log that is too short has no neighbourhoods."""
    from etmm.comparing.clusters import Sample
    from etmm.comparing.sides import Side
    from etmm.egocentric.neighbourhoods import NO_NEIGHBOURHOODS, Neighbourhoods

    sides = []
    for name, windows in windows_of_each(logs, settings):
        found = NO_NEIGHBOURHOODS if windows is None else Neighbourhoods.of(windows)
        sides.append(Side(name, Sample(found)))
    return sides


def check_paired(n_logs: int) -> None:
    if n_logs > limits.PAIRED_LOGS:
        raise InputError(
            f"{n_logs} logs would be compared in pairs; the limit is {limits.PAIRED_LOGS}"
        )
