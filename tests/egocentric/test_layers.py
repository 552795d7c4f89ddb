"""Layers: several kinds of interaction in one signature."""

import io
import random
import re
import shlex
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import etmm
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows
from etmm.egocentric.timeline_shuffle import TimelineShuffle
from tests import oracle
from tests.egocentric.test_labels import WAYS
from tests.figures.test_figures import drawn
from tests.support import (
    bursty_events,
    check_nulls,
    expected,
    graph_of,
    random_events,
    real_file,
    write_events,
)

NAMES = ["sms", "b", "b1", "Zoë"]  # by name b is first, and as text with its colon, b1


def frame_of(events, names=NAMES, seed=0):
    frame = pd.DataFrame(events, columns=["time", "source", "target", "end"][: len(events[0])])
    return frame.assign(
        kind=random.Random(seed).choices(names, range(1, len(names) + 1), k=len(events))
    )


def layered(events, names=NAMES, seed=0):
    return etmm.TemporalGraph.from_frame(frame_of(events, names, seed), layers="kind")


def without_layers(signature, directed):
    """Merge each neighbour's layers."""
    letters, encodings = "0srb" if directed else "01", []
    for encoding in signature.split("-"):
        parts = [
            [letters.index(letter) for letter in own] for own in re.findall(r":(\w+)", encoding)
        ]
        encodings.append("".join(letters[digit] for digit in np.bitwise_or.reduce(parts)))
    return "-".join(sorted(encodings))


@pytest.mark.parametrize(("seed", "way"), list(enumerate(WAYS)), ids=str)
def test_counts_equal_a_plain_counters_and_merge_to_the_plain_ones(seed, way):
    events = random_events(seed, nodes=5, events=90, span=50, longest=[None, 6][seed % 3 > 0])
    settings = {"gap": 3, "order": 1 + seed % 2, **way}
    counts = etmm.count_signatures(layered(events), **settings)
    assert counts.to_dict() == oracle.count_layered(events, list(frame_of(events).kind), **settings)
    merged = counts.groupby(lambda signature: without_layers(signature, way["directed"])).sum()
    assert merged.to_dict() == etmm.count_signatures(graph_of(events), **settings).to_dict()


@pytest.mark.parametrize(
    ("n_layers", "order", "directed"), [(10, 2, False), (3, 4, True), (15, 1, False)]
)
def test_the_most_layers_work_and_one_more_is_refused(cli, tmp_path, n_layers, order, directed):
    events = random_events(0, nodes=4, events=600, span=25)
    names = [f"kind {number}" for number in range(n_layers + 1)]
    frame, settings = frame_of(events, names), {"gap": 1, "order": order, "directed": directed}
    frame.to_csv(tmp_path / "f.csv", index=False)
    options = ["--layers=kind", "--gap=1", f"--order={order}", *["--directed"][:directed]]
    status, _, said = cli("count", tmp_path / "f.csv", *options)
    assert status == 2 and f"has room for {n_layers}" in said
    offer = shlex.split(said[said.index("--where") :])
    printed = pd.read_table(io.StringIO(cli("count", tmp_path / "f.csv", *options, *offer)[1]))
    frame = frame[frame.kind != frame.kind.value_counts().idxmin()]
    kept = list(frame.iloc[:, :3].itertuples(index=False)), list(frame.kind.str.replace(" ", "_"))
    usual = {"slicing": "grid", "egos": "first", "neighbours": "together"}
    assert dict(printed.to_numpy()) == oracle.count_layered(*kept, **settings, **usual)


@pytest.mark.parametrize("null_model", ["snapshots", "timelines", "labels"])
def test_renaming_a_layer_changes_only_its_name(null_model):
    events = bursty_events(0)
    labels = {f"n{node}": "xy"[node % 2] for node in range(12)}
    settings = {"gap": 1, "order": 1, "neighbours": "each", "nulls": 20, "fdr": 1, "labels": labels}
    tables = []
    for names in (["a", "m"], ["z", "m"]):
        table = etmm.mine(layered(events, names), null_model=null_model, **settings)
        table["signature"] = [
            "+".join(sorted(each.replace("z:", "a:").split("+"))) for each in table.signature
        ]
        tables.append(table.set_index(["signature", "ego_label", "labels"]).sort_index())
    assert len(tables[0]) > 10 and tables[0].equals(tables[1])


