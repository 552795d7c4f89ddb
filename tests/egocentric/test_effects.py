"""Patterns, and how much more than by chance they occur."""

import io
import math
import random
from itertools import product

import pandas as pd
import pytest
from scipy.stats import false_discovery_control, gamma

import etmm
from benchmarks import effects as known_ratios
from etmm.figures.effects import draw_effects
from tests import oracle
from tests.figures.test_figures import HEADING, drawn
from tests.reading.test_cases import CASES
from tests.support import (
    bursty_events,
    expected,
    graph_of,
    random_events,
    real_file,
    real_graph,
    write_events,
)

LOG = graph_of(bursty_events(0))
ROLES = {node: "ab"[int(node[1:]) % 2] for node in LOG.nodes}
HALVES = {node: int(node[1:]) < 6 for node in LOG.nodes}


def random_pattern(rng, width, directed, layers):
    parts = []
    for layer in rng.sample(layers, rng.randint(1, len(layers))):
        letters = rng.choices("00??1" + "srb" * directed, k=width)
        if rng.random() < 0.4:
            begin = rng.randrange(width)
            letters[begin : begin + rng.randint(1, 2)] = "*"
        parts.append(f"{layer}:" * bool(layer) + "".join(letters))
    pattern = "+".join(parts)
    return pattern if set(pattern) & set("1srb") else random_pattern(rng, width, directed, layers)


@pytest.mark.parametrize(
    ("directed", "layers", "labels", "longest"),
    list(product([False, True], [[""], ["x", "y"]], [None, "fixed", "changing"], [None, 6])),
)
def test_counts_and_intervals_equal_a_plain_matchers(directed, layers, labels, longest):
    rng = random.Random(repr((directed, layers, labels, longest)))
    events = random_events(rng.random(), nodes=5, events=110, span=50, longest=longest)
    frame = pd.DataFrame(events, columns=["time", "source", "target", "end"][: len(events[0])])
    frame["kind"] = rng.choices(layers, k=len(frame))
    graph = etmm.TemporalGraph.from_frame(frame, layers="kind" if layers[0] else None)
    histories = {node: [(-1, rng.choice("SI"))] for node in graph.nodes}
    given = {node: history[0][1] for node, history in histories.items()}
    if labels == "changing":
        histories = {node: [*own, (rng.randrange(100), "R")] for node, own in histories.items()}
        given = {node: dict(history) for node, history in histories.items()}

    for order, slicing in [(1, "grid"), (2, "events"), (3, "grid")]:
        settings = {"gap": 3, "order": order, "slicing": slicing, "directed": directed}
        patterns = [random_pattern(rng, order + 1, directed, layers) for _ in range(order + 1)]
        table = etmm.effects(graph, patterns, labels=labels and given, nulls=20, **settings)
        for pattern in set(patterns):
            matches = oracle.match_pattern(
                events, frame.kind, pattern, histories=labels and histories, **settings
            )
            for row in table[table.pattern == pattern].to_dict("records"):
                key = row.get("ego_label", "unknown"), row.get("label", "unknown")
                check_row(row, list(matches.pop(key, {}).values()))
            assert not matches, pattern


