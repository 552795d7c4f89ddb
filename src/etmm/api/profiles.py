"""Counts as tables of features: a row for each node, or for each graph."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from etmm.analyses.counts import profiles_by_log
from etmm.api.graphs import TemporalGraph, checked, checked_each
from etmm.api.keywords import takes
from etmm.comparing.by_ego import profiles_by_ego
from etmm.comparing.profiles import Profiles
from etmm.core.durations import Duration
from etmm.core.settings import COUNTING
from etmm.egocentric.counting import Windows
from etmm.egocentric.signatures import in_standard_form, listed, settings_for
from etmm.support import limits
from etmm.support.errors import InputError, log


@takes(COUNTING)
def ego_profiles(
    graph: TemporalGraph,
    *,
    gap: Duration,
    gamma: int = 1,
    signatures: Iterable[str] | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Count each node's signatures apart. A column sums to what `count_signatures` gives.

    Parameters
    ----------
    graph, gap, **settings
        As for `count_signatures`.
    gamma : int
        Keep the signatures that are seen at least this often, over all nodes.
    signatures : list of str, optional
        Keep these columns alone, in this order, however rare. Their length gives the order,
        and letters such as "sr0" give them a direction.

    Returns
    -------
    pandas.DataFrame
        A row for each node and a column for each signature, the most frequent first.

    Examples
    --------
    >>> graph = TemporalGraph.from_snapshots([[("a", "b")], [("a", "b"), ("a", "c")]])
    >>> ego_profiles(graph, gap=1, order=1).loc["a"].to_dict()
    {'01-11': 1, '11': 0}
    """
    wanted = None if signatures is None else listed(signatures)
    chosen = settings_for(wanted or [], {"gap": gap, "gamma": gamma, **settings})
    if wanted is not None and chosen.gamma != 1:
        log.warning("gamma has no effect, as the signatures choose the columns")
    windows = Windows.of(checked(graph, chosen), chosen)
    by_ego = profiles_by_ego(windows, chosen.gamma if wanted is None else 1)
    n_columns = len(by_ego.signatures if wanted is None else wanted)
    _check_cells(graph.n_nodes, "nodes", n_columns, "raise gamma, or use `etmm count --by-ego`")
    return _as_frame(by_ego, pd.Index(graph.nodes, name="ego"), wanted)


@takes(COUNTING)
def profiles(
    graphs: Mapping[Any, TemporalGraph],
    *,
    gap: Duration,
    signatures: Iterable[str] | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Count the signatures of several graphs. A row is what `count_signatures` gives for one.

    Parameters
    ----------
    graphs : mapping
        A TemporalGraph for each name, such as `TemporalGraph.split` returns.
    gap, **settings
        As for `count_signatures`, such as ``order=2``.
    signatures : list of str, optional
        As for `ego_profiles`. New graphs can so get the columns that a model was fitted on.

    Returns
    -------
    pandas.DataFrame
        A row for each graph and a column for each signature, the most frequent first. A graph that
        is too short for a window has zeros, and a note says so.

    Examples
    --------
    >>> steady = TemporalGraph.from_snapshots([[("a", "b")]] * 4)
    >>> restless = TemporalGraph.from_snapshots([[("a", "b")], [("c", "d")]] * 2)
    >>> profiles({"steady": steady, "restless": restless}, gap=1, order=1).to_dict("index")
    {'steady': {'10': 0, '11': 6}, 'restless': {'10': 6, '11': 0}}
    """
    wanted = None if signatures is None else listed(signatures)
    chosen = settings_for(wanted or [], {"gap": gap, **settings})

    def check_width(n_seen: int) -> None:
        n_columns = n_seen if wanted is None else len(wanted)
        _check_cells(len(graphs), "logs", n_columns, "give signatures=, or use `etmm count`")

    by_log = profiles_by_log(checked_each(graphs, chosen), chosen, check_width)
    return _as_frame(by_log, pd.Index(list(graphs), name="dataset", tupleize_cols=False), wanted)


def _check_cells(n_rows: int, rows: str, n_signatures: int, advice: str) -> None:
    if n_rows * n_signatures > limits.PROFILE_CELLS:
        raise InputError(
            f"{n_rows} {rows} by {n_signatures} signatures pass the limit of "
            f"{limits.PROFILE_CELLS} cells; {advice}"
        )


def _as_frame(table: Profiles, rows: pd.Index, wanted: Sequence[str] | None) -> pd.DataFrame:
    """The `wanted` columns keep the user's spelling."""
    columns = pd.Index(table.signatures if wanted is None else wanted, name="signature")
    if wanted is not None:
        table = table.select(in_standard_form(wanted))
    return pd.DataFrame(table.counts.toarray(), rows, columns, copy=False)
