"""Counts as tables of features: a row for each node, or for each graph."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from etmm.api.graphs import TemporalGraph, checked, checked_each
from etmm.api.keywords import takes
from etmm.comparing.describing import windows_of_each
from etmm.core.durations import Duration
from etmm.core.settings import COUNTING, DEFAULTS
from etmm.egocentric.counting import Windows, catalogue_of, count_by_ego, ranking
from etmm.egocentric.signatures import in_standard_form, listed, settings_for_all
from etmm.support import limits
from etmm.support.errors import InputError
from etmm.support.notes import summing_up


@takes(COUNTING)
def ego_profiles(
    graph: TemporalGraph,
    *,
    gap: Duration,
    order: int = DEFAULTS.order,
    slicing: str = DEFAULTS.slicing,
    origin: Any = None,
    egos: str = DEFAULTS.egos,
    gamma: int = 1,
    signatures: Iterable[str] | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Count each node's signatures apart. A column sums to what `count_signatures` gives.

    Parameters
    ----------
    graph, gap, order, slicing, origin, egos, **settings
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
    chosen = DEFAULTS.but(
        gap=gap, order=order, slicing=slicing, origin=origin, egos=egos, gamma=gamma, **settings
    )
    wanted = None if signatures is None else listed(signatures)
    chosen = settings_for_all(wanted or [], chosen)
    windows = Windows.of(checked(graph, chosen), chosen)
    names, by_ego = count_by_ego(windows, chosen.gamma if wanted is None else 1)
    columns = names["signature"] if wanted is None else wanted
    _check_cells(graph.n_nodes, "nodes", len(columns), "raise gamma, or use `etmm count --by-ego`")
    return _as_frame(by_ego, names["signature"], pd.Index(graph.nodes, name="ego"), wanted)


@takes(COUNTING)
@summing_up()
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
    from etmm.comparing.profiles import Profiles

    wanted = None if signatures is None else listed(signatures)
    chosen = settings_for_all(wanted or [], DEFAULTS.but(gap=gap, **settings))
    rows = Profiles()
    for _, windows in windows_of_each(checked_each(graphs, chosen), chosen):
        rows.add({} if windows is None else catalogue_of(windows).by_signature())
        n_columns = len(rows.column_of if wanted is None else wanted)
        _check_cells(len(graphs), "logs", n_columns, "give signatures=, or use `etmm count`")
    counts, seen = rows.counts(), list(rows.column_of)
    if wanted is None:
        ranked = ranking({"signature": seen}, counts.sum(axis=0).tolist())
        counts, seen = counts[:, ranked], [seen[column] for column in ranked]
    names = pd.Index(list(graphs), name="dataset", tupleize_cols=False)
    return _as_frame(counts, seen, names, wanted)


def _check_cells(n_rows: int, rows: str, n_signatures: int, advice: str) -> None:
    if n_rows * n_signatures > limits.PROFILE_CELLS:
        raise InputError(
            f"{n_rows} {rows} by {n_signatures} signatures pass the limit of "
            f"{limits.PROFILE_CELLS} cells; {advice}"
        )


def _as_frame(
    counts: Any, seen: Sequence[str], rows: pd.Index, wanted: Sequence[str] | None
) -> pd.DataFrame:
    """`counts` is sparse, with a column for each signature that was `seen`."""
    from scipy.sparse import csr_array, hstack

    if wanted is not None:
        column_of = {signature: column for column, signature in enumerate(seen)}
        never_seen = csr_array((len(rows), 1), dtype=counts.dtype)
        columns = [column_of.get(signature, len(seen)) for signature in in_standard_form(wanted)]
        counts, seen = hstack([counts, never_seen], "csr")[:, columns], wanted
    return pd.DataFrame(counts.toarray(), rows, pd.Index(seen, name="signature"), copy=False)
