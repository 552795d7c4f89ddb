"""Single neighbours, labels that change, and the null for labels."""

import io
import json
import random
from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import etmm
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows
from etmm.egocentric.label_shuffle import LabelShuffle
from etmm.egocentric.snapshot_shuffle import SnapshotShuffle
from etmm.reading.labels import labels_for
from etmm.reading.options import LabelOptions
from tests import oracle
from tests.egocentric.test_nulls import shuffled
from tests.support import (
    ROOT,
    bursty_events,
    check_nulls,
    expected,
    graph_of,
    random_events,
    real_file,
    real_graph,
    write_events,
)

NAMES = ("slicing", "egos", "neighbours", "directed")
VALUES = product(["events", "grid"], ["first", "any"], ["together", "each"], [False, True])
WAYS = [dict(zip(NAMES, values, strict=True)) for values in VALUES]
KEYS = ["signature", "ego_label", "labels"]
PAIR = graph_of([(300 * step, "a", "b") for step in range(4)])


def random_histories(seed, events):
    """Half of the changes fall on an event, where a snapshot may open. One node has no history."""
    rng, times = random.Random(seed), [event[0] for event in events]
    histories = {}
    for node in sorted({event[1] for event in events})[1:]:
        moments = {
            rng.choice(times) + rng.choice([0, 0, 0.5, -1]) for _ in range(rng.randint(1, 12))
        }
        histories[node] = {moment: rng.choice(["S", "I", "R", "S1"]) for moment in moments}
    return histories


@pytest.mark.parametrize(("seed", "way"), list(enumerate(WAYS)), ids=str)
def test_counts_equal_a_plain_counters(seed, way):
    events = random_events(seed, nodes=6, events=70, span=90, longest=[None, 9][seed % 3 > 0])
    histories, settings = random_histories(seed, events), {"gap": 3, "order": 1 + seed % 3, **way}
    as_lists = {node: list(history.items()) for node, history in histories.items()}
    plain = etmm.count_signatures(graph_of(events), **settings)
    labelled = etmm.count_signatures(graph_of(events), labels=histories, **settings)
    assert plain.to_dict() == oracle.count_anything(events, **settings)
    assert labelled.to_dict() == oracle.count_anything(events, histories=as_lists, **settings)
    assert labelled.groupby("signature").sum().to_dict() == plain.to_dict()
    assert any(">" in ego for _, ego, _ in labelled.index)


@pytest.mark.parametrize("null_model", ["active", "snapshots", "timelines", "labels"])
def test_a_history_of_one_label_is_a_fixed_label(null_model):
    graph = graph_of(bursty_events(0))
    labels = {node: "ab"[int(node[1:]) % 2] for node in graph.nodes[1:]}
    settings = {"gap": 1, "order": 2, "nulls": 30, "fdr": 0.5, "null_model": null_model}
    fixed = etmm.mine(graph, labels=labels, **settings)
    histories = {node: {None: label} for node, label in labels.items()}
    assert len(fixed) and fixed.equals(etmm.mine(graph, labels=histories, **settings))


def counts_of(catalogue):
    return dict(zip(zip(*catalogue.names().values(), strict=True), catalogue.counts, strict=True))


def test_contacts_move_and_histories_stay():
    events, settings = (
        bursty_events(1, nodes=6, contacts=40),
        Settings(gap=1, order=2, null_model="snapshots"),
    )
    graph, histories = graph_of(events), random_histories(1, events)
    labels = labels_for(graph, histories, LabelOptions())
    windows = Windows.of(graph, settings, labels, stores_all_silence=True)
    first, length = min(events)[0], windows.stars.length
    positions = np.argsort(shuffled(length, 0, 0))
    moved = [(first + int(positions[time - first]), a, b) for time, a, b in events]
    moved += [(first, "x", "y"), (first + length - 1, "x", "y")]  # so that the grid keeps its ends
    wanted = etmm.count_signatures(
        graph_of(moved), gap=1, order=2, slicing="grid", labels=histories | {"x": "x", "y": "x"}
    )
    found = counts_of(SnapshotShuffle(windows, settings).catalogue(0, 0))
    assert found == wanted.drop("x", level="ego_label").to_dict()


