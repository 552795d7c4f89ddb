import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import etmm
from etmm.api.graphs import public
from tests import oracle
from tests.support import graph_of, random_events, real_graph

from_frame = etmm.TemporalGraph.from_frame


def counts(graph, gap, **options):
    return etmm.count_signatures(graph, gap=gap, **{"order": 2} | options).to_dict()


def one_pair(times):
    return pd.DataFrame({"time": times, "source": "a", "target": "b"})


def test_periods_count_from_their_start():
    periods = pd.period_range("2021-03-04 10:00", periods=12, freq="5min")
    assert counts(from_frame(one_pair(periods)), "5min") == {"111": 20}


def test_large_ids_as_integers_and_as_floats():
    frame = pd.DataFrame({"time": [0, 1], "source": [10**11, 10**11 + 1]})
    graph = from_frame(frame.assign(target=frame.source[::-1].to_numpy(float)))
    assert sorted(graph.nodes) == ["100000000000", "100000000001"]


@pytest.mark.parametrize("slicing", ["events", "grid"])
@pytest.mark.parametrize(
    "times",
    [
        np.arange(10) * 0.1,
        np.arange(10, dtype=np.float32) * np.float32(0.1),
        np.cumsum(np.full(1000, 0.1)),
        1.6e9 + np.arange(10) * 0.1,
    ],
    ids=["product", "single", "sum", "epoch"],
)
def test_binary_rounding_moves_no_event(times, slicing):
    assert counts(from_frame(one_pair(times)), 0.1, slicing=slicing) == {"111": 2 * len(times) - 4}


@pytest.mark.parametrize(
    "times",
    [
        [Decimal(0), Decimal("0.299999999999999999"), Decimal("0.3")],
        [1600000000.0, 1600000000.299999, 1600000000.3],
    ],
)
def test_exact_decimals_stay_exact(times):
    frame = one_pair(times).assign(target=["b", "c", "b"])
    assert counts(from_frame(frame), 0.3, order=1) == {"10-11": 1, "10": 1, "11": 1}


@pytest.mark.parametrize("slicing", ["events", "grid"])
@pytest.mark.parametrize("unit", [60, 3600, 86400])
def test_the_hospital_in_other_units(unit, slicing):
    frame = public(real_graph("LH10")).to_frame()
    scaled = from_frame(frame.assign(time=frame.time / unit))
    assert counts(scaled, 300 / unit, slicing=slicing) == counts(
        from_frame(frame), 300, slicing=slicing
    )
    theirs = etmm.count_temporal_motifs(from_frame(frame), delta=300)
    assert etmm.count_temporal_motifs(scaled, delta=300 / unit).equals(theirs)


@pytest.mark.parametrize("ends", ["closed", "open"])
@pytest.mark.parametrize("slicing", ["events", "grid"])
@pytest.mark.parametrize("unit", [1, 7])
def test_spans_go_out_and_in_and_count_as_the_oracle_counts(ends, slicing, unit):
    events = random_events(1, longest=25)
    frame = pd.DataFrame(events, columns=["time", "source", "target", "end"])
    graph = from_frame(frame.assign(time=frame.time / unit, end=frame.end / unit), ends=ends)
    closed = [(t, a, b, max(t, end - 0.5 * (ends == "open"))) for t, a, b, end in events]
    wanted = oracle.count(oracle.snapshots(closed, 5, slicing), 2)
    assert counts(graph, 5 / unit, slicing=slicing) == wanted
    assert counts(from_frame(graph.to_frame()), 5 / unit, slicing=slicing) == wanted
    assert "end" not in from_frame(graph.to_frame(), end=None).to_frame()


def test_to_frame_says_where_floats_merge_times(caplog):
    frame = from_frame(one_pair(pd.to_datetime([16 * 10**17, 16 * 10**17 + 1]))).to_frame()
    assert frame.time.dtype == float and "1 distinct time" in caplog.text


def test_float_ids_take_float_labels():
    graph = from_frame(pd.DataFrame({"time": [0, 1], "source": 1.0, "target": 2.0}))
    found = etmm.count_signatures(graph, gap=1, order=1, labels={1.0: "x", 2: "y"})
    assert set(found.index.get_level_values("ego_label")) == {"x", "y"}


@pytest.mark.parametrize(
    "column", [{"time": pd.cut([1, 5], 2)}, {"target": [["b"], ["b", "c"]]}], ids=["cut", "lists"]
)
def test_cells_that_are_no_single_value(column):
    with pytest.raises(etmm.InputError, match=f"column '{next(iter(column))}'"):
        from_frame(one_pair([0, 1]).assign(**column))


@pytest.mark.parametrize("origin", [0, 7, -3, 10**6 + 4, 2.5])
def test_origin_places_the_grid(origin):
    events = [(time + 1003, a, b) for time, a, b in random_events(2)]
    opens = origin + (min(events)[0] - origin) // 10 * 10
    layers = oracle.snapshots([(opens, "x", "y"), *events], 10, "grid")
    layers[0] = {ego: met for ego, met in layers[0].items() if ego not in "xy"}
    assert counts(graph_of(events), 10, slicing="grid", origin=origin) == oracle.count(layers, 2)


@pytest.mark.parametrize("origin", ["2020-01-01", datetime.date(2030, 5, 6), "00:00"])
def test_days_start_at_midnight(origin):
    graph = from_frame(one_pair(["2021-03-04 23:00", "2021-03-05 01:00", "2021-03-06 00:00"]))
    assert counts(graph, "1d", slicing="grid", origin=origin) == {"111": 2}
    with pytest.raises(etmm.InputError, match="origin"):
        counts(graph, "1d", slicing="events", origin=origin)


def test_a_frame_of_a_log_with_dates_keeps_them():
    times = pd.date_range("2021-03-03 10:00", periods=30, freq="D")
    graph = etmm.TemporalGraph.from_frame(pd.DataFrame({"time": times, "source": 1, "target": 2}))
    again = etmm.TemporalGraph.from_frame(graph.to_frame())
    assert list(again.split("7d")) == list(graph.split("7d"))
    assert next(iter(again.split("7d"))).year == 2021
