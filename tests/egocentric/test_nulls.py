from collections import Counter
from itertools import permutations
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.stats import chisquare

import etmm
from etmm.core.motif_test import passes_test
from etmm.core.settings import DEFAULTS
from etmm.egocentric import snapshot_shuffle
from etmm.egocentric.nulls import Miner
from etmm.egocentric.significance import NullStatistics
from etmm.egocentric.snapshot_shuffle import Reordering, SnapshotShuffle
from etmm.support.arithmetic import split_evenly
from tests import oracle
from tests.support import bursty_events, graph_of, random_events


def shuffled(length, seed, replicate, block=None, movable=None):
    """The order of a replicate, for a log that is stored with all its silence."""
    log = SimpleNamespace(length=length, n_snapshots=length, numbers=np.arange(length))
    movable = np.arange(length) if movable is None else np.array(movable)
    return Reordering(log, movable, block).sequence(seed, replicate).tolist()


def in_a_null(layers, seed, replicate, block=None, null_model="active"):
    movable = [at for at, layer in enumerate(layers) if layer or null_model == "snapshots"]
    return [layers[at] for at in shuffled(len(layers), seed, replicate, block, movable)]


@pytest.mark.parametrize(
    ("slicing", "model"), [("events", "snapshots"), ("grid", "snapshots"), ("grid", "active")]
)
@pytest.mark.parametrize("egos", ["first", "any"])
@pytest.mark.parametrize(
    ("shape", "gap", "order", "block"),
    [
        ({"nodes": 4}, 10, 4, None),  # neighbours recur
        ({"nodes": 12, "events": 400}, 10, 2, 5),
        ({"nodes": 150, "events": 500, "hub": 0.9}, 3, 4, None),  # more neighbours than mask bits
        ({"nodes": 90, "events": 2500, "hub": 1.0, "span": 16}, 1, 1, None),  # degrees past a key
        ({"nodes": 5, "events": 300}, 5, 14, None),  # encodings past a key
    ],
)
def test_each_replicate_is_counted_as_the_oracle_counts_it(
    slicing, model, egos, shape, gap, order, block
):
    events = random_events(order, **shape)
    layers = oracle.snapshots(events, gap, slicing)
    settings = {"gap": gap, "order": order, "slicing": slicing, "egos": egos, "block": block}
    settings |= {"null_model": model, "nulls": 6, "seed": 3, "gamma": 1}
    mined = etmm.mine(graph_of(events), **settings)
    nulls = [oracle.count(in_a_null(layers, 3, n, block, model), order, egos) for n in range(6)]
    counts = np.array([[null[name] for name in mined.signature] for null in nulls])
    assert mined.null_mean.to_numpy() == pytest.approx(counts.mean(axis=0))
    assert mined.null_sd.to_numpy() == pytest.approx(counts.std(axis=0))
    assert mined.p_value.tolist() == (counts >= mined["count"].to_numpy()).mean(axis=0).tolist()
    strictly = etmm.mine(graph_of(events), ties="ignored", **settings)
    assert strictly.p_value.tolist() == (counts > mined["count"].to_numpy()).mean(axis=0).tolist()
    assert (mined.z_score.isna() == (mined.null_sd == 0)).all()


@pytest.mark.parametrize("labelled", [False, True])
@pytest.mark.parametrize(("block", "order"), [(2, 1), (2, 4), (3, 2), (4, 3)])
def test_small_blocks_give_the_same_sums_by_key_as_the_plain_way(
    block, order, labelled, monkeypatch
):
    graph = graph_of(random_events(order, nodes=9, events=300, span=103))
    labels = {node: "ab"[at % 2] for at, node in enumerate(graph.nodes)} if labelled else None
    miner = Miner(graph, DEFAULTS.but(gap=1, order=order, slicing="grid", block=block), 2, labels)
    monkeypatch.setattr(snapshot_shuffle, "_TASK_STARS", 20_000)  # several tasks
    by_key = miner.shuffle(range(7, 207), 3, threads=2, n_decoys=20 if block == 2 else 0)
    monkeypatch.setattr(SnapshotShuffle, "is_served", lambda *served: False)
    assert by_key == miner.shuffle(range(7, 207), 3, threads=1, n_decoys=20 if block == 2 else 0)
    assert any(by_key.totals)


@pytest.mark.parametrize("length", [4, 5, 7])
def test_null_mean_matches_all_orders(length):
    events = [(t % length, a, b) for t, a, b in random_events(length, nodes=4, events=14)]
    events += [(t, "n0", "n1") for t in (0, length - 1)]
    layers = oracle.snapshots(events, 1, "grid")
    every = [oracle.count(each, 2) for each in permutations(layers)]
    mined = etmm.mine(
        graph_of(events), gap=1, order=2, null_model="snapshots", gamma=1, nulls=20_000
    )
    assert len(mined) > 2
    for row in mined.itertuples():
        exact = np.array([counts[row.signature] for counts in every])
        assert abs(row.null_mean - exact.mean()) <= 4.5 * exact.std() / 20_000**0.5


def test_shuffles_are_uniform():
    seen = Counter(tuple(shuffled(4, 0, replicate)) for replicate in range(12_000))
    assert len(seen) == 24
    assert chisquare(list(seen.values())).pvalue > 1e-4


def test_threads_and_shards_give_the_same_bytes():
    graph = graph_of(bursty_events(0))
    one, two = (etmm.mine(graph, gap=1, nulls=301, threads=n).to_csv() for n in (1, 2))
    assert one == two != etmm.mine(graph, gap=1, nulls=301, seed=1).to_csv()
    miner = Miner(graph, DEFAULTS.but(gap=1), 5)
    parts = [miner.shuffle(part, 0, 2, 3) for part in split_evenly(range(5), 7)]
    assert NullStatistics.merge(parts) == miner.shuffle(range(5), 0, 1, 3)


def test_the_longest_block_is_the_plain_null():
    events = bursty_events(1)
    graph, length = graph_of(events), len(oracle.snapshots(events, 1))
    plain = etmm.mine(graph, gap=1, order=2, nulls=200)
    assert plain.is_motif.any()
    assert plain.equals(etmm.mine(graph, gap=1, order=2, nulls=200, block=length))


@pytest.mark.parametrize(
    ("count", "total", "exceeded", "is_motif"),
    [
        (11, 1000, 0, True),
        (11, 1001, 0, False),
        (11, 1000, 1, False),
        (5, 0, 0, True),
        (4, 0, 0, False),
    ],
)
def test_the_motif_test_at_its_boundaries(count, total, exceeded, is_motif):
    assert passes_test([count], [total], [exceeded], 100, DEFAULTS) == [is_motif]
