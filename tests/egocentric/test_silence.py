"""At the defaults time is true: silence counts, stays in place in every null, and costs nothing."""

import random
import tracemalloc
from collections import Counter

import numpy as np
import pytest

import etmm
from benchmarks import placebos
from tests import oracle
from tests.egocentric.test_labels import random_histories
from tests.egocentric.test_layers import frame_of, layered
from tests.egocentric.test_nulls import shuffled
from tests.support import bursty_events, check_nulls, expected, graph_of, real_graph

YEAR = 365 * 86400


def in_bursts(seed, longest=None):
    """At gap 3, the silences between them are shorter than a window, as long, and far longer."""
    rng, events, time = random.Random(seed), [], 0
    for _ in range(14):
        for _ in range(rng.randint(1, 6)):
            start = time + rng.randrange(9)
            event = (start, *(f"n{node}" for node in rng.sample(range(5), 2)))
            events.append(event if longest is None else (*event, start + rng.randrange(longest)))
        time += 9 + rng.choice([0, 3, 6, 9, 12, 15, 90])
    return events


@pytest.mark.parametrize("seed", range(24))
def test_the_default_counts_are_a_plain_counters_on_the_grid(seed):
    rng, events = random.Random(seed), in_bursts(seed, longest=[None, 14][seed % 2])
    settings = {
        "gap": 3,
        "order": rng.randint(1, 2),
        "egos": rng.choice(["first", "any"]),
        "neighbours": rng.choice(["together", "each"]),
        "directed": rng.random() < 0.5,
    }
    on_grid, graph = settings | {"slicing": "grid"}, graph_of(events)
    counts = etmm.count_signatures(graph, **settings)
    assert counts.to_dict() == oracle.count_anything(events, **on_grid)

    counts = etmm.count_signatures(layered(events), **settings)
    assert counts.to_dict() == oracle.count_layered(events, list(frame_of(events).kind), **on_grid)

    histories = random_histories(seed, events)
    for history in histories.values():  # these fall into silences too
        history |= {rng.randrange(events[-1][0]): rng.choice("SIR") for _ in range(9)}
    as_lists = {node: list(history.items()) for node, history in histories.items()}
    counts = etmm.count_signatures(graph, labels=histories, **settings)
    assert counts.to_dict() == oracle.count_anything(events, histories=as_lists, **on_grid)


def with_longer_silences(events, gap, window, seed):
    rng, moved, added, busy_until = random.Random(seed), [], 0, None
    for time, a, b, end in sorted(events):
        if busy_until is not None and time - busy_until > (window + 1) * gap:
            added += gap * rng.choice([1, 7, YEAR])
        busy_until = max(end, busy_until or 0)
        moved.append((time + added, a, b, end + added))
    assert added
    return moved


@pytest.mark.parametrize("seed", range(12))
def test_a_longer_silence_changes_no_count_and_no_null(seed):
    events, order = in_bursts(seed, longest=1 + seed), 1 + seed % 4
    events += [(time + 900, a, b, end + 900) for time, a, b, end in events[:9]]  # one for certain
    graphs = graph_of(events), graph_of(with_longer_silences(events, 3, order + 1, seed))
    settings = {
        "gap": 3,
        "order": order,
        "egos": ["first", "any"][seed % 2],
        "labels": {f"n{node}": "ab"[node % 2] for node in range(5)},
    }
    counts, again = (etmm.count_signatures(graph, **settings) for graph in graphs)
    assert len(counts) > 5 and counts.equals(again)
    for null_model in ("active", "timelines", "labels"):
        tested = settings | {"null_model": null_model, "gamma": 1, "nulls": 20}
        mined, again = (etmm.mine(graph, **tested) for graph in graphs)
        assert mined.equals(again)


