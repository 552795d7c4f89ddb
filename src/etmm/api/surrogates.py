"""Made-up logs that behave like a real one."""

import pandas as pd

from etmm.api.graphs import TemporalGraph, checked, public
from etmm.api.keywords import takes
from etmm.core.durations import Duration
from etmm.core.settings import DEFAULTS
from etmm.reading.labels import LabelSource, labels_for
from etmm.reading.options import LabelOptions
from etmm.support.value_types import FLAG


@takes()
def surrogate(
    graph: TemporalGraph,
    *,
    gap: Duration,
    nodes: int | None = None,
    days: float | None = None,
    seed: int = 0,
    labels: LabelSource | None = None,
    label_column: str | int | None = None,
    label_node: str | int | None = None,
    label_time: str | int | None = None,
    keep_rare_labels: bool = False,
    directed: bool = False,
) -> TemporalGraph:
    """Make up a log that behaves like this one. It is no guarantee of privacy.

    Each snapshot gets as many contacts as the real one, drawn so that durations, pauses, groups
    and each person's totals come out as in the real log. Which pair met when is not passed on.

    Parameters
    ----------
    graph : TemporalGraph
    gap : number or str
        The length of a snapshot, which is the resolution of the result.
    nodes : int, optional
        At least as many as the graph has. The contacts grow in proportion.
    days : number, optional
        The length of the result. It needs times of a known unit.
    seed : int
        The same seed and graph give the same log.
    labels, label_column, label_node, label_time : optional
        As for `count_signatures`, but fixed. The contacts between labels then keep their shares.
    keep_rare_labels : bool
        Go on though some label has fewer than five members, to whom it points.
    directed : bool
        True is refused, as a surrogate has no direction.

    Returns
    -------
    TemporalGraph
        Its nodes have new names, and its contacts no direction.

    Examples
    --------
    >>> graph = TemporalGraph.from_snapshots([[("a", "b"), ("b", "c")], [("c", "d")]] * 60)
    >>> surrogate(graph, gap=1, nodes=8).n_events
    360

    References
    ----------
    The idea is that of ETN-gen: Longa et al., Communications Physics, 2024. The recipe differs.
    """
    from etmm.surrogates.making import make_surrogate

    settings = DEFAULTS.but(gap=gap, seed=seed, directed=directed)
    known = labels_for(checked(graph), labels, LabelOptions(label_column, label_node, label_time))
    keeps = FLAG.parse("keep_rare_labels", keep_rare_labels)
    return public(make_surrogate(checked(graph), settings, known, nodes, days, keeps))


@takes()
def fidelity(graph: TemporalGraph, made: TemporalGraph, *, gap: Duration) -> pd.Series:
    """Measure how close a surrogate comes to the real log, with both on the real one's grid.

    Parameters
    ----------
    graph, made : TemporalGraph
        The real log, and the surrogate.
    gap : number or str

    Returns
    -------
    pandas.Series
        `signatures_order2` and `signatures_order4` are 1 − the cosine of the counts. `triangles`
        and `edges` are the surrogate's over the real. `durations`, `pauses`, `degrees` and
        `weights` are Kolmogorov–Smirnov distances. The recipe does not steer by the last two,
        which are ratios too: the aggregate graph's `modularity`, and a node's mean
        `days_present`. A measure that does not exist is NaN.

    Examples
    --------
    >>> graph = TemporalGraph.from_snapshots([[("a", "b"), ("b", "c")], [("c", "d")]] * 60)
    >>> fidelity(graph, graph, gap=1)[["durations", "edges"]].tolist()
    [0.0, 1.0]
    """
    from etmm.surrogates.fidelity import behaviours, measures

    both = behaviours(checked(graph), checked(made), DEFAULTS.but(gap=gap))
    return pd.Series(measures(*both), name="fidelity")
