"""Which signatures differ between two graphs, two roles or two sets of times."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from etmm.analyses import contrast as analysis
from etmm.api.frames import as_frame
from etmm.api.graphs import TemporalGraph, checked
from etmm.api.keywords import takes
from etmm.comparing.sides import Times
from etmm.core.durations import Duration
from etmm.core.settings import COUNTING, DEFAULTS
from etmm.reading.conditions import CONDITIONS, OF_THE_CLOCK, parse_condition
from etmm.reading.labels import LabelSource, labels_for
from etmm.reading.options import LabelOptions
from etmm.support.errors import InputError


@takes(COUNTING)
def contrast(
    graph: TemporalGraph,
    other: TemporalGraph | None = None,
    *,
    gap: Duration,
    roles: Sequence[str] | None = None,
    by: str | Sequence[str] | None = None,
    labels: LabelSource | None = None,
    label_column: str | int | None = None,
    label_node: str | int | None = None,
    label_time: str | int | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Test which signatures have another share in one graph than in another, or in one role.

    It uses no null model. The errors allow for the overlap of one ego's windows, and for the
    timetable that all egos share. They do not cover days that were never recorded.

    Parameters
    ----------
    graph, other : TemporalGraph
        Sides a and b. With `roles` or `by`, give `graph` alone.
    gap, **settings
        As for `count_signatures`, such as ``order=2``.
    roles : pair of str, optional
        Two labels. Each side then has the egos of one, in the snapshots of the whole graph.
    by : str or list of str, optional
        Conditions on `time`, `hour`, `clock`, `weekday` or `day`, such as "hour = 12". Side a has
        the windows that open when all of them hold, and side b the others.
    labels, label_column, label_node, label_time : optional
        As for `count_signatures`. By default, the graph's own. They must be fixed.

    Returns
    -------
    pandas.DataFrame
        A row for each signature that is seen 20 times in all, the largest difference first:
        `count_a`, `count_b`, `share_a`, `share_b`, the difference's `standard_error`, its `p_value`
        and Benjamini and Hochberg's `q_value`. Rarer signatures have no row, so the sum of a
        side's shares is how much of it the rows cover.

    Examples
    --------
    >>> steady = TemporalGraph.from_snapshots([[("a", "b")]] * 30)
    >>> restless = TemporalGraph.from_snapshots([[("a", "b")], [("c", "d")]] * 15)
    >>> contrast(steady, restless, gap=1, order=1)[["signature", "share_a", "share_b"]]
      signature  share_a  share_b
    0        10      0.0      1.0
    1        11      1.0      0.0
    """
    chosen = DEFAULTS.but(gap=gap, **settings)
    logs = [("a", checked(graph, chosen))]
    if sum(given is not None for given in (other, roles, by)) != 1:
        raise InputError(
            "contrast takes two graphs, or one graph and two roles, or one graph and by"
        )
    if roles is None and labels is not None:
        raise InputError("in a contrast, labels serve only to choose the roles")
    if other is not None:
        logs.append(("b", checked(other, chosen)))
    if roles is not None:
        roles = [str(role) for role in roles] if isinstance(roles, list | tuple) else []
    times = None if by is None else _on_time(by)
    known = labels_for(graph, labels, LabelOptions(label_column, label_node, label_time))
    answer = analysis.contrast(logs, chosen, roles, known, times)
    return as_frame(answer, is_numeric=True)


def _on_time(by: Any) -> Times:
    subjects = []
    for condition in map(parse_condition, CONDITIONS.parse("by", by) or [""]):
        if condition.column.lower() not in ("time", *OF_THE_CLOCK):
            raise InputError(
                f"by takes conditions on time, {', '.join(OF_THE_CLOCK)}, as a graph has no other "
                f"columns; for {condition.column!r}, read each side with where="
            )
        subjects.append((condition, condition.column.lower()))
    return Times([condition for condition, _ in subjects], subjects)
