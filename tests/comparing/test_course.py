"""Intervals of distances, and time courses, against plain versions and expected values."""

import io
import math
import random
from collections import Counter, defaultdict
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.sparse import csr_array

import etmm
from etmm.comparing import intervals
from etmm.comparing.profiles import Profiles
from etmm.comparing.states import states_of
from tests import oracle
from tests.egocentric.test_nulls import in_a_null
from tests.support import bursty_events, expected, graph_of, real_graph, write_events

NUMBERS = ["distance", "noise", "low", "high"]


def plain_windows(events, slicing="events", egos="first"):
    """For each window of order 1 at gap 1: when it opens, and any (ego, signature) pairs."""
    opens, layers = zip(*oracle.timed_snapshots(events, 1, slicing), strict=True)
    windows = []
    for start in range(len(layers) - 1):
        found = oracle.neighbourhoods(layers[start : start + 2], 1, egos)
        windows.append((opens[start], [(ego, oracle.signature(each)) for ego, each in found]))
    return [(opens, found) for opens, found in windows if found]


def counts_in(windows):
    return Counter(signature for _, found in windows for _, signature in found)


def dot(a, b):
    return sum(a[signature] * b[signature] for signature in a)


def along(x, counts):
    return dot(x, counts) / math.sqrt(dot(counts, counts))


def two_way(windows, term):
    n_periods, sets = max(2, math.isqrt(len(windows))), [defaultdict(Counter) for _ in range(3)]
    for number, (_, found) in enumerate(windows):
        period = number * n_periods // len(windows)
        for ego, signature in found:
            for clusters, name in zip(sets, (ego, period, (ego, period)), strict=True):
                clusters[name][signature] += 1
    egos, periods, both = (sum(map(term, clusters.values())) for clusters in sets)
    egos *= len(sets[0]) / (len(sets[0]) - 1)
    periods *= len(sets[1]) / (len(sets[1]) - 1)
    return max(egos, periods, egos + periods - both)


def plain_errors(windows, other):
    """The distance from the other counts, and this side's noise and variance."""
    own = counts_in(windows)
    cosine = along(own, other) / math.sqrt(dot(own, own))
    noise = two_way(windows, lambda x: dot(x, x) - along(x, own) ** 2) / 2
    variance = two_way(windows, lambda x: (along(x, other) - cosine * along(x, own)) ** 2)
    return 1 - cosine, noise / dot(own, own), variance / dot(own, own)


def plain_interval(distance, noise, variance):
    margin = 1.96 * math.sqrt(variance)
    return [distance, noise, max(0, distance - noise - margin), min(1, distance + margin)]


@pytest.mark.parametrize("egos", ["first", "any"])
@pytest.mark.parametrize("slicing", ["events", "grid"])
def test_intervals_are_those_of_a_plain_version(monkeypatch, slicing, egos):
    monkeypatch.setattr(intervals, "_CELLS_AT_ONCE", 300)  # so that there are several blocks
    logs = {seed: bursty_events(seed, longest=2 + 3 * seed) for seed in range(4)}
    graphs = {name: graph_of(events) for name, events in logs.items()}
    table = etmm.distance_errors(graphs, gap=1, order=1, slicing=slicing, egos=egos)
    assert len(table) == 6
    for row in table.to_dict("records"):
        a, b = (plain_windows(logs[row[side]], slicing, egos) for side in "ab")
        distance, *of_a = plain_errors(a, counts_in(b))
        _, *of_b = plain_errors(b, counts_in(a))
        wanted = plain_interval(distance, *np.add(of_a, of_b))
        assert [row[name] for name in NUMBERS] == pytest.approx(wanted)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_swapping_or_renaming_leaves_an_interval_as_it_is(seed, directed):
    a, b = bursty_events(seed), bursty_events(seed + 9, longest=3)
    names = random.Random(seed).sample(range(100), 12)
    renamed = [(time, names[int(x[1:])], names[int(y[1:])]) for time, x, y in a]
    graphs = {"a": graph_of(a), "b": graph_of(b), "renamed": graph_of(renamed)}
    settings = {"gap": 1, "order": 2, "directed": directed}
    ab, same, swapped = etmm.distance_errors(graphs, **settings)[NUMBERS].to_numpy()
    assert ab == pytest.approx(swapped) and same[0] == 0 < ab[1]
    assert ab[0] == etmm.distance_matrix(graphs, method="etn", **settings).loc["a", "b"]


