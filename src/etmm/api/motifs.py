"""Counting and mining one graph."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from etmm.analyses import counts, motifs, temporal_motifs
from etmm.api.frames import as_frame
from etmm.api.graphs import TemporalGraph, checked
from etmm.api.keywords import takes
from etmm.core.durations import DELTA, Duration
from etmm.core.settings import COUNTING, DEFAULTS, MINING
from etmm.reading.labels import LabelSource, labels_and_groups, labels_for
from etmm.reading.options import LabelOptions
from etmm.support.threads import thread_count
from etmm.support.value_types import FLAG


@takes(COUNTING)
def count_signatures(
    graph: TemporalGraph,
    *,
    gap: Duration,
    labels: LabelSource | None = None,
    label_column: str | int | None = None,
    label_node: str | int | None = None,
    label_time: str | int | None = None,
    **settings: Any,
) -> pd.Series:
    """Count how often each egocentric signature occurs.

    The contacts are cut into snapshots of length `gap`, and a window is `order` + 1 consecutive
    snapshots. Within a window, each neighbour of a node, the *ego*, gets one bit for each snapshot,
    which is 1 where the two are in contact. The signature is these encodings in ascending order,
    joined by dashes.

    Parameters
    ----------
    graph : TemporalGraph
    gap : number or str
        The length of a snapshot: a number in the unit of the times, or a duration such as "5min".
    order : int
        A window holds `order` + 1 snapshots.
    slicing : {"grid", "events"}
        With "grid", snapshots follow one another, and empty ones count. With "events", as in the
        authors' program, a snapshot opens at the first contact that no earlier one covers, so a
        window can join contacts that are days apart.
    origin : number or date, optional
        A time at which a snapshot of the grid opens.
    egos : {"first", "any"}
        Count an ego if it has a neighbour in the window's first snapshot, or in any.
    neighbours : {"together", "each"}
        With "each", every neighbour is counted as if it were the ego's only one.
    labels : mapping, DataFrame or path, optional
        A label for each node. Neighbourhoods with different labels are then counted apart. Labels
        may change, as in ``{"ann": {0: "S", 7200: "I"}}``. A node is then labelled ``S>I`` in a
        window whose first snapshot opens before the change, and whose last does not.
    label_column, label_node, label_time : str or int, optional
        In a table of `labels`, the columns of the labels, of the nodes, and of the times from which
        labels hold. Each goes by its name or number.
    **settings
        Any other setting that shapes the counts. With ``directed=True``, a neighbour gets a letter
        in place of each 1: `s` if the ego sent, `r` if it received, and `b` for both.

    Returns
    -------
    pandas.Series
        The counts by signature, the largest first. With `labels`, the index has the levels
        `signature`, `ego_label` and `labels`.

    Examples
    --------
    Node a meets b, then c, then b again:

    >>> graph = TemporalGraph.from_snapshots([[("a", "b")], [("a", "c")], [("a", "b")]])
    >>> count_signatures(graph, gap=1, order=2).to_dict()
    {'010-101': 1, '101': 1}

    References
    ----------
    Longa, Cencetti, Lepri and Passerini, "An Efficient Procedure for Mining Egocentric Temporal
    Motifs", Data Mining and Knowledge Discovery. arXiv 2110.01391.
    """
    chosen = DEFAULTS.but(gap=gap, **settings)
    options = LabelOptions(label_column, label_node, label_time)
    table = counts.count(checked(graph, chosen), chosen, labels_for(graph, labels, options))
    names = [column for column in table if column != "count"]
    return pd.DataFrame(table).set_index(names)["count"].astype("int64")


@takes(MINING)
def mine(
    graph: TemporalGraph,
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
    """Find the egocentric temporal motifs: the signatures that are more frequent than by chance.

    A *null* is the same log with its snapshots in a random order, and its silences where they are.
    A signature is a motif if ``q_value <= fdr``, ``p_value < alpha``,
    ``count - null_mean >= beta * null_mean`` and ``count >= gamma``. A null that can change no
    count in the graph is refused.

    Parameters
    ----------
    graph, gap, order, slicing, origin, egos, neighbours
    labels, label_column, label_node, label_time
        As for `count_signatures`.
    nulls : int
        The number of nulls.
    seed : int
        The seed of the nulls.
    null_model : {"active", "snapshots", "timelines", "labels"}
        With "snapshots", the paper's, empty snapshots move too, so nights are shuffled into days.
        With "timelines", pairs of like weight swap the times at which they meet instead. Contacts
        then last as they did, so a motif is a coordination between an ego's contacts. With
        "labels", the contacts stay and the labels are dealt out again. Contagion then gives
        motifs, but so do friends who are alike, and active people who change first.
    within : str, int or mapping, optional
        A column of the table of labels, or a group for each node. Labels are dealt within groups,
        which rules out what these explain, and no more.
    block : int, optional
        Shuffle only within runs of this many snapshots, so that slower rhythms stay in the nulls.
    alpha, beta, gamma : numbers
        The thresholds above.
    ties : {"against", "ignored"}
        Whether a null with the same count as the graph adds to the `p_value`.
    fdr : float or None
        The largest `q_value` of a motif, which estimates the share of false discoveries. With
        None there are no q-values, and the test finds some motifs even in noise.
    threads : int, optional
        By default, all cores. It never changes the result.
    **settings
        Any other setting that shapes the motifs, such as ``directed=True``.

    Returns
    -------
    pandas.DataFrame
        A row for each signature that is seen `gamma` times, with `signature`, `count`,
        `null_mean`, `null_sd`, `z_score`, `p_value` (the share of nulls that reach the count),
        `is_motif` and `q_value`. With `labels`, `ego_label` and `labels` follow the signature.

    Examples
    --------
    Two pairs each stay together for ten snapshots, which few shuffles would leave so:

    >>> graph = TemporalGraph.from_snapshots([[("a", "b")]] * 10 + [[("c", "d")]] * 10)
    >>> mine(graph, gap=1, order=2)[["signature", "count", "is_motif"]]
      signature  count  is_motif
    0       111     32      True
    """
    chosen = DEFAULTS.but(gap=gap, **settings)
    log = checked(graph, chosen)
    options = LabelOptions(label_column, label_node, label_time)
    known, groups = labels_and_groups(log, labels, options, within)
    answer = motifs.mine(log, chosen, known, groups, thread_count(threads))
    return as_frame(answer, is_numeric=True)


@takes()
def count_temporal_motifs(
    graph: TemporalGraph, *, delta: Duration, directed: bool = True, threads: int | None = None
) -> pd.Series:
    """Count the triples of events, on two or three nodes, that fall within `delta`.

    A class is named by its three events in order, with the nodes numbered by first appearance:
    ``01-02-20`` is 0→1, then 0→2, then 2→0.

    Parameters
    ----------
    graph : TemporalGraph
    delta : number or str
        The longest time from a triple's first event to its last.
    directed : bool
        If False, the 36 classes are folded into the 5 that ignore direction.
    threads : int, optional
        By default, all cores.

    Returns
    -------
    pandas.Series
        The count of every class.

    Examples
    --------
    >>> frame = pd.DataFrame({"time": [0, 1, 2], "source": list("abc"), "target": list("bca")})
    >>> int(count_temporal_motifs(TemporalGraph.from_frame(frame), delta=2)["01-12-20"])
    1

    References
    ----------
    Paranjape, Benson and Leskovec, "Motifs in Temporal Networks", 2017.
    """
    exact_delta = DELTA.parse("delta", delta)
    is_directed = FLAG.parse("directed", directed)
    by_class = temporal_motifs.count(
        checked(graph), exact_delta, is_directed, thread_count(threads)
    )
    return pd.Series(by_class, dtype="int64", name="count").rename_axis("motif")
