"""Choosing a gap, and finding who is in a motif and when."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from etmm.analyses.motifs import find, scan
from etmm.api.frames import as_frame
from etmm.api.graphs import TemporalGraph, checked
from etmm.api.keywords import takes
from etmm.core.durations import Duration
from etmm.core.settings import DEFAULTS, FINDING, SCANNING
from etmm.egocentric.scan import parse_gaps
from etmm.egocentric.signatures import settings_for
from etmm.support.threads import thread_count


@takes(SCANNING)
def scan_gaps(
    graph: TemporalGraph,
    *,
    gaps: Iterable[Duration] | str | None = None,
    threads: int | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Show what each of several gaps gives, to help in choosing one.

    Parameters
    ----------
    graph : TemporalGraph
    gaps : list, optional
        By default, round values from the resolution of the times up to where few snapshots remain.
        They are durations where the unit of the times is known, and else numbers.
    threads, **settings
        As for `mine`. Each gap is mined with 100 nulls.

    Returns
    -------
    pandas.DataFrame
        For each `gap`: its `snapshots`, their `mean_degree`, the `persistence` (the share of edges
        that last into the next snapshot), the distinct `signatures`, and the `motifs`, which are
        NaN where the null can change nothing.

    Examples
    --------
    >>> graph = TemporalGraph.from_snapshots([[("a", "b")]] * 10 + [[("c", "d")]] * 10)
    >>> scan_gaps(graph, gaps=[1, 5], order=1)[["gap", "snapshots", "persistence"]].round(2)
       gap  snapshots  persistence
    0    1         20         0.95
    1    5          4         0.67
    """
    chosen = DEFAULTS.but(**settings)
    frame = as_frame(scan(checked(graph, chosen), chosen, parse_gaps(gaps), thread_count(threads)))
    has_durations = any(gap[-1].isalpha() for gap in frame["gap"])
    if not has_durations:
        frame["gap"] = pd.to_numeric(frame["gap"])
    return frame


@takes(FINDING)
def occurrences(
    graph: TemporalGraph,
    signature: str,
    *,
    gap: Duration,
    **settings: Any,
) -> pd.DataFrame:
    """List every window in which an ego has this signature.

    Parameters
    ----------
    graph : TemporalGraph
    signature : str
        Such as "011-110". The length of its encodings gives the order, and letters
        such as "sr0" give it a direction.
    gap, **settings
        As for `count_signatures`.

    Returns
    -------
    pandas.DataFrame
        By time: the `ego`, the `start` and `end` of the window, and the `neighbours`, as a list in
        the order of the signature's encodings.

    Examples
    --------
    >>> graph = TemporalGraph.from_snapshots([[("a", "b")], [("a", "c")]])
    >>> occurrences(graph, "01-10", gap=1).to_numpy().tolist()
    [['a', 0, 2, ['c', 'b']]]
    """
    chosen = settings_for([signature], {"gap": gap, **settings})
    return as_frame(find(checked(graph, chosen), signature, chosen))