@pytest.mark.parametrize("block", [None, 7])
@pytest.mark.parametrize("egos", ["first", "any"])
def test_the_null_moves_active_snapshots_among_their_places_in_true_blocks(egos, block):
    events = in_bursts(0)
    layers = oracle.snapshots(events, 3, "grid")
    active = [number for number, layer in enumerate(layers) if layer]
    totals = Counter()
    for replicate in range(5):
        order = shuffled(len(layers), 0, replicate, block, movable=active)
        assert all(order[at] == at for at in range(len(layers)) if at not in active)
        assert all(
            at // (block or 999) == source // (block or 999) for at, source in enumerate(order)
        )
        totals += oracle.count([layers[at] for at in order], 2, egos)
    mined = etmm.mine(graph_of(events), gap=3, order=2, egos=egos, block=block, nulls=5, gamma=1)
    assert list(5 * mined.null_mean) == pytest.approx([totals[each] for each in mined.signature])


def test_without_silence_it_is_the_papers_null():
    graph, settings = graph_of(bursty_events(0)), {"gap": 1, "order": 2, "slicing": "events"}
    assert etmm.mine(graph, **settings).equals(etmm.mine(graph, null_model="snapshots", **settings))


def test_occurrences_stretches_and_sides_go_by_true_times():
    days = [0, 1, 5 * 365]
    events = [(86400 * day + time, a, b) for day in days for time, a, b in bursty_events(0)]
    graph, first = graph_of(events), min(events)[0]
    found = etmm.occurrences(graph, "011", gap=1, egos="any")
    last_day = found[found.start >= 86400 * days[-1] - 9]
    by_time = {(time, a) for time, *pair in events for a in pair}
    assert len(last_day) and all((row.start + 1, row.ego) in by_time for row in found.itertuples())
    assert list(etmm.course(graph, gap=1, order=1, every=86400).start) == [86400 * d for d in days]
    sides = etmm.contrast(graph, by=f"time < {YEAR}", gap=1, order=1).set_index("signature")
    assert sides.count_a["11"] == 2 * sides.count_b["11"]
    assert etmm.scan_gaps(graph, gaps=[1], order=1).snapshots[0] == max(events)[0] - first + 1


def test_memory_follows_the_contacts_and_not_the_calendar():
    peaks = []
    for silence in (1000, 10 * YEAR):
        events = [(shift + t, a, b) for shift in (0, silence) for t, a, b in bursty_events(0)]
        graph = graph_of(events)
        etmm.mine(graph, gap=1, order=2, nulls=9, threads=1)  # which may compile
        tracemalloc.start()
        etmm.mine(graph, gap=1, order=2, nulls=9, threads=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.1 * peaks[0]


def test_letters_that_wait_days_for_an_answer_have_none_in_the_next_snapshot():
    letters = []
    for week in range(60):
        letters += [(7 * 86400 * week, "a", "b"), (7 * 86400 * week + 3 * 86400, "b", "a")]
    settings = {"gap": 300, "order": 1, "directed": True}
    assert set(etmm.count_signatures(graph_of(letters), **settings).index) == {"s0", "r0"}
    assert etmm.count_signatures(graph_of(letters), slicing="events", **settings)["sr"] > 100


def test_nights_are_not_shuffled_into_days():
    office = placebos.office_hours(np.random.default_rng(0))
    settings = {"gap": 300, "order": 2, "nulls": 200}
    assert not etmm.mine(office, **settings).is_motif.any()
    assert etmm.mine(office, null_model="snapshots", **settings).is_motif.sum() > 5


@pytest.mark.slow
@pytest.mark.parametrize(("dataset", "gap"), [("InVS13", 300), ("DTU_calls", 600)])
def test_the_expected_nulls(dataset, gap):
    mined = etmm.mine(real_graph(dataset), gap=gap, order=2, nulls=400, gamma=1)
    rows = [row for row in expected("active_nulls") if row["dataset"] == dataset]
    check_nulls(mined.set_index("signature"), rows, nulls=400)
