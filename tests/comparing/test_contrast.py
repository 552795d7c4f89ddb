"""Contrasts, and the drivers of a distance."""

import io
import json
import random
from collections import Counter

import pandas as pd
import pytest

import etmm
from etmm.comparing.drivers import shares_of_distance
from etmm.core.settings import Settings
from tests import oracle
from tests.support import AUTHORS, bursty_events, expected, graph_of, real_graph, write_events


def frame_of(printed):
    return pd.read_csv(io.StringIO(printed), sep="\t", dtype={"signature": str})


@pytest.mark.slow
def test_the_expected_contrasts():
    ward, school = real_graph("LH10"), real_graph("PrimarySchool")
    settings = {"gap": 300, "order": 2, "slicing": "events"}
    found = {
        "InVS13": etmm.contrast(real_graph("InVS13"), ward, **settings),
        "LH10:NUR": etmm.contrast(ward, roles=("NUR", "PAT"), **settings),
        "PrimarySchool:hour=12": etmm.contrast(school, by="hour = 12", **settings),
    }
    assert found.keys() == {row["a"] for row in expected("contrasts")}
    for side, table in found.items():
        rows = [row for row in expected("contrasts") if row["a"] == side]
        assert sorted(table.signature) == sorted(row["signature"] for row in rows)
        assert (table.share_a - table.share_b).abs().is_monotonic_decreasing
        for row in rows:
            ours = table.set_index("signature").loc[row["signature"]].to_dict()
            assert ours == pytest.approx({name: float(row[name]) for name in ours}, rel=1e-5)


def test_a_condition_splits_a_file_as_two_files_would(cli, tmp_path):
    sides = {"in": bursty_events(0), "out": bursty_events(1, longest=2)}
    rows = [f"{t},{a},{b},{where}" for where in sides for t, a, b in sides[where]]
    rows[-1] = rows[-1].removesuffix("out")  # a row with no value does not meet the condition
    (tmp_path / "both.csv").write_text("\n".join(["time,source,target,place", *rows]))
    files = [write_events(tmp_path / f"{name}.csv", events) for name, events in sides.items()]
    options = ("--gap", 1, "--order", 2, "--egos", "any", "--plot", tmp_path / "plot.png")
    status, printed, _ = cli("contrast", tmp_path / "both.csv", "--by", "place=in", *options)
    assert status == 0 and printed == cli("contrast", *files, *options)[1]
    table = frame_of(printed).set_index("signature")
    assert table.q_value["111"] < 0.05 and table.share_a["111"] > table.share_b["111"]


def test_conditions_on_time_part_the_windows(cli, caplog, tmp_path):
    events = [(time * 900, a, b) for time, a, b in bursty_events(0)]
    by = ("--by", "hour >= 6", "--by", "clock < 14:30")
    file = write_events(tmp_path / "f.csv", events)
    table = frame_of(cli("contrast", file, *by, "--gap", 900, "--order", 1)[1])
    opens, layers = zip(*oracle.timed_snapshots(events, 900, "grid"), strict=True)
    side_a, whole = Counter(), oracle.count(layers, 1)
    for window, time in enumerate(opens[:-1]):
        if 6 <= time % 86400 / 3600 < 14.5:
            side_a += oracle.count(layers[window : window + 2], 1)
    assert len(table) > 3 and list(table.count_a) == [side_a[each] for each in table.signature]
    assert list(table.count_a + table.count_b) == [whole[each] for each in table.signature]
    assert f"cover {table.count_a.sum() / side_a.total():.0%} of" in caplog.text
    assert "seams" not in caplog.text


def test_conditions_on_time_and_on_rows_do_not_mix(cli, tmp_path):
    file = write_events(tmp_path / "f.csv", bursty_events(0))
    status, _, said = cli("contrast", file, "--by", "time < 99", "--by", "source = n1", "--gap", 1)
    assert status == 2 and "--where" in said
    with pytest.raises(etmm.InputError, match="where="):
        etmm.contrast(etmm.read_events(file), by="source = n1", gap=1)


def test_a_side_that_is_too_small_says_what_it_lacks(caplog):
    graph = graph_of(bursty_events(0))
    labels = dict.fromkeys(graph.nodes, "many") | {"n0": "one", "n1": "two", "n2": "two"}
    with pytest.raises(etmm.InputError, match=r"one has neighbourhoods of 1 ego.*two egos"):
        etmm.contrast(graph, roles=("many", "one"), labels=labels, gap=1)
    with pytest.raises(etmm.InputError, match="two periods"):
        etmm.contrast(graph, graph_of([(0, "a", "b"), (1, "a", "b")]), gap=1, order=1)
    with pytest.raises(etmm.InputError, match="unknown role 'tow'"):
        etmm.contrast(graph, roles=("many", "tow"), labels=labels, gap=1)
    etmm.contrast(graph, roles=("many", "two"), labels=labels, gap=1, order=1)
    assert "rough" in caplog.text