@pytest.mark.parametrize("directed", [False, True])
def test_timelines_are_dealt_within_their_layer(directed):
    settings = Settings(gap=1, order=1, directed=directed, null_model="timelines")
    windows = Windows.of(layered(bursty_events(0), NAMES[:3]), settings)
    null = TimelineShuffle(windows, settings).snapshots(0, 0)

    def timelines(stars, layer):
        by_pair = {}
        for snapshot, *pair in np.column_stack(stars.edges(windows.alphabet, layer)).tolist():
            by_pair.setdefault(tuple(pair), []).append(snapshot)
        return by_pair

    for layer in range(3):
        real, dealt = timelines(windows.stars, layer), timelines(null, layer)
        assert real != dealt and real.keys() == dealt.keys()
        assert sorted(real.values()) == sorted(dealt.values())


@pytest.mark.parametrize("longest", [None, 9])
def test_frames_and_stretches_keep_the_layers(longest):
    graph = layered(random_events(0, longest=longest))
    frame = graph.to_frame()
    assert graph.layers == sorted(NAMES) and graph_of(bursty_events(0)).layers == []
    assert etmm.TemporalGraph.from_frame(frame).to_frame().equals(frame)
    parts = [part.to_frame() for part in graph.split(20).values()]
    assert pd.concat(parts, ignore_index=True).equals(frame)


def test_every_analysis_counts_the_same_signatures():
    graphs = {seed: layered(bursty_events(seed), ["call", "sms"][seed:]) for seed in range(2)}
    counts, settings = etmm.count_signatures(graphs[0], gap=2, order=1), {"gap": 2, "order": 1}
    assert etmm.ego_profiles(graphs[0], **settings).sum().to_dict() == counts.to_dict()
    assert etmm.profiles(graphs, **settings).loc[0][counts.index].equals(counts.rename(0))
    contrast = etmm.contrast(*graphs.values(), **settings).set_index("signature")
    assert contrast.count_a["call:10"] == counts["call:10"] and contrast.count_b["call:10"] == 0
    turned = "sms:10+call:01"
    course = etmm.course(graphs[0], gap=2, every=40, signatures=[turned])
    assert (course[f"share_{turned}"] * course.neighbourhoods).sum() == pytest.approx(
        counts["call:01+sms:10"]
    )
    assert len(etmm.occurrences(graphs[0], turned, gap=2)) == counts["call:01+sms:10"]
    for signature in counts.index[counts.index.str.contains("-")][:5]:
        assert len(etmm.occurrences(graphs[0], signature, gap=2)) == counts[signature]
    assert 0.1 < etmm.distance_errors(graphs, **settings).distance[0] < 1


PLAIN, LAYERED = graph_of(bursty_events(0)), layered(bursty_events(0))


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: etmm.contrast(PLAIN, LAYERED, gap=1), "b has layers and a has none"),
        (lambda: etmm.profiles({"a": LAYERED, "b": PLAIN}, gap=1), "a has layers and b has none"),
        (lambda: etmm.distance_matrix({"a": LAYERED, "b": PLAIN}, gap=1, method="etn"), "has none"),
        (lambda: etmm.surrogate(LAYERED, gap=1), "no layers"),
        (lambda: etmm.occurrences(LAYERED, "11", gap=1), "must name them"),
        (lambda: etmm.occurrences(LAYERED, "smss:11", gap=1), "nearest valid one is 'sms'"),
        (lambda: etmm.occurrences(LAYERED, "sms:11+sms:01", gap=1), "not a signature"),
        (lambda: etmm.occurrences(LAYERED, "sms:11-10", gap=1), "not a signature"),
        (lambda: etmm.ego_profiles(PLAIN, gap=1, signatures=["sms:11"]), "the log has none"),
        (lambda: etmm.profiles({"a": LAYERED}, gap=1, signatures=["11"]), "must name them"),
        (lambda: etmm.course(LAYERED, gap=1, every=50, signatures=["11"]), "must name them"),
        (lambda: layered(bursty_events(0), ["e-mail", "e mail"]), "both be e_mail"),
        (lambda: layered(bursty_events(0), ["sms", None]), "the layer is missing"),
    ],
)
def test_what_is_refused(call, said):
    with pytest.raises(etmm.InputError, match=said):
        call()


def test_baselines_ignore_layers_and_odd_names_get_a_note(caplog):
    matrix = etmm.distance_matrix({"a": LAYERED, "b": PLAIN}, method="netsimile")
    assert matrix.loc["a", "b"] == 0 and "have no effect" in caplog.text
    assert layered(bursty_events(0), ["Call", "call", "e-mail"]).layers == ["call", "e_mail"]
    assert "'Call' is read as the layer" in caplog.text and "'e-mail' is e_mail" in caplog.text


