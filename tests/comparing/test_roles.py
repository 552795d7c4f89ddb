import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.spatial.distance import cosine
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import cross_val_score

import etmm
from etmm.comparing.by_ego import by_ego_table, profiles_by_ego
from etmm.comparing.profiles import Profiles
from etmm.comparing.roles import RoleProfiles
from etmm.core.settings import DEFAULTS
from etmm.egocentric.counting import Windows
from etmm.support.tables import rows_of
from tests import oracle
from tests.egocentric.test_nulls import in_a_null
from tests.support import graph_of, random_events


@pytest.mark.parametrize("egos", ["first", "any"])
@pytest.mark.parametrize("seed", range(6))
def test_labelled_and_per_ego_counts_equal_the_oracles(seed, egos):
    events, order = random_events(seed, events=200), 1 + seed % 3
    graph, layers = graph_of(events), oracle.snapshots(events, 10)
    labels = {node: random.Random(f"{seed}{node}").choice(["b", "a", "B"]) for node in graph.nodes}
    settings = {"gap": 10, "order": order, "egos": egos}
    plain = etmm.count_signatures(graph, **settings).to_dict()

    labelled = etmm.count_signatures(graph, **settings, labels=labels)
    assert labelled.to_dict() == oracle.count_labelled(layers, order, egos, labels)
    assert labelled.groupby("signature").sum().to_dict() == plain

    by_ego = Counter(
        (e, oracle.signature(n)) for e, n in oracle.neighbourhoods(layers, order, egos)
    )
    profiles = etmm.ego_profiles(graph, **settings)
    assert {key: n for key, n in profiles.stack().items() if n} == by_ego
    assert profiles.sum().to_dict() == plain
    rows = list(
        rows_of(
            by_ego_table(graph.nodes, profiles_by_ego(Windows.of(graph, DEFAULTS.but(**settings))))
        )
    )
    assert rows == sorted(
        ((*key, n) for key, n in by_ego.items()), key=lambda r: (r[0], -r[2], r[1])
    )

    mined = etmm.mine(graph, **settings, labels=labels, nulls=1, gamma=1)
    null = in_a_null(layers, 0, 0)
    in_null = oracle.count_labelled(null, order, egos, labels)
    assert mined.null_mean.tolist() == [in_null[key] for key in labelled.index]


def test_a_node_without_a_label_is_reported(caplog):
    graph = graph_of([(0, 1, 2), (1, 1, 2)])
    counts = etmm.count_signatures(graph, gap=1, order=1, labels={1: "nurse"})
    assert set(counts.index) == {("11", "nurse", '["unknown"]'), ("11", "unknown", '["nurse"]')}
    assert "1 node without a label, labelled 'unknown': 2" in caplog.text


def test_profiles_separate_planted_behaviours_but_not_shuffled_labels():
    rng, events = random.Random(0), []
    kinds = {"talker": (range(30), 5, 300), "passer": (range(30, 60), 2, 750)}
    for nodes, length, contacts in kinds.values():
        for _ in range(contacts):
            start, pair = rng.randrange(600), rng.sample(nodes, 2)
            events += [(start + step, *pair) for step in range(length)]
    graph, settings = graph_of(events), DEFAULTS.but(gap=1, order=2)
    planted = {str(node): kind for kind, (nodes, *_) in kinds.items() for node in nodes}
    mixed = dict(zip(planted, rng.sample(list(planted.values()), len(planted)), strict=True))
    motifs = set(etmm.mine(graph, gap=1, order=2).query("is_motif").signature)
    profiles = etmm.ego_profiles(graph, gap=1, order=2)

    def separation(labels):
        classes = [labels[node] for node in profiles.index]
        by_ego = profiles_by_ego(Windows.of(graph, settings))
        ((*_, distance, p, _),) = RoleProfiles(by_ego, classes, motifs).tests(199, 0)
        assert p == 1 / 200 if labels is planted else p > 0.05
        return distance, cross_val_score(LogisticRegression(max_iter=999), profiles, classes).mean()

    distance, accuracy = separation(planted)
    assert distance > 0.5 and accuracy > 0.95
    distance, accuracy = separation(mixed)
    assert distance < 0.1 and accuracy < 0.75


def test_the_roles_p_value_is_that_of_all_deals():
    counts = np.random.default_rng(0).integers(1, 9, (7, 3))
    deals = [counts[list(chosen)].sum(axis=0) for chosen in combinations(range(7), 3)]
    apart = np.array([cosine(one, counts.sum(axis=0) - one) for one in deals])
    by_ego = Profiles(csr_array(counts), {"signature": list("xyz")})
    ((*_, distance, p, _),) = RoleProfiles(by_ego, list("aaabbbb"), "xyz").tests(20_000, 0)
    assert distance == pytest.approx(apart[0])
    assert p == pytest.approx((apart >= apart[0]).mean(), abs=0.015)


def test_q_values_are_over_the_pairs_of_roles_that_have_a_distance():
    counts = np.random.default_rng(0).integers(1, 9, (41, 3))
    counts[:8, 0] *= 9
    counts[-1] = 0
    roles = RoleProfiles(
        Profiles(csr_array(counts), {"signature": list("xyz")}), sorted("abcde" * 8 + "z"), "xyz"
    )
    tests = roles.tests(999, 0)
    assert [np.isnan(test.q_value) for test in tests] == [test.b == "z" for test in tests]
    defined = [test for test in tests if test.b != "z"]
    rising = sorted(test.p_value for test in defined)
    for test in defined:
        shares = [p * 10 / rank for rank, p in enumerate(rising, 1) if p >= test.p_value]
        assert test.q_value == pytest.approx(min(shares))
    assert [test.q_value <= 0.05 for test in defined] == [test.a == "a" for test in defined]
