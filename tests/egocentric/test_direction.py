"""Signatures with direction, against a plain counter, their symmetries and expected values."""

import random
import re
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure

import etmm
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows
from etmm.egocentric.timeline_shuffle import TimelineShuffle
from etmm.suites.suite import parse_suite
from tests import oracle
from tests.support import expected, graph_of, random_events, real_graph, write_events

ANSWERED = [(10 * n + lag, *pair) for n in range(30) for lag, pair in enumerate(("ab", "ba", "cd"))]


def respelt(counts, table):
    total = Counter()
    for signature, count in counts.items():
        total["-".join(sorted(signature.translate(table).split("-")))] += count
    return total


@pytest.mark.parametrize("seed", range(40))
def test_counts_equal_a_plain_counters_and_have_their_symmetries(seed):
    rng = random.Random(seed)
    events = random_events(seed, rng.choice([3, 8, 20]), longest=rng.choice([None, 20]))
    slicing, egos = rng.choice(["events", "grid"]), rng.choice(["first", "any"])
    order = rng.choice([1, 2, 4, 12, 14])
    settings = {"gap": 10, "order": order, "slicing": slicing, "egos": egos}
    counts = etmm.count_signatures(graph_of(events), directed=True, **settings).to_dict()
    layers = oracle.directed_snapshots(events, 10, slicing)
    assert counts == oracle.count_directed(layers, order, egos)
    undirected = etmm.count_signatures(graph_of(events), **settings).to_dict()
    assert respelt(counts, str.maketrans("srb", "111")) == undirected
    swapped = graph_of([(time, b, a, *end) for time, a, b, *end in events])
    found = etmm.count_signatures(swapped, directed=True, **settings).to_dict()
    assert found == respelt(counts, str.maketrans("sr", "rs"))


def test_swapped_timelines_are_those_of_ordered_pairs():
    settings = Settings(gap=10, order=2, directed=True, null_model="timelines")
    windows = Windows.of(graph_of(random_events(0, events=300)), settings)

    def timelines(stars):
        by_pair = {}
        for snapshot, *pair in np.column_stack(stars.edges(windows.alphabet)).tolist():
            by_pair.setdefault(tuple(pair), []).append(snapshot)
        return by_pair

    real, dealt = map(
        timelines, (windows.stars, TimelineShuffle(windows, settings).snapshots(0, 0))
    )
    assert real != dealt and real.keys() == dealt.keys()
    assert sorted(real.values()) == sorted(dealt.values())


def test_letters_give_a_signature_its_direction():
    graph = graph_of(ANSWERED)
    found = etmm.occurrences(graph, "sr0", gap=1)
    assert set(found.ego) == {"a"} and len(found) == 30 and "direction" in found.attrs["subtitle"]
    profiles = etmm.ego_profiles(graph, gap=1, signatures=["sr0", "rs0"])
    assert profiles.loc[["a", "b"]].to_numpy().tolist() == [[30, 0], [0, 30]]
    labelled = etmm.count_signatures(graph, gap=1, order=2, directed=True, labels={"a": "boss"})
    assert labelled["sr0", "boss", '["unknown"]'] == 30


@pytest.mark.parametrize(
    ("call", "why"),
    [
        (lambda g: etmm.mine(g, gap=1, order=15, directed=True), "order is at most 14"),
        (lambda g: etmm.occurrences(g, "s" * 16, gap=1), "2 to 15 letters"),
        (lambda g: etmm.occurrences(g, "s10", gap=1), "not a signature"),
        (lambda g: etmm.occurrences(g, "110", gap=1, directed=True), "has no direction"),
        (lambda g: etmm.ego_profiles(g, gap=1, signatures=["s0", "10"]), "some have none"),
        (lambda g: etmm.surrogate(g, gap=1, directed=True), "no direction"),
    ],
)
def test_what_is_refused(call, why):
    with pytest.raises(etmm.InputError, match=why):
        call(graph_of(ANSWERED))


def test_a_suite_keeps_its_grid_within_the_limit_and_can_sweep_direction():
    suite = parse_suite({"datasets": ["a"], "gap": 1, "order": 14, "directed": True}, {})
    assert [point.order for point in suite.points.values()] == [13, 14]
    suite = parse_suite({"datasets": ["a"], "gap": 1, "sweep": {"directed": [False, True]}}, {})
    assert [settings.directed for settings in suite.swept] == [False, True]


