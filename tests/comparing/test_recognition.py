import networkx as nx
import numpy as np
import pytest

import etmm
from etmm.baselines.aggregate import snapshot_clustering
from etmm.comparing.methods import Descriptions, Method, Need
from etmm.comparing.recognition import recognise
from etmm.core.settings import DEFAULTS
from etmm.core.snapshots import cut_snapshots
from etmm.studies.days import days_of
from etmm.support.files import read_yaml
from tests import oracle
from tests.support import ROOT, expected, graph_of, random_events, real_graph


def test_days_are_cut_at_the_quietest_hour_and_small_ones_dropped():
    night = [(3600 * 20 + 60 * minute, "a", "b") for minute in range(600)]  # 20:00 to 06:00
    events = [(time + 86400 * day, a, b) for day in (0, 1) for time, a, b in night]
    days = list(days_of(graph_of([*events, *((t + 86400 * 5, a, b) for t, a, b in night[:499])])))
    assert [(day.n_events, int(day.ticks[0]) // 3600) for day in days] == [(600, 20), (600, 44)]


def test_ties_and_undefined_days_count_as_wrong():
    days = {
        "a/0": 0,
        "b/0": 1,
        "b/1": 10,
        "c/0": 20,
        "a/1": "no motifs",
        "d/0": 31,
        "d/1": 21,
    }
    method = Method("apart", Need.BASELINE, lambda x, y, settings: abs(x - y))
    reasons = {"a/1": days["a/1"]}
    described = Descriptions(list(days), {d: days[d] for d in days if d not in reasons}, reasons)
    found = recognise(method, described, {"one": ["a", "b"], "two": ["c"]}, DEFAULTS)
    assert found == (5, 2, pytest.approx(4 * 2 / 5))


def test_snapshot_clustering_is_networkxs():
    events = random_events(0, nodes=9, events=500)
    layers = oracle.snapshots(events, 20)
    wanted = np.mean([nx.average_clustering(nx.Graph(layer)) for layer in layers if layer])
    assert snapshot_clustering(
        cut_snapshots(graph_of(events), DEFAULTS.but(gap=20))
    ) == pytest.approx(wanted)


def test_the_replication_datasets():
    graphs = {
        name: real_graph(name)
        for name in read_yaml(ROOT / "config.yaml")["suites"]["replication"]["datasets"]
    }
    assert sum(len(list(days_of(graph))) for graph in graphs.values()) == 62
    matrix = etmm.distance_matrix(graphs, gap=300, slicing="events")
    rows = expected("replication_distances")
    assert [f"{matrix.loc[row['a'], row['b']]:.6f}" for row in rows] == [row["etn"] for row in rows]
