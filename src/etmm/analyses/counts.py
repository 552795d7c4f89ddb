"""How often each signature occurs: in one log or in several, in all or by ego."""

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from etmm.core.graph import Graph
from etmm.core.histories import Labels
from etmm.core.settings import Settings
from etmm.core.units import comparable
from etmm.egocentric.counting import Catalogue, Windows, catalogue_of, count_table
from etmm.egocentric.labelled_names import Form
from etmm.support.errors import InputError, UndefinedError, log
from etmm.support.notes import summing_up
from etmm.support.tables import Table

if TYPE_CHECKING:  # SciPy is slow to load, and a plain count does without it
    from etmm.comparing.profiles import Profiles

Logs = Iterable[tuple[str, Graph]]  # with their names
LabelsOf = Callable[[str, Graph], Labels | None]


def count(graph: Graph, settings: Settings, labels: Labels | None, by_ego: bool = False) -> Table:
    return _count_in(Windows.of(graph, settings, labels), by_ego)


def profiles_by_node(graph: Graph, settings: Settings, labels: Labels | None = None) -> "Profiles":
    """A row for each of the graph's nodes."""
    from etmm.comparing.by_ego import profiles_by_ego

    return profiles_by_ego(Windows.of(graph, settings, labels))


def _count_in(windows: Windows, by_ego: bool) -> Table:
    if not by_ego:
        return count_table(windows)
    from etmm.comparing.by_ego import by_ego_table, profiles_by_ego

    return by_ego_table(windows.nodes, profiles_by_ego(windows))


@summing_up()
def count_each(logs: Logs, settings: Settings, labels_of: LabelsOf, by_ego: bool) -> Table:
    """The rows of `count` for one log after another, with its name as `dataset`."""
    table: Table = {}
    for name, windows in windows_of_each(logs, settings, labels_of):
        if windows is None:
            continue
        own = _count_in(windows, by_ego)
        own = {"dataset": [name] * len(own["count"])} | own
        if table and own.keys() != table.keys():
            raise InputError(
                "only some of the files have labels; count them apart, or set --labels"
            )
        for column, cells in own.items():
            table.setdefault(column, []).extend(cells)
    return table


@summing_up()
def profiles_by_log(
    logs: Logs, settings: Settings, labels_of: LabelsOf, check_width: Callable[[int], None]
) -> "Profiles":
    """A row for each log, and the most frequent signature first."""
    from etmm.comparing.profiles import Profiles

    def counts() -> Iterator[dict[str, int]]:
        for _, windows in windows_of_each(logs, settings, labels_of):
            yield {} if windows is None else _by_name(catalogue_of(windows))

    return Profiles.of_logs(counts(), check_width).ranked()


def _by_name(catalogue: Catalogue) -> dict[str, int]:
    has_labels = catalogue.windows.labelling is not None
    names = Form(has_labels, has_labels).names_in(catalogue.names())
    return dict(zip(names, catalogue.counts.tolist(), strict=True))


def windows_of_each(
    logs: Logs, settings: Settings, labels_of: LabelsOf = lambda name, graph: None
) -> Iterator[tuple[str, Windows | None]]:
    """A log that is too short has no windows, and gets a note. If all are, that is an error."""
    reason, has_any = None, False
    for name, graph in comparable(logs, settings.gap):
        try:
            windows = Windows.of(graph, settings, labels_of(name, graph))
            has_any = True
        except UndefinedError as why:
            log.warning("%s has no window: %s", name, why)
            windows, reason = None, why
        yield name, windows
    if not has_any:
        raise UndefinedError(f"no log has a window: {reason}")