def test_a_log_that_is_too_small_has_no_interval(caplog):
    pair = [(time, "a", "b") for time in range(2)]
    graphs = {"good": bursty_events(0), "brief": pair, "short": pair[:1]}
    table = etmm.distance_errors({n: graph_of(each) for n, each in graphs.items()}, gap=1, order=1)
    assert list(table.distance.notna()) == [True, False, False] and table.high.isna().all()
    assert "short has no window" in caplog.text and "brief has neighbourhoods of" in caplog.text


@pytest.mark.parametrize("egos", ["first", "any"])
@pytest.mark.parametrize("slicing", ["events", "grid"])
def test_a_course_is_that_of_a_plain_version(slicing, egos):
    events = bursty_events(0)
    table = etmm.course(graph_of(events), gap=1, order=1, every=20, slicing=slicing, egos=egos)
    windows = plain_windows(events, slicing, egos)
    assert list(table.start) == sorted({opens // 20 * 20 for opens, _ in windows})
    assert 3 < table.distance.count() < len(table) and table.neighbourhoods.all()
    for row in table.to_dict("records"):
        own = [window for window in windows if row["start"] <= window[0] < row["end"]]
        counts = counts_in(own)
        rest, size = counts_in(windows) - counts, counts.total()
        n_egos = len({ego for _, found in own for ego, _ in found})
        assert (row["neighbourhoods"], row["egos"]) == (size, n_egos)
        neighbours = sum(len(each.split("-")) for each in counts.elements())
        assert row["mean_neighbours"] == pytest.approx(neighbours / size)
        if math.isnan(row["distance"]):
            assert (size < 50 or n_egos < 10) and row["state"] is None
            continue
        distance, *errors = plain_errors(own, rest)
        wanted = plain_interval(distance, *np.multiply(errors, 1 + size / rest.total()))
        assert [row[name] for name in NUMBERS] == pytest.approx(wanted)
        share = counts["11"] / size
        variance = two_way(own, lambda x, share=share: (x["11"] - share * x.total()) ** 2)
        assert (row["share_11"], row["error_11"]) == pytest.approx((share, variance**0.5 / size))


@pytest.mark.parametrize("seed", range(8))
def test_the_stretches_counts_sum_to_the_logs(seed):
    draw, graph = random.Random(seed), graph_of(bursty_events(seed))
    settings = {"gap": draw.choice([1, 2.5]), "order": 2, "directed": seed % 2 == 1}
    counts = etmm.count_signatures(graph, **settings)
    every = draw.choice([0.7, 7, 33.3, 500])
    table = etmm.course(graph, every=every, signatures=counts.index, **settings)
    shares = table.filter(like="share_").mul(table.neighbourhoods, axis=0)
    assert list(shares.sum()) == pytest.approx(list(counts))


@pytest.mark.parametrize("seed", range(6))
def test_states_are_those_of_a_plain_version(seed):
    draw = np.random.default_rng(seed)
    habits = draw.gamma(0.2, 9, (2 + seed % 3, 60))
    counts = draw.poisson(habits[draw.integers(len(habits), size=45)]).astype(float)
    units = counts / np.linalg.norm(counts, axis=1, keepdims=True)

    def silhouette(groups, row):
        apart = np.linalg.norm(units - units[row], axis=1)
        is_own = groups == groups[row]
        if is_own.sum() == 1:
            return 0
        within = apart[is_own].sum() / (is_own.sum() - 1)
        nearest = min(apart[groups == other].mean() for other in set(groups) - {groups[row]})
        return (nearest - within) / max(nearest, within)

    groupings = [fcluster(linkage(units, "ward"), size, "maxclust") for size in range(2, 7)]
    groupings = [groups for groups in groupings if min(Counter(groups).values()) >= 3]
    best = max(groupings, key=lambda groups: sum(silhouette(groups, row) for row in range(45)))
    by_size = [group for group, _ in Counter(best).most_common()]
    assert list(states_of(Profiles(csr_array(counts), {}), np.ones(45, bool))) == [
        by_size.index(group) + 1 for group in best
    ]


@pytest.mark.parametrize(
    ("n_odd", "unusual", "n_states"), [(1, [0], 1), (2, [0, 1], 1), (3, [8, 9], 1), (3, [0], 2)]
)
def test_a_state_has_three_stretches_and_an_unusual_one(n_odd, unusual, n_states):
    counts = np.array([[1, 9]] * n_odd + [[9, 1]] * (12 - n_odd))
    states = states_of(Profiles(csr_array(counts), {}), np.isin(np.arange(12), unusual))
    assert list(states) == [n_states] * n_odd + [1] * (12 - n_odd)


def plain_scores(layers, active, firsts):
    """`firsts` counts among the windows that open at the log's `active` snapshots."""
    starts = [at for at in active if at < len(layers) - 1]
    found = [list(oracle.neighbourhoods(layers[at : at + 2], 1)) for at in starts]
    whole, scores = Counter(oracle.signature(each) for own in found for _, each in own), []
    for first, after in pairwise([*firsts, len(found)]):
        own, n_periods = found[first:after], max(2, math.isqrt(after - first))
        counts = Counter(oracle.signature(each) for window in own for _, each in window)
        egos = {ego for window in own for ego, _ in window}
        periods = {at * n_periods // len(own) for at, window in enumerate(own) if window}
        if counts.total() >= 50 and len(egos) >= 10 and len(periods) >= 2:
            distance = 1 - along(counts, whole - counts) / math.sqrt(dot(counts, counts))
            scores.append(distance * counts.total() * (1 - counts.total() / whole.total()))
    return scores


def test_the_q_values_are_those_of_a_plain_version():
    events = bursty_events(0, contacts=300) + [
        (time, f"n{a}", f"n{a + 1}") for time in range(40, 60) for a in range(11)
    ]
    graph, (opens, layers) = (
        graph_of(events),
        zip(*oracle.timed_snapshots(events, 1, "grid"), strict=True),
    )
    active = [at for at, layer in enumerate(layers) if layer]
    stretches = [opens[at] // 20 for at in active[:-1]]
    firsts = [stretches.index(stretch) for stretch in sorted(set(stretches))]
    shuffled = [in_a_null(layers, 7, decoy) for decoy in range(20)]
    timelines = defaultdict(list)
    for at, layer in enumerate(layers):
        for pair in {tuple(sorted((int(a[1:]), int(b[1:])))) for a in layer for b in layer[a]}:
            timelines[pair].append(active.index(at))
    pairs, rotated = sorted(timelines, key=lambda pair: (-len(timelines[pair]), pair)), []
    for decoy in range(20, 40):
        rotated.append([defaultdict(set) for _ in layers])
        offsets = np.random.default_rng([7, decoy]).integers(len(active), size=len(pairs))
        for (a, b), offset in zip(pairs, offsets, strict=True):
            for at in np.take(active, np.array(timelines[a, b]) + offset, mode="wrap"):
                rotated[-1][at][a].add(b)
                rotated[-1][at][b].add(a)

    scores = plain_scores(layers, active, firsts)

    shuffled, rotated = (
        np.concatenate([plain_scores(decoy, active, firsts) for decoy in decoys])
        for decoys in (shuffled, rotated)
    )

    def q_value(score, of_decoys):
        return min(
            min(1, (1 + sum(of_decoys >= bar)) / (21 * sum(each >= bar for each in scores)))
            for bar in scores
            if bar <= score
        )

    wanted = [max(q_value(score, shuffled), q_value(score, rotated)) for score in scores]
    table = etmm.course(graph, gap=1, order=1, every=20, seed=7)
    assert list(table.q_value.dropna()) == pytest.approx(wanted)
    assert list(table.start[table.q_value <= 0.05]) == [40]


@pytest.mark.parametrize("directed", [False, True])
def test_only_the_seed_moves_a_course(directed):
    events, settings = bursty_events(0), {"gap": 1, "order": 1, "every": 20, "directed": directed}
    first = etmm.course(graph_of(events), threads=1, **settings)
    random.Random(0).shuffle(events)
    again = etmm.course(graph_of(events), threads=3, **settings)
    assert first.equals(again) and first.attrs == again.attrs
    assert not first.q_value.equals(etmm.course(graph_of(events), seed=1, **settings).q_value)


def test_the_summary_says_when_in_words_and_what_unusual_means():
    crowd = [(time, f"n{a}", f"n{a + 1}") for time in range(36, 48) for a in range(11)]
    events = [(1562284800 + 300 * t, a, b) for t, a, b in bursty_events(0, contacts=400) + crowd]
    summary = etmm.course(graph_of(events), gap="5min", order=1, every="1h").attrs["summary"]
    assert (
        "3 h from the start" in summary and "15622" not in summary and "sorts of decoy" in summary
    )


def test_a_log_that_never_varies_has_no_unusual_stretch():
    ring = [(node, node + 1) for node in range(30)]
    table = etmm.course(etmm.TemporalGraph.from_snapshots([ring] * 100), gap=1, order=2, every=7)
    assert table.q_value.min() > 0.9 and set(table.state.dropna()) == {1}


@pytest.mark.parametrize("every", [2, 9000])
def test_if_no_stretch_is_judged_a_length_is_offered(cli, caplog, tmp_path, every):
    course = ("course", write_events(tmp_path / "f.csv", bursty_events(0)), "--gap", 1)
    assert cli(*course, "--every", every, "--plot", tmp_path / "plot.png")[0] == 0
    problem, offer = caplog.messages[-1].split("; try ")
    assert "no stretch can be judged" in problem and cli(*course, *offer.split())[0] == 0
    assert "judged stretches" in caplog.messages[-1]


def test_the_command_prints_what_python_returns(cli, tmp_path):
    file = write_events(tmp_path / "f.csv", bursty_events(0))
    clock = {"time_zero": "2024-03-04 09:00", "time_unit": "min", "time_zone": "Asia/Tokyo"}
    options = [f"--{name.replace('_', '-')}={value}" for name, value in clock.items()]
    printed = cli("course", file, "--gap=1", "--every=30min", "--signatures=s0,ss-0r", *options)[1]
    graph = etmm.read_events(file, **clock)
    table = etmm.course(graph, gap=1, every="30min", signatures=["s0", "ss-0r"])
    found = pd.read_table(io.StringIO(printed))
    assert found.start[0] == str(table.start[0]) == "2024-03-04 09:00:00+09:00"
    assert list(found)[-3:] == ["share_ss-0r", "error_ss-0r", "mean_neighbours"]
    assert found["share_ss-0r"].max() > 0
    np.testing.assert_allclose(found.iloc[:, 2:], table.iloc[:, 2:].astype(float))


@pytest.mark.slow
def test_the_expected_intervals():
    rows = expected("distance_errors")
    graphs = {row[side]: real_graph(row[side]) for row in rows for side in "ab"}
    table = etmm.distance_errors(graphs, gap=300, order=2, slicing="events")
    found = {frozenset((row["a"], row["b"])): row for row in table.to_dict("records")}
    for row in rows:
        ours = found[frozenset((row["a"], row["b"]))]
        assert [f"{ours[name]:.6g}" for name in NUMBERS] == [row[name] for name in NUMBERS]


@pytest.mark.slow
def test_the_expected_course():
    school = real_graph("PrimarySchool")
    table = etmm.course(school, gap=300, order=2, every=1200, slicing="events").dropna()
    for ours, row in zip(table.to_dict("records"), expected("course"), strict=True):
        assert {name: f"{ours[name]:.6g}" for name in row} == row


@pytest.mark.slow
@pytest.mark.parametrize(("settings", "least_unusual"), [({}, 7), ({"slicing": "events"}, 9)])
def test_the_lunch_break_is_a_state(settings, least_unusual):
    school = real_graph("PrimarySchool")
    table = etmm.course(school, gap=300, order=2, every=1200, **settings).dropna()
    hours = table.start % 86400 // 3600
    assert list(table.state == 2) == list(hours.isin([12, 13])) and set(table.state) == {1, 2}
    assert (table.q_value[table.state == 2] <= 0.05).sum() >= least_unusual


@pytest.mark.slow
def test_the_crowds_of_a_conference_are_unusual():
    table = etmm.course(real_graph("SFHH"), gap=300, order=2, every="30min")
    at_eleven = table[table.start % 86400 == 11 * 3600]
    assert len(at_eleven) == 2 and (at_eleven.q_value <= 0.05).all()
    assert "those that begin at 26 h and at" in table.attrs["summary"]