def test_snapshots_keep_their_direction_both_ways():
    events = random_events(0)
    layers = graph_of(events).to_snapshots(10, directed=True)
    assert [set(layer.edges) for layer in layers] == oracle.directed_snapshots(events, 10)
    again = etmm.TemporalGraph.from_snapshots(layers).to_snapshots(1, directed=True)
    assert [set(layer.edges) for layer in again] == [set(layer.edges) for layer in layers]
    mixed = [np.array([[0, 0], [1, 0]]), np.array([[0, 1], [1, 0]]), nx.Graph([(0, 1)]), [(0, 1)]]
    counts = etmm.count_signatures(
        etmm.TemporalGraph.from_snapshots(mixed), gap=1, order=3, directed=True
    )
    assert counts.to_dict() == {"rbbs": 1, "sbbr": 1}


@pytest.mark.parametrize(("up", "down", "wanted"), [("up", "down", "sbbr"), ("+", "-", "sbr")])
def test_contacts_given_as_states_keep_their_direction(tmp_path, up, down, wanted):
    rows = f"0,a,b,{up}\n1,b,a,{up}\n2,a,b,{down}\n3,b,a,{down}\n"
    (tmp_path / "f.csv").write_text(f"time,source,target,state\n{rows}")
    graph = etmm.read_events(tmp_path / "f.csv")
    assert etmm.occurrences(graph, wanted, gap=1).ego.tolist() == ["a"]


def test_the_commands_say_which_column_sends(cli, caplog, tmp_path):
    file = write_events(tmp_path / "f.csv", ANSWERED)
    cli("count", file, "--gap=1")
    assert "ignored without --directed" in caplog.text
    for command in ("count", "mine", "scan", "compare", "contrast"):
        caplog.clear()
        files = [file] * (2 if command in ("compare", "contrast") else 1)
        gap = "--gaps=1" if command == "scan" else "--gap=1"
        status, printed, _ = cli(command, "--directed", *files, gap, "--order=2")
        assert status == 0 and "'source' sends to 'target'" in caplog.text
        assert command in ("scan", "compare") or "sr0" in printed
    assert cli("find", file, "sr0", "--gap=1")[1].count("\na\t") == 30
    assert "no pair ever" not in caplog.text
    cli("count", file, "--gap=1", "--directed", "--where=source != b")
    assert "no pair ever occurs both ways" in caplog.text
    assert "no direction" in cli("surrogate", file, "--gap=1", "--directed")[2]


@pytest.mark.parametrize("signature", ["sr0", "b0b-rr0-s0r"])
def test_an_arrowhead_stands_where_each_contact_was_received(signature):
    ax = etmm.draw_signature(signature, ax=Figure().subplots())
    _, stays, _, heads = ax.collections
    ego_y = stays.get_segments()[0][0][1]
    tips_and_bases = [
        (path.vertices[0], path.vertices[1:3].mean(axis=0)) for path in heads.get_paths()
    ]
    at_the_ego = [tip for tip, base in tips_and_bases if abs(tip[1] - ego_y) < abs(base[1] - ego_y)]
    assert len(at_the_ego) == len(re.findall("[rb]", signature))
    assert len(tips_and_bases) - len(at_the_ego) == len(re.findall("[sb]", signature))


@pytest.mark.slow
def test_the_expected_counts():
    for row in expected("directed_counts"):
        settings = {"gap": 3600, "order": row["order"], "egos": row["egos"], "directed": True}
        counts = etmm.count_signatures(real_graph(row["dataset"]), slicing="events", **settings)
        found = len(counts), counts.sum(), counts[row["signature"]]
        assert found == tuple(int(row[name]) for name in ("signatures", "neighbourhoods", "count"))


@pytest.mark.slow
@pytest.mark.parametrize("model", ["snapshots", "timelines"])
def test_the_expected_nulls(model):
    found = etmm.mine(
        real_graph("DTU_calls"),
        gap=3600,
        order=2,
        directed=True,
        slicing="events",
        null_model=model,
    )
    rows = [row for row in expected("directed_nulls") if row["null_model"] == model]
    for row in rows:
        ours, deviation = found.set_index("signature").loc[row["signature"]], float(row["null_sd"])
        error = deviation * (1 / 400 + 1 / 1000) ** 0.5
        assert ours["count"] == int(row["count"])
        assert ours.null_mean == pytest.approx(float(row["null_mean"]), abs=4 * error)
        assert ours.null_sd == pytest.approx(deviation, abs=4 * error / 2**0.5)
    assert rows
