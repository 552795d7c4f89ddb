"""Distances between graphs."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from etmm.analyses.distances import check_paired, distances, distances_with_errors
from etmm.api.frames import as_frame
from etmm.api.graphs import TemporalGraph, checked_each
from etmm.api.keywords import takes
from etmm.comparing.methods import find_method
from etmm.comparing.metrics import METRICS
from etmm.core.durations import Duration
from etmm.core.settings import COUNTING, DECLARED, DEFAULTS
from etmm.egocentric.signatures import in_standard_form
from etmm.support.errors import InputError, UndefinedError, log
from etmm.support.threads import thread_count


@takes(DECLARED)
def distance_matrix(
    graphs: Mapping[Any, TemporalGraph],
    *,
    method: str = "etn",
    threads: int | None = None,
    **settings: Any,
) -> pd.DataFrame:
    """Measure the distance between every two of some graphs.

    By default it is 1 − the cosine between two graphs' counts of all signatures.

    Parameters
    ----------
    graphs : mapping
        A TemporalGraph for each name.
    method : str
        Such as "etn", or the paper's "etm", which counts a signature as 0 in a graph where it is no
        motif. `etmm compare --help` lists them all, with the baselines.
    threads : int, optional
        By default, all cores.
    **settings
        Any of the method's settings, such as `gap`, `order` or `metric`.

    Returns
    -------
    pandas.DataFrame
        A square matrix. A distance that does not exist is NaN. Its reason is logged, and kept in
        ``.attrs["reasons"][a, b]``.

    Examples
    --------
    >>> steady = TemporalGraph.from_snapshots([[("a", "b")]] * 4)
    >>> restless = TemporalGraph.from_snapshots([[("a", "b")], [("c", "d")]] * 2)
    >>> distance_matrix({"steady": steady, "restless": restless}, gap=1, order=1)
    ... # doctest: +NORMALIZE_WHITESPACE
              steady  restless
    dataset
    steady       0.0       1.0
    restless     1.0       0.0
    """
    chosen, by = DEFAULTS.but(**settings), find_method(method)
    answer = distances(checked_each(graphs, chosen), method, chosen, thread_count(threads))
    matrix = answer.table
    values = [[matrix[a, b] for b in matrix.names] for a in matrix.names]
    frame = pd.DataFrame(values, pd.Index(matrix.names, name="dataset"), matrix.names)
    mirrored = {(b, a): reason for (a, b), reason in matrix.reasons.items()}
    frame.attrs["reasons"] = matrix.reasons | mirrored
    frame.attrs["method"] = by.title
    frame.attrs["subtitle"] = answer.subtitle
    return frame


@takes(COUNTING)
def distance_errors(
    graphs: Mapping[Any, TemporalGraph], *, gap: Duration, **settings: Any
) -> pd.DataFrame:
    """Measure the ETN distance between every two of some graphs, and how sure it is.

    The errors are those of `contrast`. They cover the people and the times within the two graphs,
    and not days that were never recorded.

    Parameters
    ----------
    graphs : mapping
        A TemporalGraph for each name, such as `TemporalGraph.split` returns.
    gap, **settings
        As for `count_signatures`, such as ``order=2``.

    Returns
    -------
    pandas.DataFrame
        For each pair `a` and `b`: the `distance`, the `noise`, which is the distance that sampling
        alone would give, and a 95% interval from `low` to `high`. Where `low` is 0, the two cannot
        be told apart. What does not exist is NaN, and the reason is logged.

    Examples
    --------
    >>> steady = TemporalGraph.from_snapshots([[("a", "b")]] * 30)
    >>> restless = TemporalGraph.from_snapshots([[("a", "b")], [("c", "d")]] * 15)
    >>> distance_errors({"steady": steady, "restless": restless}, gap=1, order=1)
            a         b  distance  noise  low  high
    0  steady  restless       1.0    0.0  1.0   1.0
    """
    chosen = DEFAULTS.but(gap=gap, **settings)
    named = checked_each(graphs, chosen)
    if len(graphs) < 2:
        raise InputError("a distance needs two graphs or more")
    check_paired(len(graphs))
    return as_frame(distances_with_errors(named, chosen))


@takes()
def signature_distance(
    counts: Mapping[str, int] | pd.Series,
    other_counts: Mapping[str, int] | pd.Series,
    *,
    signatures: Iterable[str],
    metric: str = DEFAULTS.metric,
) -> float:
    """Measure the distance between two graphs' counts of the signatures that you choose.

    This is the paper's ETN-based distance.

    Parameters
    ----------
    counts, other_counts : mapping or pandas.Series
        Counts by signature, as `count_signatures` returns them.
    signatures : list of str
        The signatures to compare. One that a graph lacks counts as 0.
    metric : {"cosine", "correlation"}
        1 − cosine, or the root of 1 − the absolute value of Pearson's r.

    Returns
    -------
    float
        NaN if the distance does not exist. The reason is then logged.

    Examples
    --------
    >>> signature_distance({"111": 3}, {"110": 4}, signatures=["111", "110"])
    1.0
    """
    measure = METRICS[DEFAULTS.but(metric=metric).metric]
    compared = list(dict.fromkeys(in_standard_form(signatures)))
    try:
        return measure(_vector(counts, compared), _vector(other_counts, compared))
    except UndefinedError as reason:
        log.warning("the distance is undefined: %s", reason)
        return float("nan")


def _vector(counts: Any, signatures: list[str]) -> list[float]:
    if not isinstance(counts, Mapping | pd.Series):
        raise InputError("counts must map signatures to counts, as count_signatures returns them")
    plain = pd.Series(counts).groupby(level=0).sum()  # labelled counts add up to the plain ones
    if len(plain) and (not pd.api.types.is_numeric_dtype(plain) or (plain < 0).any()):
        raise InputError("counts must be numbers of 0 or more")
    return list(plain.reindex(signatures, fill_value=0).tolist())
