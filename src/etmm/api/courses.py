"""When a graph changes."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from etmm.analyses import course as analysis
from etmm.api.frames import as_frame
from etmm.api.graphs import TemporalGraph, checked
from etmm.api.keywords import takes
from etmm.core.durations import GAP, Duration
from etmm.core.settings import FOLLOWING
from etmm.egocentric.signatures import listed, settings_for
from etmm.support.threads import thread_count


@takes(FOLLOWING)
def course(
    graph: TemporalGraph,
    *,
    gap: Duration,
    every: Duration,
    signatures: Iterable[str] | None = None,
    threads: int | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Compare each stretch of a graph with all the rest, and group the stretches into states.

    The whole graph is cut into snapshots once, and a window belongs to the stretch in which it
    opens. A stretch is judged if it has 50 neighbourhoods, 10 egos and 2 periods.

    Parameters
    ----------
    graph : TemporalGraph
    gap, **settings
        As for `count_signatures`, such as ``order=2``. `seed` draws the decoys.
    every : number or str
        The length of a stretch, as for `TemporalGraph.split`.
    signatures : list of str, optional
        Those whose shares are followed; by default, the five most frequent. Their length gives the
        order, and letters such as "sr0" give them a direction.
    threads : int, optional
        By default, all cores. The result is the same for any number.

    Returns
    -------
    pandas.DataFrame
        For each stretch with a neighbourhood: its `start`, `end`, `egos` and `neighbourhoods`;
        if it is judged, its `distance` from the rest with `noise`, `low` and `high` as in
        `distance_errors`, its `q_value` and its `state`; `share_S` and `error_S` for each
        followed signature S; and `mean_neighbours`. A stretch is unusual if its q-value is 0.05
        or less: it is then farther from the rest than the stretches of decoys are, which have the
        snapshots shuffled, or each pair's contacts moved in time.
        ``.attrs["summary"]`` says in a sentence what was found.

    Examples
    --------
    >>> graph = TemporalGraph.from_snapshots([[("a", "b")]] * 4 + [[("c", "d")], [("a", "b")]] * 2)
    >>> course(graph, gap=1, order=1, every=4)[["start", "neighbourhoods", "share_11"]]
       start  neighbourhoods  share_11
    0      0               8      0.75
    1      4               6      0.00
    """
    followed = None if signatures is None else listed(signatures)
    chosen = settings_for(followed or [], {"gap": gap, **settings})
    length = GAP.parse("every", every)
    answer = analysis.course(
        checked(graph, chosen), chosen, length, followed, thread_count(threads)
    )
    return as_frame(answer).astype({"state": "Int64"})