def check_row(row, by_pair):
    count, mean = sum(by_pair), row["null_mean"]
    assert row["count"] == count
    if not mean:
        assert all(math.isnan(row[name]) for name in ("ratio", "low", "high"))
        return
    clump = max(1, row["null_sd"] ** 2 / mean, sum(x * x for x in by_pair) / max(count, 1))
    low = gamma.ppf(0.025, count / clump) if count else 0
    ends = [low * clump / mean, gamma.ppf(0.975, count / clump + 1) * clump / mean]
    assert [row["ratio"], row["low"], row["high"]] == pytest.approx([count / mean, *ends])


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"block": 12, "seed": 3},
        {"null_model": "snapshots"},
        {"null_model": "timelines"},
        {"null_model": "labels", "within": HALVES},
    ],
    ids=str,
)
def test_a_pattern_without_wildcards_has_the_counts_and_nulls_of_its_signature(settings):
    events = bursty_events(0, 12, 250)
    graph = graph_of(events + [(time, b, a) for time, a, b in events[::2]])
    settings = {"gap": 1, "labels": ROLES, "nulls": 60} | settings
    table = etmm.effects(graph, ["b0b", "0bb", "00b"], **settings)
    of_each = {"order": 2, "neighbours": "each", "egos": "any", "directed": True}
    mined = etmm.mine(graph, gamma=1, **of_each, **settings)
    mined = mined.assign(pattern=mined.signature, label=mined.labels.str[2])
    both = table.merge(mined, on=["pattern", "ego_label", "label"], suffixes=("", "_mined"))
    assert len(both) == (table["count"] > 0).sum() >= 8
    for name in ("count", "null_mean", "null_sd"):
        assert list(both[name]) == pytest.approx(list(both[f"{name}_mined"]))

    from_above = 2 * (1 + 60 * both.p_value_mined) / 61
    is_high = both["count"] > both.null_mean + both.null_sd
    assert list(both.p_value[is_high]) == pytest.approx(list(from_above[is_high]))
    assert list(table.q_value) == pytest.approx(false_discovery_control(table.p_value))


def test_a_lack_is_found_as_an_excess_is():
    lasting, ending = etmm.effects(LOG, ["111", "10"], gap=1, nulls=199).itertuples()
    assert lasting.low > 1 > ending.high and lasting.p_value == ending.p_value == 0.01


def test_threads_and_other_patterns_change_nothing():
    settings = {"gap": 1, "labels": ROLES, "nulls": 90}
    one, three = (etmm.effects(LOG, ["111", "01", "100"], threads=n, **settings) for n in (1, 3))
    pd.testing.assert_frame_equal(one, three, check_exact=True)
    assert list(one.pattern.unique()) == ["111", "01", "100"]
    alone = etmm.effects(LOG, ["01"], **settings).drop(columns="q_value")
    assert alone.to_numpy().tolist() == one[one.pattern == "01"][alone.columns].to_numpy().tolist()


def test_too_few_nulls_get_a_note_whose_number_is_enough(caplog):
    assert etmm.effects(LOG, ["111", "1??"], gap=1, nulls=30).q_value.min() > 0.05
    assert "80 nulls would be enough" in caplog.text
    caplog.clear()
    assert etmm.effects(LOG, ["111", "1??"], gap=1, nulls=80).q_value.min() <= 0.05
    assert "would be enough" not in caplog.text


def test_an_interval_holds_a_known_ratio():
    """Of the 1,770 pairs, 900 join the groups, and half of those never meet."""
    truth = 0.5 / ((870 + 0.5 * 900) / 1770)
    rows = [known_ratios.between_groups(60, seed, nulls=50) for seed in range(20)]
    assert sum(row.low <= truth <= row.high for row in rows) >= 17
    assert sum(row.high < 1 for row in rows) >= 10  # and is narrow enough to tell something


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["1x1"], "such as 111"),
        (["0?0"], "asks for no contact"),
        (["1"], "two snapshots or more"),
        (["111+100"], "not a pattern"),
        (["x:11+x:10"], "not a pattern"),
        (["x:11+y:100"], "one length"),
        (["x:11"], "the log has none"),
        (["111", "--layers=kind"], "such as 'call:111'"),
        (["cal:11", "--layers=kind"], "such as 'call:11'"),
        (["1*111", "--order=2"], "needs order 3"),
        (["1" * 40], "order"),
        (["states.csv", "sr.txt"], "in quotes"),
        (["111", "--null-model=timelines"], "cannot change"),
        (["111", "--block=1"], "block 1"),
    ],
)
def test_a_bad_question_gets_a_message(cli, tmp_path, monkeypatch, arguments, says):
    monkeypatch.chdir(tmp_path)
    LOG.to_frame().assign(kind="call").to_csv("log.csv", index=False)
    (tmp_path / "states.csv").touch()
    status, printed, said = cli("effect", "log.csv", *arguments, "--gap=1")
    assert (status, printed) == (2, "") and says in said