@pytest.mark.parametrize("neighbours", ["together", "each"])
def test_a_label_null_is_the_log_under_dealt_histories(neighbours):
    events = random_events(3, nodes=5, events=60, span=40)
    graph, settings = graph_of(events), Settings(gap=2, order=1, neighbours=neighbours)
    own = [{0: "S", 11: "I"}, {0: "S"}, {20: "R"}, {0: "I", 30: "R"}]  # and n4 has none
    deals = {}
    for order in [(0, 1, 2, 3), (1, 0, 2, 3), (0, 1, 3, 2), (1, 0, 3, 2)]:
        labels = {f"n{node}": own[giver] for node, giver in enumerate(order)}
        deals[order] = etmm.count_signatures(
            graph, gap=2, order=1, neighbours=neighbours, labels=labels
        ).to_dict()
    windows = Windows.of(graph, settings, labels_for(graph, labels, LabelOptions()))
    groups = {"n0": "x", "n1": "x", "n2": "y", "n3": "y", "n4": "x"}
    model, seen = LabelShuffle(replace(windows, groups=groups), settings), Counter()
    for replicate in range(200):
        counts = counts_of(model.catalogue(0, replicate))
        (order,) = [order for order in deals if deals[order] == counts]
        seen[order] += 1
    assert len(seen) == 4 and min(seen.values()) > 30


def test_the_label_null_ignores_threads_and_the_order_of_rows():
    events = bursty_events(0)
    settings = {"gap": 1, "order": 1, "nulls": 40, "fdr": 1, "null_model": "labels"}
    labels = random_histories(0, events)
    first = etmm.mine(graph_of(events), labels=labels, threads=1, **settings)
    assert first.equals(etmm.mine(graph_of(events[::-1]), labels=labels, threads=3, **settings))


def egos_of(graph, labels, **options):
    counts = etmm.count_signatures(graph, gap="5min", order=1, labels=labels, **options)
    return {ego: count for (_, ego, _), count in counts.items() if ego != "unknown"}


SICK_AT_600 = {"S": 1, "S>I": 1, "I": 1}


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("node,time,state\na,,S\na,600,I", {}),
        ("state,id,onset\nI,a,301\nS,a,NA", {"label_time": "onset"}),
        ("Cases on the ward,,\nid,date,state\na,0,S\na,600,I", {}),
        ("a\tS\t0\na\tI\t599.5", {"label_time": 3}),
        ('"","id","date","state"\n"1","a",0,"S"\n"2","a",600,"I"', {"label_column": "state"}),
    ],
)
def test_a_file_and_a_frame_give_histories(tmp_path, text, options):
    (tmp_path / "labels.txt").write_text(text + "\n")
    assert egos_of(PAIR, tmp_path / "labels.txt", **options) == SICK_AT_600
    starts_with_a_title = text.startswith("Cases")  # which pandas would take for the header
    if "," in text and not starts_with_a_title:
        assert egos_of(PAIR, pd.read_csv(io.StringIO(text)), **options) == SICK_AT_600


@pytest.mark.parametrize(
    ("times", "reading", "onset"),
    [
        ([0, 5, 10, 15], {"time_unit": "min"}, "10"),
        ([0, 5, 10, 15], {"time_unit": "min", "time_zero": "2021-06-01 10:00"}, "2021-06-01 10:10"),
        (["2021-06-01T08:%02dZ"], {"time_zone": "Europe/Rome"}, "2021-06-01 10:10"),
        (["01.06.21 10h%02d"], {"time_format": "%d.%m.%y %Hh%M"}, "01.06.21 10h10"),
        (["01/06/2021 10:%02d"], {"date_order": "mdy"}, "01/06/2021 10:10"),
        (["10:%02d:00"], {}, "10:10:00"),
    ],
)
def test_the_labels_times_are_read_as_the_logs(tmp_path, times, reading, onset):
    times = times if len(times) > 1 else [times[0] % minute for minute in (0, 5, 10, 15)]
    graph = etmm.read_events(
        write_events(tmp_path / "f.csv", [(t, "a", "b") for t in times]), **reading
    )
    (tmp_path / "labels.csv").write_text(f"node,time,state\na,,S\na,{onset},I\n")
    assert egos_of(graph, tmp_path / "labels.csv") == SICK_AT_600


