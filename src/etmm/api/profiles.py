"""Counts as tables of features: a row for each node, or for each graph."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pandas as pd

from etmm.analyses.counts import profiles_by_log, profiles_by_node
from etmm.api.graphs import TemporalGraph, checked, checked_each
from etmm.api.keywords import takes
from etmm.comparing.profiles import Profiles
from etmm.core.durations import Duration
from etmm.core.graph import Graph
from etmm.core.histories import Labels
from etmm.core.settings import COUNTING
from etmm.egocentric.labelled_names import Form, signature_in
from etmm.egocentric.signatures import check_layers, listed, settings_for
from etmm.reading.labels import LabelSource, labels_for, mention_unused
from etmm.reading.options import LabelOptions
from etmm.support import limits
from etmm.support.errors import InputError, log
from etmm.support.shapes import within


@takes(COUNTING)
def ego_profiles(
    graph: TemporalGraph,
    *,
    gap: Duration,
    gamma: int = 1,
    signatures: Iterable[str] | None = None,
    labels: LabelSource | None = None,
    label_column: str | int | None = None,
    label_node: str | int | None = None,
    label_time: str | int | None = None,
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
    labels, label_column, label_node, label_time : optional
        As for `count_signatures`. A column is then named such as ``01-11 ["nurse", "patient"]``.
        It leaves out the ego's own label, which is what a model would predict.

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
    unlabelled = [signature_in(name) for name in wanted or []]
    chosen = settings_for(unlabelled, {"gap": gap, "gamma": gamma, **settings})
    if wanted is not None and chosen.gamma != 1:
        log.warning("gamma has no effect, as the signatures choose the columns")
    options = LabelOptions(label_column, label_node, label_time)
    known = labels_for(checked(graph, chosen), labels, options)
    check_layers(unlabelled, graph)
    by_ego = profiles_by_node(graph, chosen, known)
    form = Form(has_neighbours=labels is not None)
    floor = chosen.gamma if wanted is None else 1
    by_ego = by_ego.renamed(form.names_in(by_ego.names)).ranked(floor)
    n_columns = len(by_ego.signatures if wanted is None else wanted)
    _check_cells(graph.n_nodes, "nodes", n_columns, "raise gamma, or use `etmm count --by-ego`")
    return _as_frame(by_ego, pd.Index(graph.nodes, name="ego"), wanted, form)


@takes(COUNTING)
def profiles(
    graphs: Mapping[Any, TemporalGraph],
    *,
    gap: Duration,
    signatures: Iterable[str] | None = None,
    labels: Mapping[Any, LabelSource] | None = None,
    label_column: str | int | None = None,
    label_node: str | int | None = None,
    label_time: str | int | None = None,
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
    labels : mapping, optional
        Each graph's labels, by its name. A column is then named by its signature, the ego's label
        and the neighbours', such as ``11 "S>I" ["I"]``.
    label_column, label_node, label_time : optional
        As for `count_signatures`.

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
    unlabelled = [signature_in(name) for name in wanted or []]
    chosen = settings_for(unlabelled, {"gap": gap, **settings})

    def check_width(n_seen: int) -> None:
        n_columns = n_seen if wanted is None else len(wanted)
        _check_cells(len(graphs), "logs", n_columns, "give signatures=, or use `etmm count`")

    def labels_of(name: Any, graph: Graph) -> Labels | None:
        if labels is None:
            return None
        if not isinstance(labels, Mapping) or labels.get(name) is None:
            raise InputError(f"labels must map each graph's name to its labels, and lacks {name!r}")
        with within(str(name)):
            return labels_for(graph, labels[name], options)

    options = LabelOptions(label_column, label_node, label_time)
    if labels is None:
        mention_unused(options)
    by_log = profiles_by_log(checked_each(graphs, chosen), chosen, labels_of, check_width)
    check_layers(unlabelled, next(iter(graphs.values())))
    names = pd.Index(list(graphs), name="dataset", tupleize_cols=False)
    form = Form(has_ego=labels is not None, has_neighbours=labels is not None)
    return _as_frame(by_log, names, wanted, form)


def _check_cells(n_rows: int, rows: str, n_signatures: int, advice: str) -> None:
    if n_rows * n_signatures > limits.PROFILE_CELLS:
        raise InputError(
            f"{n_rows} {rows} by {n_signatures} signatures pass the limit of "
            f"{limits.PROFILE_CELLS} cells; {advice}"
        )


def _as_frame(
    table: Profiles, rows: pd.Index, wanted: Sequence[str] | None, form: Form
) -> pd.DataFrame:
    """The `wanted` columns keep the user's spelling."""
    columns = pd.Index(table.signatures if wanted is None else wanted, name="signature")
    if wanted is not None:
        table = table.select([form.standard(name) for name in wanted])
    return pd.DataFrame(table.counts.toarray(), rows, columns, copy=False)
