"""Splitting a log, and counting or comparing many."""

import inspect
import io
from datetime import datetime
from zoneinfo import ZoneInfo

import pandas as pd
import pytest

import etmm
from etmm.support import limits
from tests.support import bursty_events, graph_of, random_events, write_events


def at_times(times, **options):
    frame = pd.DataFrame({"time": times, "source": "a", "target": "b"})
    return etmm.TemporalGraph.from_frame(frame, **options)


def frame_of(printed):
    return pd.read_table(io.StringIO(printed), dtype={"signature": str})


@pytest.mark.parametrize("seed", range(4))
def test_the_parts_hold_each_event_once(seed):
    graph = graph_of(random_events(seed, longest=50))
    parts = graph.split(12.5)
    assert all(
        (part.to_frame().time // 12.5 * 12.5 == start).all() for start, part in parts.items()
    )
    joined = pd.concat([part.to_frame() for part in parts.values()], ignore_index=True)
    assert joined.equals(graph.to_frame()) and all(part.n_events for part in parts.values())


@pytest.mark.parametrize(
    ("times", "options", "every", "starts"),
    [
        ([-1, 0, 25], {}, 10, ["-10", "0", "20"]),
        ([0.1 * 3, 0.1 * 7 - 1e-16], {}, 0.1, ["0.3", "0.7"]),
        ([90, 3600], {"time_zero": "2024-03-06 23:30"}, "1d", ["2024-03-06", "2024-03-07"]),
        (["2024-03-10 23:59", "2024-03-11 00:00"], {}, "1w", ["2024-03-04", "2024-03-11"]),
        (["2024-03-10 07:10"], {"time_zone": "Asia/Kolkata"}, "1h", ["2024-03-10 07:00:00+05:30"]),
        ([20240101, 20240109], {}, 7, ["2024-01-01", "2024-01-08"]),
        ([202311, 202402], {}, 3, ["2023-10-01", "2024-01-01"]),
    ],
)
def test_where_stretches_start(times, options, every, starts):
    found = at_times(times, **options).split(every)
    assert [str(start).removesuffix(" 00:00:00") for start in found] == starts


@pytest.mark.parametrize(("day", "hours"), [("2021-03-28", 23), ("2021-10-31", 25)])
def test_days_follow_the_local_clock(day, hours):
    midnight = datetime.fromisoformat(day).replace(tzinfo=ZoneInfo("Europe/Rome"))
    times = [int(midnight.timestamp()) + 1800 * step for step in range(-48, 2 * hours + 48)]
    graph = at_times(times, time_zone="Europe/Rome")
    days = graph.split("1d")
    assert [part.n_events for part in days.values()] == [48, 2 * hours, 48]
    assert len(days[midnight].split("1h")) == hours
    assert {start.hour for start in graph.split("6h")} == {0, 6, 12, 18}
    course = etmm.course(graph, gap="30min", order=1, every="1d")
    assert (course.end - course.start)[1] == pd.Timedelta(hours=hours)


@pytest.mark.parametrize("settings", [{}, {"directed": True}, {"egos": "any", "slicing": "grid"}])
def test_profiles_equal_counting_each_log_alone(settings):
    graphs = graph_of(bursty_events(0)).split(50)
    table = etmm.profiles(graphs, gap=1, order=2, **settings)
    assert list(table.index) == list(graphs) and table.sum().is_monotonic_decreasing
    for name, row in table.iterrows():
        alone = etmm.count_signatures(graphs[name], gap=1, order=2, **settings)
        assert row[row > 0].to_dict() == alone.to_dict()


def test_chosen_columns_and_a_log_without_a_window(caplog):
    graphs = {"long": graph_of(bursty_events(0)), "short": at_times([1])}
    table = etmm.profiles(graphs, gap=1, signatures=["110-011", "-".join(["111"] * 11)])
    count = etmm.count_signatures(graphs["long"], gap=1, order=2)["011-110"]
    assert table.to_numpy().tolist() == [[count, 0], [0, 0]] and "short has no" in caplog.text
    with pytest.raises(etmm.InputError, match="no log has a window"):
        etmm.profiles({"short": graphs["short"]}, gap=1)


def test_the_commands_take_files_and_stretches(cli, tmp_path):
    files = [write_events(tmp_path / f"{n}.csv", bursty_events(s)) for s, n in enumerate("xy")]
    options, graphs = ("--gap", 1, "--order", 1), {}
    for file in files:
        graphs |= {
            f"{file.stem} {at}": part for at, part in etmm.read_events(file).split(200).items()
        }
    whole = frame_of(cli("count", *files, *options)[1])
    alone = frame_of(cli("count", files[0], *options)[1])
    assert whole[whole.dataset == "x"].drop(columns="dataset").equals(alone)

    counts = frame_of(cli("count", *files, *options, "--every", 200)[1])
    table = counts.pivot_table("count", "dataset", "signature", fill_value=0).astype(int)
    assert table.to_dict() == etmm.profiles(graphs, gap=1, order=1).to_dict()
    compare = ("compare", *files, *options, "--every", 200, "--method")
    assert list(frame_of(cli(*compare, "etn")[1]).dataset) == list(graphs)
    errors = frame_of(cli(*compare, "etn", "--errors", "--plot", tmp_path / "plot.png")[1])
    in_python = etmm.distance_errors(graphs, gap=1, order=1)
    pd.testing.assert_frame_equal(errors, in_python, check_dtype=False)
    for other in (["etm"], ["etn", "--metric", "correlation"]):
        status, _, said = cli(*compare, *other, "--errors")
        assert status == 2 and "only for --method etn" in said


def test_limits_are_met_before_the_counting(cli, monkeypatch, tmp_path):
    monkeypatch.setattr("etmm.egocentric.counting._count", None)
    graph = at_times(range(limits.STRETCHES + 2))
    for call in (graph.split, lambda every: etmm.course(graph, gap=1, order=1, every=every)):
        with pytest.raises(etmm.InputError, match="stretches; the limit is 10000"):
            call(1)
    graph.to_frame().to_csv(tmp_path / "f.csv", index=False)
    assert "in pairs" in cli("compare", tmp_path / "f.csv", "--gap=1", "--every=2")[2]
    monkeypatch.undo()
    monkeypatch.setattr(limits, "PROFILE_CELLS", 3)
    with pytest.raises(etmm.InputError, match="cells"):
        etmm.profiles({"a": graph_of(bursty_events(0)), "never reached": None}, gap=1)


FUNCTIONS = [getattr(etmm, name) for name in etmm.__all__ if name.islower()]
METHODS = [m for name, m in inspect.getmembers(at_times([1]), inspect.ismethod) if name[0] != "_"]


@pytest.mark.parametrize("function", FUNCTIONS + METHODS, ids=lambda function: function.__name__)
def test_an_unknown_keyword_gets_a_clear_error(function):
    with pytest.raises(etmm.InputError, match="unknown keyword 'lables'") as error:
        function(lables={})
    assert isinstance(error.value, TypeError)