def test_a_change_on_an_opening_survives_floats_and_months(tmp_path):
    tenths = graph_of([(step * 0.1, "a", "b") for step in range(2, 6)])
    months = etmm.read_events(
        write_events(tmp_path / "f.csv", [(f"2021-0{m}", "a", "b") for m in range(1, 5)])
    )
    for graph, gap, onset in ((tenths, 0.1, 0.1 * 3 + 0.1), (months, 1, "2021-03")):
        counts = etmm.count_signatures(
            graph, gap=gap, order=1, labels={"a": {None: "S", onset: "I"}}
        )
        assert list(counts.drop("unknown", level="ego_label").groupby("ego_label").sum()) == [
            1,
            1,
            1,
        ]


@pytest.mark.parametrize(
    ("labels", "said"),
    [
        ({"a": {0: "S>I"}}, "marks a change"),
        ({"a": {"2021-06-01": "S"}}, "--time-zero"),
        ({"a": {"soon": "S"}}, "soon"),
        (pd.DataFrame({"id": "a", "time": ["soon", "5"], "state": ["S", "I"]}), "soon"),
        (
            pd.DataFrame({"id": "a", "time": [300, 300], "state": ["S", "I"]}),
            "both 'S' and 'I' at one",
        ),
        (pd.DataFrame({"id": "a", "state": ["S", "I"], "when": [0, 5]}), "--label-time"),
    ],
)
def test_bad_histories_are_named(labels, said):
    with pytest.raises(etmm.InputError, match=said):
        egos_of(PAIR, labels, **({"label_time": "time"} if "time" in labels else {}))


def test_a_change_under_a_misspelt_node_gets_a_note(caplog):
    egos_of(PAIR, {"a": {0: "S"}, "A": {600: "I"}})
    assert "nodes 'A' and 'a' differ only" in caplog.text


def test_histories_in_another_unit_get_a_note(caplog):
    egos_of(PAIR, {"a": {0: "S", 600: "I"}})
    assert "no label changes" not in caplog.text
    egos_of(PAIR, {"a": {0: "S", 600_000: "I"}})
    assert "no label changes" in caplog.text


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("mine --null-model=labels", "there are none"),
        ("mine --null-model=timelines --neighbours=each", "cannot change them"),
        ("compare f.csv --method=etm --null-model=labels", "only `mine` and `effect`"),
        ("report --null-model=labels --labels=l.csv", "only `mine` and `effect`"),
        ("mine --labels=l.csv --within=ward", "needs null_model labels"),
        ("mine --labels=l.csv --null-model=labels --within=time", "a column of its own"),
        (
            "mine --labels=l.csv --null-model=labels --label-column=ward --label-time=2 --within=3",
            "must be fixed",
        ),
        ("contrast --labels=l.csv --roles=S,I", "labels change with time"),
        ("surrogate --labels=l.csv", "labels change with time"),
        ("report --labels=l.csv", "role profiles need"),
        ("find 01-10 --neighbours=each", "one neighbour"),
        ("count --label-time=2", "that --labels names"),
    ],
)
def test_what_is_refused(cli, monkeypatch, tmp_path, arguments, said):
    monkeypatch.chdir(tmp_path)
    write_events(tmp_path / "f.csv", bursty_events(0))
    (tmp_path / "l.csv").write_text("node,time,state,ward\nn1,0,S,x\nn1,9,I,x\nn2,0,S,x\n")
    command, *options = arguments.split()
    status, _, message = cli(command, "f.csv", *options, "--gap=1")
    assert status == 2 and said in message


@pytest.mark.parametrize(("neighbours", "signature"), [("each", "110"), ("together", "110-001")])
def test_find_lists_what_count_counts(cli, tmp_path, neighbours, signature):
    events = bursty_events(0)
    rows = [
        f"{n},{t},{label}"
        for n, own in random_histories(0, events).items()
        for t, label in own.items()
    ]
    (tmp_path / "l.csv").write_text("\n".join(["id,time,state", *rows]))
    file = write_events(tmp_path / "f.csv", events)
    given = ("--gap=1", f"--neighbours={neighbours}", "--labels", tmp_path / "l.csv")
    found, counts = (
        pd.read_table(io.StringIO(cli(*command, *given)[1]), dtype={"signature": str})
        for command in (("find", file, signature), ("count", file, "--order=2"))
    )
    counts = counts[counts.signature == "-".join(sorted(signature.split("-")))]
    listed = Counter(
        zip(found.ego_label, (json.dumps(json.loads(x)[::-1]) for x in found.labels), strict=True)
    )
    assert listed and listed == counts.set_index(["ego_label", "labels"])["count"].to_dict()


