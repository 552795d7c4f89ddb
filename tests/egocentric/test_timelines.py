"""The timeline null, against its invariants, a plain counter and expected values."""

from collections import Counter, defaultdict

import numpy as np
import pytest

import etmm
from benchmarks import placebos
from etmm.core.settings import DECLARED, Settings
from etmm.egocentric.counting import Windows
from etmm.egocentric.null_models import NULL_MODELS
from etmm.egocentric.nulls import Miner
from etmm.egocentric.significance import NullStatistics
from etmm.egocentric.timeline_shuffle import TimelineShuffle
from tests import oracle
from tests.support import bursty_events, expected, graph_of, real_graph

TIMELINES = Settings(gap=1, order=2, null_model="timelines")


def timelines_of(stars):
    timelines = defaultdict(list)
    for snapshot, ego, neighbour in zip(*(each.tolist() for each in stars.contacts()), strict=True):
        timelines[ego, neighbour].append(snapshot)
    return timelines


def test_each_value_of_the_setting_has_a_model():
    assert tuple(NULL_MODELS) == tuple(DECLARED["null_model"].value_type.choices)


@pytest.mark.parametrize("seed", range(5))
def test_a_replicate_keeps_the_pairs_the_sizes_and_the_timelines(seed):
    windows = Windows.of(graph_of(bursty_events(seed)), TIMELINES)
    shuffled = TimelineShuffle(windows, TIMELINES).snapshots(seed, replicate=3)
    real, dealt = timelines_of(windows.stars), timelines_of(shuffled)
    assert real != dealt and real.keys() == dealt.keys()
    assert sorted(real.values()) == sorted(dealt.values())
    assert Counter(windows.stars.contacts()[0]) == Counter(shuffled.contacts()[0])


@pytest.mark.parametrize("egos", ["first", "any"])
@pytest.mark.parametrize(("slicing", "order"), [("events", 1), ("grid", 3), ("events", 30)])
def test_the_tallies_are_those_of_a_plain_counter(egos, slicing, order):
    graph, settings = (
        graph_of(bursty_events(1)),
        TIMELINES.but(egos=egos, slicing=slicing, order=order),
    )
    labels = {node: "xy"[int(node[1:]) % 2] for node in graph.nodes}
    model, wanted = TimelineShuffle(Windows.of(graph, settings), settings), Counter()
    for replicate in range(4):
        stars = model.snapshots(7, replicate)
        layers = [defaultdict(set) for _ in range(stars.length)]
        for snapshot, ego, neighbour in zip(*stars.contacts(), strict=True):
            layers[snapshot][graph.nodes[ego]].add(graph.nodes[neighbour])
        wanted += oracle.count_labelled(layers, order, egos, labels)
    stats = Miner(graph, settings, 1, labels).shuffle(range(4), 7, threads=1, n_decoys=0)
    assert stats.totals == [wanted[name] for name in zip(*stats.names.values(), strict=True)]
    assert any(stats.totals)


def test_threads_and_shards_change_nothing():
    miner = Miner(graph_of(bursty_events(2)), TIMELINES, 2)
    shards = [miner.shuffle(part, 0, 3, n_decoys=20) for part in (range(13), range(13, 50))]
    assert NullStatistics.merge(shards) == miner.shuffle(range(50), 0, 1, n_decoys=20)


def test_a_block_is_refused():
    with pytest.raises(etmm.InputError, match=r"block .* null_model timelines"):
        etmm.mine(graph_of(bursty_events(0)), gap=1, null_model="timelines", block=4)


@pytest.mark.slow
def test_the_expected_means_and_deviations():
    rows = expected("timeline_nulls")
    for dataset in {row["dataset"] for row in rows}:
        found = etmm.mine(
            real_graph(dataset), gap=300, order=2, slicing="events", null_model="timelines"
        )
        for row in (row for row in rows if row["dataset"] == dataset):
            ours, deviation = (
                found.set_index("signature").loc[row["signature"]],
                float(row["null_sd"]),
            )
            error = deviation * (1 / 400 + 1 / 1000) ** 0.5
            assert ours["count"] == int(row["count"])
            assert ours.null_mean == pytest.approx(float(row["null_mean"]), abs=4 * error + 0.05)
            assert ours.null_sd == pytest.approx(deviation, abs=4 * error / 2**0.5 + 0.05)


@pytest.mark.parametrize("directed", [False, True])
def test_the_order_of_the_rows_changes_nothing(directed):
    events = bursty_events(0)
    first, second = (
        etmm.mine(graph_of(rows), gap=1, order=2, null_model="timelines", directed=directed)
        for rows in (events, events[::-1])
    )
    assert first.equals(second)


def test_one_busy_person_is_no_coordination():
    chats = [placebos.small_chat(np.random.default_rng(seed)) for seed in range(12)]
    mined = [etmm.mine(chat, gap=300, order=2, null_model="timelines", nulls=200) for chat in chats]
    assert sum(table.is_motif.any() for table in mined) <= 3
