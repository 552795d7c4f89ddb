"""Counting and mining one graph."""

from typing import Any

import pandas as pd

from etmm.api.graphs import TemporalGraph, checked
from etmm.baselines.temporal_classes import fold
from etmm.baselines.temporal_motifs import count_classes
from etmm.core.durations import DELTA, Duration
from etmm.core.settings import DEFAULTS, MINING
from etmm.egocentric.counting import Windows, count_by_ego, count_table
from etmm.egocentric.nulls import null_statistics
from etmm.egocentric.significance import motif_table
from etmm.figures.wording import in_words
from etmm.reading.labels import Labels, as_labels
from etmm.support import limits
from etmm.support.compiled import thread_count
from etmm.support.errors import InputError
from etmm.support.kinds import FLAG

_MOTIF_TYPES = {"count": "int64", "is_motif": "bool"} | dict.fromkeys(
    ("null_mean", "null_sd", "z_score", "p_value", "q_value"), "float64"
)


def _labels(labels: Labels | None, column: str | int | None) -> dict[str, str] | None:
    return None if labels is None else as_labels(labels, column)


def count_signatures(
    graph: TemporalGraph,
    *,
    gap: Duration,
    order: int = DEFAULTS.order,
    slicing: str = DEFAULTS.slicing,
    origin: Any = None,
    egos: str = DEFAULTS.egos,
    labels: Labels | None = None,
    label_column: str | int | None = None,
) -> pd.Series:
    """How often each signature occurs, by falling count.

    With `labels`, a mapping or a file, the index has the levels signature, ego_label and labels.

    >>> frame = pd.DataFrame({"time": [0, 300, 600], "source": "a", "target": ["b", "c", "b"]})
    >>> count_signatures(TemporalGraph.from_frame(frame), gap="5min", order=2).to_dict()
    {'010-101': 1, '101': 1}
    """
    settings = DEFAULTS.but(gap=gap, order=order, slicing=slicing, origin=origin, egos=egos)
    table = count_table(Windows.of(checked(graph), settings, _labels(labels, label_column)))
    return pd.DataFrame(table).set_index(list(table)[:-1])["count"].astype("int64")


def ego_profiles(
    graph: TemporalGraph,
    *,
    gap: Duration,
    order: int = DEFAULTS.order,
    slicing: str = DEFAULTS.slicing,
    origin: Any = None,
    egos: str = DEFAULTS.egos,
    gamma: int = 1,
) -> pd.DataFrame:
    """Counts by node (rows) and signature (columns), for signatures seen `gamma` times in all."""
    settings = DEFAULTS.but(
        gap=gap, order=order, slicing=slicing, origin=origin, egos=egos, gamma=gamma
    )
    names, matrix = count_by_ego(Windows.of(checked(graph), settings), settings.gamma)
    if matrix.shape[0] * matrix.shape[1] > limits.PROFILE_CELLS:
        raise InputError(
            f"{matrix.shape[0]} nodes by {matrix.shape[1]} signatures pass the limit of "
            f"{limits.PROFILE_CELLS} cells; raise gamma, or use `etmm count --by-ego`"
        )
    nodes = pd.Index(graph.nodes, name="ego")
    signatures = pd.Index(names["signature"], name="signature")
    return pd.DataFrame(matrix.toarray(), nodes, signatures, copy=False)


def mine(
    graph: TemporalGraph,
    *,
    gap: Duration,
    order: int = DEFAULTS.order,
    slicing: str = DEFAULTS.slicing,
    origin: Any = None,
    egos: str = DEFAULTS.egos,
    nulls: int = DEFAULTS.nulls,
    seed: int = DEFAULTS.seed,
    block: int | None = DEFAULTS.block,
    alpha: float = DEFAULTS.alpha,
    beta: float = DEFAULTS.beta,
    gamma: int = DEFAULTS.gamma,
    fdr: float | None = DEFAULTS.fdr,
    labels: Labels | None = None,
    label_column: str | int | None = None,
    threads: int | None = None,
) -> pd.DataFrame:
    """Test every signature seen `gamma` times against `nulls` shuffles of the snapshots.

    Columns: signature (then ego_label and labels, if `labels` is given), count, null_mean, null_sd,
    z_score, p_value, is_motif. With `fdr`, also q_value, which a motif must have at most `fdr`:
    the test alone finds some motifs even in noise. `threads` defaults to all cores, and never
    changes the result.
    """
    settings = DEFAULTS.but(
        gap=gap, order=order, slicing=slicing, origin=origin, egos=egos, nulls=nulls
    )
    settings = settings.but(seed=seed, block=block, alpha=alpha, beta=beta, gamma=gamma, fdr=fdr)
    stats = null_statistics(
        checked(graph), settings, thread_count(threads), _labels(labels, label_column)
    )
    types = dict.fromkeys(stats.names, "str") | _MOTIF_TYPES
    table = motif_table(stats, settings)
    frame = pd.DataFrame({name: pd.Series(table[name], dtype=types[name]) for name in table})
    frame.attrs["subtitle"] = in_words(settings, MINING, graph.clock.unit == "s")
    return frame


def count_temporal_motifs(
    graph: TemporalGraph, *, delta: Duration, directed: bool = True, threads: int | None = None
) -> pd.Series:
    """Triples of events within `delta`, in the 36 classes or, undirected, in 5.

    >>> frame = pd.DataFrame({"time": [0, 1, 2], "source": list("abc"), "target": list("bca")})
    >>> int(count_temporal_motifs(TemporalGraph.from_frame(frame), delta=2)["01-12-20"])
    1
    """
    exact_delta = DELTA.parse("delta", delta)
    counts = count_classes(checked(graph), exact_delta, thread_count(threads))
    counts = counts if FLAG.parse("directed", directed) else fold(counts)
    return pd.Series(counts, dtype="int64", name="count").rename_axis("motif")