def test_the_column_of_layers_is_taken_for_nothing_else_and_parts_switches(tmp_path):
    (tmp_path / "f.txt").write_text(
        "".join(f"{10 * t} {a[1:]} {t % 3} {b[1:]}\n" for t, a, b in sorted(bursty_events(0)))
    )
    assert etmm.read_events(tmp_path / "f.txt", layers=3).layers == ["0", "1", "2"]
    rows = ["0,a,b,up,wifi", "1,a,b,up,radio", "2,a,b,down,wifi", "5,a,b,down,radio"]
    (tmp_path / "g.csv").write_text("\n".join(["time,source,target,state,link", *rows]))
    frame = etmm.read_events(tmp_path / "g.csv", layers="link").to_frame()
    assert list(zip(frame.layer, frame.end, strict=True)) == [("wifi", 2), ("radio", 5)]


def test_the_command_merges_as_python_does(cli, caplog, tmp_path):
    lasting = pd.DataFrame(random_events(1, longest=5), columns=["time", "source", "target", "end"])
    lasting.assign(time=lasting.time - 0.25).to_csv(tmp_path / "calls.csv", index=False)
    files = tmp_path / "calls.csv", write_events(tmp_path / "sms.csv", random_events(2))
    reading = {"time_unit": "min", "ends": "open"}
    assert (
        cli("merge", *files, "--time-unit=min", "--ends=open", "-o", tmp_path / "both.tsv")[0] == 0
    )
    assert caplog.messages[-1] == "read it with --layers layer --time-unit min --ends open"
    graphs = {file.stem: etmm.read_events(file, **reading) for file in files}
    merged, again = (
        etmm.merge(graphs),
        etmm.read_events(tmp_path / "both.tsv", layers="layer", **reading),
    )
    assert merged.to_frame().equals(again.to_frame()) and merged.layers == ["calls", "sms"]
    frame = merged.to_frame()
    for name, graph in graphs.items():
        assert Counter(frame.time[frame.layer == name]) == Counter(graph.to_frame().time)
    etmm.read_events(tmp_path / "both.tsv")
    assert "--layers layer tells its layers apart" in caplog.text


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"time_zero": "2021-01-01"}, "dates"),
        ({"time_zone": "UTC"}, "dates"),
    ],
)
def test_merge_refuses_clocks_that_disagree(options, said):
    a, b = (
        etmm.TemporalGraph.from_frame(PLAIN.to_frame(), **own)
        for own in ({"time_unit": "s"}, options)
    )
    with pytest.raises(etmm.InputError, match=f"do not agree in their {said}"):
        etmm.merge({"a": a, "b": b})


def test_merging_strangers_gets_a_note(caplog):
    etmm.merge({"a": PLAIN, "b": PLAIN})
    assert "shares none" not in caplog.text
    etmm.merge({"a": PLAIN, "b": graph_of([(0, "x", "y")])})
    assert "b shares none of its 2 nodes" in caplog.text


def test_each_layer_keeps_one_look_in_a_figure_and_has_a_key():
    signatures = ["sms:s0", "call:0r+sms:s0-sms:s0", "_x:b0+call:s0"]
    table = pd.DataFrame({"signature": signatures, "count": [3, 2, 1]})
    assert set(signatures[:1]) <= set(drawn(lambda: etmm.plot_motifs(table)))
    figure = etmm.plot_motifs(table)
    (key,) = figure.legends
    assert [text.get_text().strip() for text in key.texts] == ["_x", "call", "sms"]
    edges = [each for each in figure.axes[0].collections if list(each.get_linewidth())[:1] == [1.0]]
    looks = {
        (tuple(c), str(d))
        for own in edges
        for c, d in zip(own.get_colors(), own.get_linestyle(), strict=True)
    }
    assert len(looks) == len({dashes for _, dashes in looks}) == 3
    ax = etmm.draw_signature("call:01+sms:11", ax=Figure().subplots())
    middles = [arc[16, 0] for arc in ax.collections[0].get_segments()]
    assert len(set(middles)) == 3 and len(ax.get_legend().texts) == 2


@pytest.mark.slow
@pytest.mark.parametrize("order", ["1", "2"])
def test_the_expected_calls_and_texts(order):
    calls = etmm.read_events(real_file("calls.csv"), where="duration >= 0")
    merged = etmm.merge({"call": calls, "sms": etmm.read_events(real_file("sms.csv"))})
    rows = [row for row in expected("layers") if row["order"] == order]
    settings = {name: rows[0][name] for name in ("order", "directed", "neighbours")} | {
        "slicing": "events"
    }
    table = etmm.mine(merged, gap=600, gamma=1, nulls=200, null_model="timelines", **settings)
    assert [len(table), table["count"].sum()] == [
        int(rows[0][n]) for n in ("signatures", "neighbourhoods")
    ]
    check_nulls(table.set_index("signature"), rows, nulls=200)
