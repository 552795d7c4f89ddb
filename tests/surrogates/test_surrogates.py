"""Surrogates: what each must keep, on any log, and how close they come on a real one."""

import random
import tracemalloc
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

import etmm
from etmm.surrogates import cell_kernels, drawing_kernels, making
from etmm.surrogates.logs import Log, People
from etmm.surrogates.memory_kernels import unlink_all
from tests.support import bursty_events, graph_of, random_events, real_graph, write_events

LOGS = {
    "lasting": bursty_events(0),
    "spans": random_events(1, longest=9, hub=0.5),
    "two nodes": [(time, "s1", "s2") for time in (0, 1, 2, 7, 9)],
    "one snapshot": [(5, "a", "b"), (5, "b", "c"), (5, "a", "c")],
    "complete": [(time, *pair) for time in range(30) for pair in combinations("abcdefgh", 2)],
    "long silences": [(time * 10**5, a, b) for time, a, b in random_events(2, span=40)],
}


def sizes_of(graph, gap=1):
    sizes = Counter()
    for time, *pair in graph.to_frame().itertuples(index=False):
        end = pair.pop() if len(pair) == 3 else time
        sizes.update({(at, *sorted(pair)) for at in range(time // gap, end // gap + 1)})
    return Counter(at for at, _, _ in sizes)


@pytest.mark.parametrize("name", LOGS)
def test_what_every_surrogate_keeps(cli, tmp_path, name):
    real = graph_of(LOGS[name])
    made = etmm.surrogate(real, gap=1, seed=3)
    assert sizes_of(made) == sizes_of(real)
    assert made.n_events == sizes_of(real).total() and made.self_loops == 0
    assert set(made.nodes).isdisjoint(real.nodes)

    real.to_frame().to_csv(tmp_path / "real.csv", index=False)
    files = ("--output", tmp_path / "made.tsv", "--plot", tmp_path / "plot.png")
    assert cli("surrogate", tmp_path / "real.csv", "--gap=1", "--seed=3", *files)[0] == 0
    assert sizes_of(etmm.read_events(tmp_path / "made.tsv")) == sizes_of(real)


def test_a_seed_gives_the_same_bytes_and_dates_stay_dates(cli, tmp_path):
    events = [(f"2021-03-04T{t // 60:02}:{t % 60:02}:07Z", a, b) for t, a, b in bursty_events(0)]
    file = write_events(tmp_path / "f.csv", events)
    (tmp_path / "labels").write_text("".join(f"n{node} {'xy'[node % 2]}\n" for node in range(12)))
    command = ("surrogate", file, "--gap", "2min", "--labels", tmp_path / "labels", "--seed")
    first, again, other = (cli(*command, seed)[1] for seed in (1, 1, 2))
    assert first == again != other
    (tmp_path / "made.tsv").write_text(first)
    made = etmm.read_events(tmp_path / "made.tsv")
    assert Counter(made.labels.values()) == {"x": 6, "y": 6}
    assert made.clock.dates == "utc" and set((made.ticks - made.ticks[0]) % 120) == {0}


def test_the_order_of_the_rows_changes_nothing():
    events = random_events(0, longest=9, span=40)
    made = [etmm.surrogate(graph_of(rows), gap=1).to_frame() for rows in (events, events[::-1])]
    assert made[0].equals(made[1])


def models_of(monkeypatch, events):
    """The real node behind each new name."""
    makers, maker = [], making.Maker
    monkeypatch.setattr(making, "Maker", lambda *given: makers.append(maker(*given)) or makers[0])
    etmm.surrogate(graph_of(events), gap=1)
    monkeypatch.undo()
    return makers[0].models


def test_the_seed_and_the_ids_do_not_give_away_the_names(monkeypatch):
    """An attacker's log has the same ids. So has one in which a single contact differs."""
    events = random_events(0, nodes=37, events=400, span=30)
    real = models_of(monkeypatch, events)
    for other in (random_events(1, nodes=37, events=400, span=30), events[1:]):
        assert sorted(graph_of(other).nodes) == sorted(graph_of(events).nodes)
        assert (models_of(monkeypatch, other) == real).sum() <= 5  # chance gives 1
    turned = [(time, b, a) for time, a, b in events[::-1]]
    assert (models_of(monkeypatch, turned) == real).all()


def test_a_rare_label_is_refused_unless_it_is_to_be_kept(cli, tmp_path):
    file, labels = write_events(tmp_path / "f.csv", bursty_events(0)), tmp_path / "labels"
    command = "surrogate", file, "--gap=1", "--labels", labels
    labels.write_text("".join(f"n{node} {'xy'[node < 5]}\n" for node in range(12)))
    assert cli(*command)[0] == 0
    labels.write_text("".join(f"n{node} {'xy'[node < 4]}\n" for node in range(11)))
    status, printed, said = cli(*command)
    assert (status, printed) == (2, "") and "'unknown' has 1, 'y' has 4" in said
    assert "\ty" in cli(*command, said.split()[-1])[1]
    with pytest.raises(etmm.InputError, match="fewer than 5"):
        etmm.surrogate(etmm.read_events(file), gap=1, labels=labels)
    assert etmm.surrogate(
        etmm.read_events(file), gap=1, labels=labels, keep_rare_labels=True
    ).labels


@pytest.mark.parametrize("size", [{}, {"nodes": 40}, {"days": 0.01}])
def test_two_sides_stay_apart(tmp_path, size):
    file = write_events(tmp_path / "f.csv", bursty_events(0))
    real = etmm.read_events(file, bipartite=True, time_unit="s")
    made = etmm.surrogate(real, gap=1, **size).to_frame()
    assert len(made) > 300 and set(made.source).isdisjoint(made.target)


def test_a_quiet_last_period_gets_a_warning(caplog):
    events = [(time * 600, a, b) for time, a, b in bursty_events(0)]
    etmm.surrogate(graph_of(events), gap="10min", days=4)
    assert "quieter" not in caplog.text
    etmm.surrogate(graph_of([*events, (20 * 86400, "n1", "n2")]), gap="10min", days=40)
    assert "far quieter than the rest: 1 contact" in caplog.text


def test_too_many_contacts_are_refused_before_their_memory_is_taken():
    real = graph_of([(0, "hub", node, 10**6) for node in range(30)])
    tracemalloc.start()
    with pytest.raises(etmm.InputError, match="30000030 contacts"):
        etmm.surrogate(real, gap=1)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 10**8


def test_a_surrogate_does_not_seem_to_have_a_direction(cli, caplog, tmp_path):
    file = write_events(tmp_path / "f.csv", [(t, *sorted(ends)) for t, *ends in bursty_events(0)])
    cli("surrogate", file, "--gap", 1, "--output", tmp_path / "made.tsv")
    assert "it does not steer by these: modularity is" in caplog.text
    caplog.clear()
    assert cli("contrast", file, tmp_path / "made.tsv", "--gap", 1, "--order", 1)[0] == 0
    assert "direct" not in caplog.text.replace(str(tmp_path), "")


def test_a_gap_finer_than_the_times():
    real = graph_of(bursty_events(0))
    made = etmm.surrogate(real, gap=2.5)
    sizes = [
        [len(layer.edges) for layer in g.to_snapshots(2.5, slicing="grid")] for g in (real, made)
    ]
    assert sizes[0] == sizes[1]


def test_more_nodes_and_more_days():
    hourly = [(3600 * time, a, b) for time, a, b in random_events(0, events=900, span=48)]
    real = etmm.TemporalGraph.from_frame(graph_of(hourly).to_frame(), time_unit="s")
    sizes = sizes_of(real, 3600)
    larger = etmm.surrogate(real, gap="1h", nodes=16)
    assert larger.n_nodes == 16 and sizes_of(larger, 3600) == sizes + sizes
    longer = sizes_of(etmm.surrogate(real, gap="1h", days=9), 3600)
    length, period = max(sizes) + 1, 24 * ((max(sizes) + 1) // 24 // 2)
    assert 7 * 24 < max(longer) < 9 * 24
    assert all(longer[at] == sizes[at] for at in range(length))
    assert all(longer[at] == longer[at - period] for at in range(length, 9 * 24))


@pytest.mark.parametrize(
    ("options", "why"),
    [
        ({"nodes": 11}, "at least the 12"),
        ({"nodes": 10**6}, "limit is 10000"),
        ({"days": 3}, "--time-unit"),
        ({"days": 0, "gap": "1s"}, "more than 0"),
        ({"days": 10**6, "gap": "1s"}, "snapshots; the limit"),
    ],
)
def test_what_is_refused(options, why):
    with pytest.raises(etmm.InputError, match=why):
        etmm.surrogate(graph_of(bursty_events(0)), **{"gap": 1} | options)


def test_the_memory_and_the_sums_of_weights_equal_plain_ones():
    n_nodes, draw = 9, random.Random(0)
    people = People(np.zeros(n_nodes, int), cell_kernels.label_cells(n_nodes, 1))
    factors = np.exp(np.random.default_rng(0).normal(size=cell_kernels.number_of_cells(n_nodes, 1)))
    log, past = Log(people, np.random.default_rng(0)), []
    for snapshot in sorted(draw.sample(range(90), 50)):
        contacts = log.draw(snapshot, draw.randint(1, 6), factors)
        memory, weights = log._memory, log._weights
        for network, since in ((memory.recent, snapshot - 4), (memory.ever, 0)):
            adjacent = np.zeros((n_nodes, n_nodes), int)
            for a, b in (pair for at, pairs in past if at >= since for pair in pairs):
                adjacent[a, b] = adjacent[b, a] = 1
            assert (network.common == adjacent @ adjacent - np.diag(adjacent.sum(0))).all()
        cell_kernels.describe(memory, *people, snapshot, contacts, np.zeros((6, 12), np.int32))
        fresh = [drawing_kernels._weigh_row(memory, factors, n, weights) for n in range(n_nodes)]
        assert weights.sums == pytest.approx(fresh)
        unlink_all(memory.now, contacts)
        log.add(snapshot, contacts)
        past.append((snapshot, contacts))


def test_fidelity_on_logs_that_can_be_counted_by_eye():
    real = graph_of([(0, "a", "b"), (0, "b", "c"), (0, "a", "c"), (1, "a", "b"), (4, "a", "b")])
    made = graph_of([(1, "x", "y"), (2, "x", "y"), (4, "x", "y")])
    found = etmm.fidelity(real, made, gap=1)
    wanted = {"durations": 0.25, "pauses": 1, "triangles": 0, "edges": 1 / 3, "weights": 2 / 3}
    assert found[list(wanted)].to_dict() == pytest.approx(wanted) and found.degrees == 1


def test_fidelity_in_what_is_not_steered():
    triangles = [pair for group in ("abc", "xyz") for pair in combinations(group, 2)]
    real = graph_of([(day * 86400, *pair) for day in (0, 1) for pair in triangles])
    made = graph_of([(3600 * hour, *pair) for hour, pair in enumerate([*triangles, ("c", "x")])])
    found = etmm.fidelity(real, made, gap="1h")
    assert found[-2:].to_dict() == pytest.approx({"modularity": 5 / 7, "days_present": 0.5})


@pytest.mark.slow
def test_a_surrogate_of_the_hospital_comes_close():
    real = real_graph("LH10")
    found = (
        sum(etmm.fidelity(real, etmm.surrogate(real, gap=300, seed=s), gap=300) for s in range(3))
        / 3
    )
    assert 0.85 <= found.triangles <= 1.15 and 0.95 <= found.edges <= 1.05
    most = {"durations": 0.02, "pauses": 0.05, "weights": 0.05, "degrees": 0.2}
    assert all(found[name] <= most[name] for name in most) and found.signatures_order2 <= 0.015
