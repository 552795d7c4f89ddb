import random

import numpy as np
import pytest

import etmm
from tests import oracle
from tests.egocentric.test_nulls import in_a_null
from tests.support import bursty_events, graph_of, random_events, write_events


def plain_q_values(count, layers, nulls, gamma, block, n_decoys):
    in_nulls = [count(in_a_null(layers, 0, replicate, block)) for replicate in range(nulls)]

    def scores(counts):
        found = {}
        for name in (name for name in counts if counts[name] >= gamma):
            null = np.array([each[name] for each in in_nulls])
            mean = null.mean() + 1 / nulls
            found[name] = round((counts[name] - mean) / max(null.var(), mean) ** 0.5, 9)
        return found

    real, decoys = scores(count(layers)), []
    for decoy in range(n_decoys):
        decoys += scores(count(in_a_null(layers, 0, -1 - decoy, block))).values()

    def share(threshold):
        return (
            (1 + sum(s >= threshold for s in decoys))
            / (n_decoys + 1)
            / sum(s >= threshold for s in real.values())
        )

    every = {*real.values(), *decoys}
    return {name: min(1, *(share(t) for t in every if t <= own)) for name, own in real.items()}


@pytest.mark.parametrize("labelled", [False, True])
@pytest.mark.parametrize(
    ("egos", "block", "gamma", "fdr", "n_decoys"),
    [("first", None, 3, 0.1, 20), ("any", 20, 5, 0.03, 34)],
)
def test_q_values_equal_a_plain_implementations(labelled, egos, block, gamma, fdr, n_decoys):
    events = bursty_events(3, contacts=80, longest=3)
    graph, layers = graph_of(events), oracle.snapshots(events, 1)
    labels = {node: "ab"[len(node) % 2] for node in graph.nodes} if labelled else None

    def count(chosen):
        return (
            oracle.count_labelled(chosen, 2, egos, labels)
            if labelled
            else oracle.count(chosen, 2, egos)
        )

    settings = {"gap": 1, "order": 2, "egos": egos, "block": block, "gamma": gamma, "nulls": 30}
    mined = etmm.mine(graph, **settings, labels=labels, fdr=fdr)
    found = mined.set_index(list(mined.columns[: 3 if labelled else 1])).q_value.to_dict()
    assert found == pytest.approx(plain_q_values(count, layers, 30, gamma, block, n_decoys))

    without = etmm.mine(graph, **settings, labels=labels, fdr=None)
    assert mined.drop(columns=["q_value", "is_motif"]).equals(without.drop(columns="is_motif"))
    assert mined.is_motif.equals(without.is_motif & (mined.q_value <= fdr))
    assert mined.equals(etmm.mine(graph, **settings, labels=labels, fdr=fdr, threads=1))


def noise(seed):
    """Snapshots of several shapes, in a random order."""
    events = [
        bursty_events(seed, nodes=20, contacts=500),
        random_events(seed, nodes=30, events=3000, span=150),
        random_events(seed, nodes=40, events=2000, span=200, hub=0.5),
    ][seed % 3]
    times = sorted({time for time, *_ in events})
    place = dict(zip(times, random.Random(seed).sample(range(len(times)), len(times)), strict=True))
    return [(place[time], a, b) for time, a, b in events]


@pytest.mark.slow
def test_noise_seldom_has_a_motif():
    runs = [etmm.mine(graph_of(noise(seed)), gap=1, order=2, nulls=200) for seed in range(120)]
    # At a true rate of 5%, more than 13 of 120 has a chance below 0.005.
    assert sum(run.is_motif.any() for run in runs) <= 13
    assert sum((run.p_value < 0.01).any() for run in runs) > 13


@pytest.mark.parametrize("seed", range(3))
def test_a_planted_pattern_is_found(seed):
    planted = [
        (start + step, f"p{start}", "q" + str(start))
        for start in range(0, 140, 4)
        for step in (0, 2, 3)
    ]
    mined = etmm.mine(graph_of(noise(seed) + planted), gap=1, order=3)
    assert "1011" in set(mined.query("is_motif").signature)


def test_a_lone_motif_can_reach_a_small_fdr():
    pairs = [[("a", "b")]] * 40 + [[("c", "d")]] * 40
    mined = etmm.mine(etmm.TemporalGraph.from_snapshots(pairs), gap=1, order=1, fdr=0.01)
    assert mined.query("is_motif").q_value.tolist() == [1 / 101]


def test_the_command_gives_q_values_unless_it_is_told_not_to(cli, caplog, tmp_path):
    command = "mine", write_events(tmp_path / "f.csv", bursty_events(0)), "--gap=1", "--nulls=20"
    assert cli(*command)[1].splitlines()[0].endswith("is_motif\tq_value")
    assert "noise" not in caplog.text
    assert "q_value" not in cli(*command, "--fdr", "none")[1] and "even in noise" in caplog.text
