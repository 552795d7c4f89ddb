"""Which signatures differ between two logs, two roles or two sets of times."""

from collections.abc import Sequence

from etmm.analyses.answer import Answer
from etmm.comparing.contrast import contrast_table
from etmm.comparing.intervals import errors_between
from etmm.comparing.sides import Side, Times, sides_of_logs, sides_of_roles, sides_of_times
from etmm.core.graph import Graph
from etmm.core.histories import Labels, fixed_labels
from etmm.core.settings import COUNTING, DISCOVERY_LEVEL, Settings
from etmm.core.wording import in_words
from etmm.support.errors import plural
from etmm.support.notes import held_back
from etmm.support.tables import Table


def contrast(
    logs: Sequence[tuple[str, Graph]],
    settings: Settings,
    roles: Sequence[str] | None = None,
    labels: Labels | None = None,
    times: Times | None = None,
) -> Answer[Table]:
    """It takes two named logs, or one and either two `roles` or conditions on `times`."""
    _, graph = logs[0]
    if roles is not None:
        fixed = fixed_labels(labels, "a contrast of roles needs each ego to stay on one side")
        a, b = sides_of_roles(graph, fixed or graph.labels, roles, settings)
    elif times:
        a, b = sides_of_times(graph, times, settings)
    else:
        a, b = sides_of_logs(logs, settings)
    table = contrast_table(a, b)
    closing = [_finding(a, b, table), _distance_and_cover(a, b, table)]
    subtitle = in_words(settings, COUNTING, graph.clock.unit == "s")
    return Answer(table, subtitle, closing, {"sides": [a.name, b.name]})


def _finding(a: Side, b: Side, table: Table) -> str:
    differing = sum(q_value <= DISCOVERY_LEVEL for q_value in table["q_value"])
    tested = plural(len(table["q_value"]), "signature")
    finding = f"q is {DISCOVERY_LEVEL} or less for {differing} of {tested}"
    return f"a is {a.name} and b is {b.name}; {finding}"


def _distance_and_cover(a: Side, b: Side, table: Table) -> str:
    """Rare signatures have no row, and together they may be most of a side."""
    with held_back():  # the contrast has given its notes
        pair = errors_between([a, b])
    (distance,), (low,), (high,) = pair["distance"], pair["low"], pair["high"]
    of_a, of_b = sum(table["share_a"]), sum(table["share_b"])
    return (
        f"their distance by all signatures is {distance:.3f}, with a 95% interval from {low:.3f} "
        f"to {high:.3f}; the rows cover {of_a:.0%} of the neighbourhoods of a, and {of_b:.0%} of "
        "those of b"
    )