def test_profiles_name_labelled_columns_by_text_that_is_taken_back():
    graphs = {seed: graph_of(bursty_events(seed)) for seed in range(2)}
    labels = {
        seed: random_histories(seed, bursty_events(seed)) | {"n0": 'a "b-c"'} for seed in graphs
    }
    table = etmm.profiles(graphs, labels=labels, gap=1, order=1)
    counts = etmm.count_signatures(graphs[1], labels=labels[1], gap=1, order=1)
    named = {
        f"{signature} {json.dumps(ego)} {others}": n
        for (signature, ego, others), n in counts.items()
    }
    assert table.loc[1][table.loc[1] > 0].to_dict() == named
    assert etmm.profiles(graphs, labels=labels, gap=1, signatures=table.columns).equals(table)

    by_ego = etmm.ego_profiles(graphs[1], labels=labels[1], gap=1, order=1)
    sums = counts.groupby(["signature", "labels"]).sum()
    assert by_ego.sum().to_dict() == {" ".join(name): n for name, n in sums.items()}
    turned = etmm.ego_profiles(graphs[1], labels=labels[1], gap=1, signatures=['11-01 ["S","I"]'])
    assert list(turned.iloc[:, 0]) == list(by_ego['01-11 ["I", "S"]'])
    for given, signature in ((labels[1], "11"), (None, '11 ["S"]'), (labels[1], '11 ["S", "I"]')):
        with pytest.raises(etmm.InputError, match="signature"):
            etmm.ego_profiles(graphs[1], labels=given, gap=1, signatures=[signature])
    with pytest.raises(etmm.InputError, match="lacks 1"):
        etmm.profiles(graphs, labels={0: labels[0]}, gap=1)


def test_a_change_is_drawn_with_an_arrow():
    ax = etmm.draw_signature("11", ax=Figure().subplots(), ego_label="S>I", labels=[">65"])
    assert [text.get_text() for text in ax.texts][:2] == ["S → I", ">65"]


@pytest.mark.slow
def test_the_expected_single_neighbours():
    for row in expected("single_neighbours"):
        settings = {name: row[name] for name in ("gap", "directed", "egos")}
        counts = etmm.count_signatures(
            real_graph(row["dataset"]), order=2, neighbours="each", slicing="events", **settings
        )
        found = [len(counts), counts.sum(), counts[row["signature"]]]
        assert found == [int(row[name]) for name in ("signatures", "neighbourhoods", "count")]


@pytest.mark.slow
@pytest.mark.parametrize(("order", "neighbours"), [("1", "each"), ("2", "together")])
def test_the_expected_outbreak(order, neighbours):
    settings = {"gap": 300, "order": order, "neighbours": neighbours, "gamma": 1, "nulls": 400}
    labels = ROOT / "tests/reading/cases/ward_outbreak.csv"
    table = etmm.mine(
        real_graph("LH10"), labels=labels, null_model="labels", slicing="events", **settings
    )
    rows = [row for row in expected("outbreak") if row["order"] == order]
    assert len(table) == int(rows[0]["rows"])
    check_nulls(table.set_index(KEYS), rows, nulls=400)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "within"), [("none", None), ("class", 2)])
def test_the_expected_genders(name, within):
    settings = {"gap": 300, "order": 2, "neighbours": "each", "null_model": "labels", "nulls": 400}
    labels = {"labels": real_file("HighSchool2013_metadata.txt"), "label_column": 3}
    table = etmm.mine(
        real_graph("HighSchool13"), within=within, slicing="events", **labels, **settings
    )
    rows = [row for row in expected("genders") if row["within"] == name]
    check_nulls(table.set_index(KEYS), rows, nulls=400)
