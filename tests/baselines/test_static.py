import networkx as nx
import numpy as np
import pytest
from scipy import stats

import etmm
from etmm.baselines import netsimile
from etmm.baselines.describing import DESCRIBERS, Subject
from etmm.baselines.static_filter import frequent_shapes
from etmm.core.settings import DEFAULTS
from etmm.support import limits
from tests.support import graph_of

SETTINGS = DEFAULTS.but(gap=1)


def at_once(static):
    return graph_of([(0, a, b) for a, b in static.edges])


def features(static, node):
    near, clustering = list(static[node]), nx.clustering(static)
    egonet = {node, *near}
    return [
        len(near),
        clustering[node],
        np.mean([static.degree[each] for each in near]),
        np.mean([clustering[each] for each in near]),
        static.subgraph(egonet).number_of_edges(),
        nx.cut_size(static, egonet),
        len(nx.node_boundary(static, egonet)),
    ]


@pytest.mark.parametrize("seed", range(3))
def test_netsimile_equals_networkx_and_scipy(seed):
    static = nx.powerlaw_cluster_graph(40, 2, 0.5, seed=seed)
    columns = np.array([features(static, node) for node in static]).T
    summaries = (np.mean, np.median, np.std, stats.skew, stats.kurtosis)
    wanted = [summary(column) for column in columns for summary in summaries]
    assert netsimile.describe(at_once(static)) == pytest.approx(wanted)


def test_constant_features_count_all_35_terms():
    graphs = {"cycle": at_once(nx.cycle_graph(5)), "star": at_once(nx.star_graph(4))}
    cycle, star = (netsimile.describe(graph) for graph in graphs.values())
    assert len(cycle) == 35 and cycle[:5] == [2, 2, 0, 0, 0]
    terms = [abs(a - b) / (abs(a) + abs(b) or 1) for a, b in zip(cycle, star, strict=True)]
    assert etmm.distance_matrix(graphs, method="netsimile").iloc[0, 1] == pytest.approx(sum(terms))


@pytest.mark.parametrize(("diagonal", "spectrum"), [("degree", [-2, 4]), ("strength", [0, 6])])
def test_a_weight_is_a_number_of_snapshots(diagonal, spectrum):
    graph = graph_of([(0, 1, 2), (0, 2, 1), (0, 1, 2), (1, 1, 2), (5, 2, 1)])
    found = DESCRIBERS["laplacian"](Subject(graph, SETTINGS.but(laplacian_diagonal=diagonal), 1))
    assert found == pytest.approx(spectrum)


def test_too_large_a_spectrum_is_undefined():
    large = at_once(nx.path_graph(limits.SPECTRUM_NODES + 1))
    matrix = etmm.distance_matrix(
        {"a": large, "b": at_once(nx.path_graph(3))}, method="laplacian", gap=1
    )
    assert np.isnan(matrix.loc["a", "b"]) and "dense spectrum" in matrix.attrs["reasons"]["a", "b"]


def test_the_static_filter_keeps_what_rewiring_destroys():
    assert frequent_shapes(at_once(nx.caveman_graph(8, 5)), SETTINGS) == ["pair", "triangle"]
    assert frequent_shapes(at_once(nx.star_graph(9)), SETTINGS) == ["pair"]