def test_the_command_prints_the_functions_table_and_draws_it(cli, caplog, tmp_path):
    file, labels = write_events(tmp_path / "f.csv", bursty_events(0)), tmp_path / "roles.csv"
    pd.Series(ROLES).to_csv(labels, header=False)
    options = ("--gap=1", "--nulls=50", "--null-model=labels", "--labels", labels)
    printed = cli("effect", file, "s*r*", *options, "--plot", tmp_path / "f.png")[1]
    table = etmm.effects(LOG, ["s*r*"], gap=1, nulls=50, null_model="labels", labels=ROLES)
    pd.testing.assert_frame_equal(pd.read_table(io.StringIO(printed)), table, check_dtype=False)
    assert (tmp_path / "f.png").exists() and "contagion" not in caplog.text


def test_the_plot_shows_a_count_of_0_a_missing_ratio_and_the_strongest_of_many():
    table = etmm.effects(LOG, ["111", "101"], gap=1, nulls=30, labels={n: n for n in LOG.nodes})
    texts = drawn(lambda: draw_effects(HEADING, table.to_dict("list")))
    assert texts.count("111") + texts.count("101") == 30 < len(table)
    assert f"30 strongest of {len(table)}" in etmm.plot_effects(table).axes[1].get_xlabel()

    odd = pd.concat([table[table["count"] == 0][:1], table[table.ratio.isna()][:1]])
    texts = drawn(lambda: draw_effects(HEADING, odd.assign(label="$x_$").to_dict("list")))
    assert "no ratio" in texts and any(text.startswith("0 (0 to") for text in texts)
    assert etmm.plot_effects(table[:0]).axes


def study(name):
    if name == "school":
        labels = {"labels": real_file("primaryschool_metadata.txt"), "label_column": 3, "within": 2}
        return real_graph("PrimarySchool"), {"gap": 300, "null_model": "labels", **labels}
    if name == "ward":
        labels = CASES / "ward_outbreak.csv"
        return real_graph("LH10"), {"gap": 300, "null_model": "labels", "labels": labels}
    calls = real_file("calls.csv")
    layers = {
        "call": etmm.read_events(calls, where="duration >= 0"),
        "missed": etmm.read_events(calls, where="duration < 0"),
        "sms": etmm.read_events(real_file("sms.csv")),
    }
    return etmm.merge(layers), {"gap": 120, "null_model": "timelines", "nulls": 200}


@pytest.mark.slow
@pytest.mark.parametrize("name", ["school", "ward", "phones"])
def test_the_expected_effects(name):
    rows, (graph, settings) = (
        [row for row in expected("effects") if row["study"] == name],
        study(name),
    )
    table = etmm.effects(graph, [row["pattern"] for row in rows], **settings)
    assert len(table) == len(rows)
    for ours, row in zip(table.to_dict("records"), rows, strict=True):
        for column in ("pattern", "ego_label", "label", "count"):
            assert str(ours.get(column, "NA")) == row[column]
        mean, nulls = float(row["null_mean"]), settings.get("nulls", 1000)
        assert abs(ours["null_mean"] - mean) <= 4 * float(row["null_sd"]) * (2 / nulls) ** 0.5
        for end in ("low", "high"):  # how far they reach goes with the nulls' spread, and its error
            reach = math.log(float(row[end]) / float(row["ratio"]))
            assert math.log(ours[end] / ours["ratio"]) == pytest.approx(reach, rel=4 / nulls**0.5)
        p_value = float(row["p_value"])
        assert abs(ours["p_value"] - p_value) <= 4 * (4 * p_value / nulls) ** 0.5