@pytest.mark.parametrize("metric", ["cosine", "correlation"])
@pytest.mark.parametrize("seed", range(10))
def test_the_shares_of_a_distance_sum_to_one(metric, seed):
    draw = random.Random(seed)
    a, b = ({key: draw.randint(5, 99) for key in draw.sample("abcdefgh", 6)} for _ in range(2))
    shares = shares_of_distance(a, b, Settings(metric=metric))
    assert shares.keys() == a.keys() | b.keys() and sum(shares.values()) == pytest.approx(1)
    assert shares_of_distance(a, {key: 3 * a[key] for key in a}, Settings(metric=metric)) == {}


@pytest.mark.slow
def test_a_distance_that_rests_on_one_verdict_gets_a_note(caplog):
    graphs = {name: real_graph(name) for name in ("LH10", "PrimarySchool")}
    etmm.distance_matrix(graphs, method="etm", gap=300, gamma=50, **AUTHORS)
    counts = [
        etmm.count_signatures(graph, gap=300, slicing="events")["10000"]
        for graph in graphs.values()
    ]
    assert "10000, which passes the motif test only in PrimarySchool" in caplog.text
    assert f"{counts[0]:,} and {counts[1]:,}" in caplog.text and "etn" in caplog.text


def test_find_with_labels_and_chosen_profiles(cli, tmp_path):
    events = write_events(tmp_path / "f.csv", bursty_events(0))
    (tmp_path / "labels").write_text("".join(f"n{node} of_n{node}\n" for node in range(12)))
    found = frame_of(cli("find", events, "110-011", "--gap", 1, "--labels", tmp_path / "labels")[1])
    assert len(found) and (found.ego_label == "of_" + found.ego).all()
    for neighbours, labels in zip(found.neighbours, found.labels, strict=True):
        assert json.loads(labels) == [f"of_{node}" for node in json.loads(neighbours)]

    graph, unseen = etmm.read_events(events), "-".join(["111"] * 11)
    chosen = etmm.ego_profiles(graph, gap=1, signatures=["110-011", unseen, "111"])
    assert list(chosen) == ["110-011", unseen, "111"]
    assert chosen.sum().tolist()[:2] == [len(found), 0]
    assert chosen["111"].equals(etmm.ego_profiles(graph, gap=1, order=2)["111"])


def write_days(path, header, cells_at):
    """Three steady days in steps of five minutes, with more columns."""
    rows = [f"time,source,target,{header}"]
    for day in range(3):
        for time, a, b in sorted(bursty_events(day)):
            step = day * 288 + time % 288
            rows.append(f"{300 * step},{a},{b},{cells_at(step)}")
    path.write_text("\n".join(rows))
    return "contrast", path, "--gap=5min", "--order=1", "--time-zero=2024-03-04"


@pytest.mark.parametrize("by", ["hour = 1", "Weekday in mon,wed", "day > 1"])
def test_a_column_that_repeats_the_clock_counts_as_time(cli, tmp_path, by):
    def of_the_clock(step):
        return f"{step % 288 // 12},{['Mon', 'Tue', 'Wed'][step // 288]},{step // 288 + 1}"

    own = cli(*write_days(tmp_path / "f.csv", "hour,weekday,day", of_the_clock), "--by", by)
    without = cli(*write_days(tmp_path / "f.csv", "note", lambda step: "x"), "--by", by)
    assert own[:2] == without[:2] and own[0] == 0


@pytest.mark.parametrize(
    ("column", "cells_at", "on_the_clock"),
    [
        ("shift", lambda step: step % 288 // 36, ["hour >= 3", "hour < 6"]),
        ("hour", lambda step: (step + 12) % 288 // 12, ["clock < 01:00"]),  # not the clock's
        ("half", lambda step: step // 576, ["day = 3"]),
    ],
)
def test_a_column_of_phases_counts_as_time(cli, caplog, tmp_path, column, cells_at, on_the_clock):
    command = write_days(tmp_path / "f.csv", column, cells_at)
    by_the_clock = [f"--by={condition}" for condition in on_the_clock]
    for more in ([], ["--by=weekday != tue"]):
        status, printed, _ = cli(*command, f"--by={column} = 1", *more)
        assert status == 0 and printed == cli(*command, *by_the_clock, *more)[1]
    assert "taken as a condition on time" in caplog.text and "dropped" not in caplog.text


def test_a_snapshot_goes_with_its_first_row(cli, tmp_path):
    command = write_days(tmp_path / "f.csv", "half", lambda step: int(step >= 301))
    by_rows, by_time = ("--by=half=0", "--gap=20min"), ("--by=time < 90300", "--gap=20min")
    assert cli(*command, *by_rows)[1] == cli(*command, *by_time)[1] != ""


def test_sides_whose_rows_mix_are_no_phases(cli, caplog, tmp_path):
    command = write_days(tmp_path / "f.csv", "room", lambda step: random.Random(step).randrange(2))
    assert cli(*command, "--by=room = 1")[0] == 0
    assert "condition on time" not in caplog.text and "dropped" in caplog.text


def test_rows_with_no_value_get_a_note(cli, caplog, tmp_path):
    cli(
        *write_days(tmp_path / "f.csv", "room", lambda step: ["a", "b", ""][step % 3]),
        "--by=room=a",
    )
    assert "has no value in" in caplog.text and "which side b gets" in caplog.text
