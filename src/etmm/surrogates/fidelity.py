"""How close a surrogate comes to the real log."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from etmm.baselines.aggregate import count_triangles, graph_of_stars, weights
from etmm.comparing.metrics import cosine
from etmm.core.graph import Array, Graph, numbered_by_name, time_span
from etmm.core.settings import Settings
from etmm.core.snapshots import Snapshots, cut_snapshots, opening_ticks
from etmm.core.wall_clock import DAY, wall_times
from etmm.egocentric.counting import Windows, catalogue_of
from etmm.support.errors import InputError, UndefinedError

_ORDERS = (2, 4)


class Behaviour(NamedTuple):
    """What is measured of one log. Lengths are in snapshots."""

    activity: Array  # contacts, by snapshot
    signatures: dict[int, dict[str, int]]  # by order
    durations: Array  # of pairs' unbroken runs of snapshots
    pauses: Array  # between one pair's runs
    triangles: int  # summed over snapshots
    degrees: Array  # in the aggregate graph
    weights: Array  # by edge of that graph: the snapshots that hold it
    modularity: float  # of that graph's communities
    days_present: float  # the mean over nodes


def behaviours(real: Graph, made: Graph, settings: Settings) -> tuple[Behaviour, Behaviour]:
    """Both on the real log's grid."""
    of_real = _behaviour(real, settings)
    if made.n_events and time_span(made)[0] != time_span(real)[0]:
        settings = settings.but(origin=f"{time_span(real)[0]:f}")
    return of_real, _behaviour(made, settings)


def _behaviour(graph: Graph, settings: Settings) -> Behaviour:
    graph = numbered_by_name(graph)
    stars = cut_snapshots(graph, settings)
    snapshots, lower, higher = stars.edges()
    pairs = lower * graph.n_nodes + higher
    by_pair = np.argsort(pairs, kind="stable")
    is_same_pair, steps = np.diff(pairs[by_pair]) == 0, np.diff(snapshots[by_pair])
    run_starts = np.flatnonzero(~is_same_pair | (steps > 1)) + 1

    signatures: dict[int, dict[str, int]] = {}
    for order in _ORDERS:
        try:
            windows = Windows.of(graph, settings.but(order=order))
            signatures[order] = catalogue_of(windows).by_signature()
        except UndefinedError:  # the log is too short
            signatures[order] = {}
    return Behaviour(
        activity=np.bincount(snapshots),
        signatures=signatures,
        durations=np.diff([0, *run_starts.tolist(), len(pairs)]),
        pauses=steps[is_same_pair & (steps > 1)] - 1,
        triangles=count_triangles(graph_of_stars(stars)),
        degrees=np.diff(weights(stars).indptr),
        weights=np.unique(pairs, return_counts=True)[1],
        modularity=_modularity(np.unique(pairs), graph.n_nodes),
        days_present=_days_present(graph, settings, stars),
    )


def _modularity(pairs: Array, n_nodes: int) -> float:
    """The modularity of the communities that Louvain's method finds, with no weights."""
    import networkx as nx

    aggregate = nx.Graph(np.column_stack(np.divmod(pairs, n_nodes)).tolist())
    communities = nx.community.louvain_communities(aggregate, seed=0)
    return float(nx.community.modularity(aggregate, communities))


def _days_present(graph: Graph, settings: Settings, stars: Snapshots) -> float:
    """Times of no known unit are taken for seconds. NaN where they cannot be."""
    ticks, clock = opening_ticks(graph, settings, stars.star_snapshot.astype(np.int64))
    try:
        days = wall_times(ticks, clock, "days") // DAY
    except InputError:
        return math.nan
    is_another_day = np.diff(days, prepend=days[0]) != 0
    is_another_day[stars.ego_start[:-1]] = True
    return int(is_another_day.sum()) / graph.n_nodes


def measures(real: Behaviour, made: Behaviour) -> dict[str, float]:
    """Ratios, which should be 1, and distances, which should be 0. NaN where there is none."""
    found = {}
    for order in _ORDERS:
        found[f"signatures_order{order}"] = _cosine(real.signatures[order], made.signatures[order])
    return found | {
        "durations": _kolmogorov_smirnov(real.durations, made.durations),
        "pauses": _kolmogorov_smirnov(real.pauses, made.pauses),
        "triangles": made.triangles / real.triangles if real.triangles else math.nan,
        "edges": len(made.weights) / len(real.weights),
        "degrees": _kolmogorov_smirnov(real.degrees, made.degrees),
        "weights": _kolmogorov_smirnov(real.weights, made.weights),
        "modularity": made.modularity / real.modularity if real.modularity > 0 else math.nan,
        "days_present": made.days_present / real.days_present,
    }


def _cosine(a: Mapping[str, int], b: Mapping[str, int]) -> float:
    if not a or not b:
        return math.nan
    signatures = a.keys() | b.keys()
    return cosine([a.get(each, 0) for each in signatures], [b.get(each, 0) for each in signatures])


def _kolmogorov_smirnov(a: Array, b: Array) -> float:
    from scipy.stats import ks_2samp

    if not len(a) or not len(b):
        return math.nan
    with np.errstate(divide="ignore"):  # in the p-value of a tiny sample, which is not used
        return float(ks_2samp(a, b, method="asymp").statistic)
