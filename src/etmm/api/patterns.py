"""How much more than chance."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from etmm.api.frames import as_frame
from etmm.api.graphs import TemporalGraph, checked
from etmm.api.keywords import takes
from etmm.core.durations import Duration
from etmm.core.settings import MEASURING
from etmm.reading.labels import LabelSource, labels_and_groups
from etmm.reading.options import LabelOptions
from etmm.support.threads import thread_count


@takes(MEASURING)
def effects(
    graph: TemporalGraph,
    patterns: Iterable[str] | str,
    *,
    gap: Duration,
    labels: LabelSource | None = None,
    label_column: str | int | None = None,
    label_node: str | int | None = None,
    label_time: str | int | None = None,
    within: Mapping[Any, Any] | str | int | None = None,
    threads: int | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Measure how many times as often as by chance each pattern occurs, with a 95% interval.

    Parameters
    ----------
    graph : TemporalGraph
    patterns : list of str
        Each describes one neighbour, snapshot by snapshot. 0 is no contact, 1 any, ? either, and *
        any number of ?. The letters s (sent), r (received) and b (both) turn direction on. With
        layers, a pattern is such as "missed:r*+call:*s*", and other layers are free.
    order : int
        A window holds order + 1 snapshots. A pattern without a * gives its own, by its length.
    gap, slicing, origin, directed, labels, label_column, label_node, label_time
        As for `count_signatures`.
    nulls, seed, null_model, within, block, threads
        As for `mine`.

    Returns
    -------
    pandas.DataFrame
        A row for each `pattern` and, with labels, each `ego_label` and neighbour's `label`. `count`
        is the number of windows, egos and neighbours that match; without direction, a pair counts
        once. `ratio` is count / `null_mean`, between `low` and `high`, and is missing where no null
        has the row. `null_sd`, the two-sided `p_value` and `q_value` follow from the nulls.

    Examples
    --------
    >>> graph = TemporalGraph.from_snapshots([[("a", "b")]] * 10 + [[("c", "d")]] * 10)
    >>> effects(graph, ["111", "10"], gap=1)[["pattern", "count", "ratio"]].round()
      pattern  count  ratio
    0     111     16    4.0
    1      10      1    0.0
    """
    from etmm.analyses import effects as analysis

    parsed = analysis.parse_patterns(patterns)
    chosen = analysis.settings_for(parsed, {"gap": gap, **settings})
    log = checked(graph, chosen)
    options = LabelOptions(label_column, label_node, label_time)
    known, groups = labels_and_groups(log, labels, options, within)
    answer = analysis.effects(log, parsed, chosen, known, groups, thread_count(threads))
    return as_frame(answer, is_numeric=True)
