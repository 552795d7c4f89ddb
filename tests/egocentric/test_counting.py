import random
import subprocess
import sys
from itertools import combinations, product

import networkx as nx
import pytest

import etmm
from etmm.core.settings import DEFAULTS
from etmm.core.snapshots import cut_snapshots
from tests import oracle
from tests.support import graph_of, random_events

CONVENTIONS = list(product(["events", "grid"], ["first", "any"]))


@pytest.mark.parametrize(("slicing", "egos"), CONVENTIONS)
@pytest.mark.parametrize("longest", [None, 40])
def test_kernel_equals_oracle(slicing, egos, longest):
    for seed in range(25):
        gap, order = (1, 7, 20)[seed % 3], 1 + seed % 7
        events = random_events(seed, nodes=3 + 2 * seed, longest=longest, hub=seed % 2 / 2)
        counts = etmm.count_signatures(
            graph_of(events), gap=gap, order=order, slicing=slicing, egos=egos
        )
        assert counts.to_dict() == oracle.count(oracle.snapshots(events, gap, slicing), order, egos)
        assert list(counts.index) == sorted(counts.index, key=lambda name: (-counts[name], name))


def test_a_catalogue_that_outgrows_its_room_and_the_highest_order():
    events = random_events(0, nodes=60, events=12_000, span=300)
    layers = oracle.snapshots(events, 1, "grid")
    counts = etmm.count_signatures(graph_of(events), gap=1, order=30, slicing="grid")
    assert len(counts) > 10_000
    assert counts.to_dict() == oracle.count(layers, 30)


@pytest.mark.parametrize(("slicing", "egos"), CONVENTIONS)
def test_names_and_the_clock_do_not_matter(slicing, egos):
    for seed in range(5):
        events, names = random_events(seed), random.Random(seed).sample(range(99), 8)
        moved = [(t - 12345, names[int(a[1:])], names[int(b[1:])]) for t, a, b in events]
        first, second = (
            etmm.mine(graph_of(each), gap=9, order=2, slicing=slicing, egos=egos, nulls=20)
            for each in (events, moved)
        )
        assert len(first) and first.equals(second)


def test_equal_signatures_are_isomorphic_neighbourhoods():
    """The paper's Theorem 1, with every node coloured by its snapshot."""

    def neighbourhood(rng):
        met = [rng.sample("abc", rng.randint(1, 2)) for _ in range(3)]
        static = nx.Graph()
        for node in "Eabc":
            visits = [(node, t) for t in range(3) if node == "E" or node in met[t]]
            static.add_nodes_from((visit, {"colour": (node == "E", visit[1])}) for visit in visits)
            nx.add_path(static, visits)
        static.add_edges_from((("E", t), (node, t)) for t in range(3) for node in met[t])
        events = [(t, "E", node) for t in range(3) for node in met[t]]
        return etmm.ego_profiles(graph_of(events), gap=1, order=2).loc["E"].idxmax(), static

    rng, outcomes = random.Random(0), set()
    for (one, a), (other, b) in combinations([neighbourhood(rng) for _ in range(60)], 2):
        isomorphic = nx.is_isomorphic(a, b, node_match=dict.__eq__)
        assert (one == other) == isomorphic
        outcomes.add(isomorphic)
    assert outcomes == {True, False}


def test_idle_time_gives_snapshots_only_on_the_grid():
    graph = graph_of([(0, "a", "b"), (310, "a", "b"), (605, "a", "b"), (9000, "a", "c")])
    assert cut_snapshots(graph, DEFAULTS.but(gap=300, slicing="events")).length == 3
    assert cut_snapshots(graph, DEFAULTS.but(gap=300)).length == 31


def test_a_long_contact_is_in_every_snapshot_that_it_overlaps():
    counts = etmm.count_signatures(graph_of([(0, "a", "b", 900)]), gap=300, order=3)
    assert counts.to_dict() == {"1111": 2}


def test_a_cached_kernel_is_reused_until_a_file_that_it_calls_changes(tmp_path):
    helper = "from etmm.support.compiled import inlined\n@inlined\ndef more(x): return x + {}\n"
    (tmp_path / "outer_kernels.py").write_text(
        "from etmm.support.compiled import kernel\nfrom kernels import more\n"
        "@kernel\ndef outer(x): return more(x)\n"
    )
    program = "from outer_kernels import outer; print(outer(1), len(outer.stats.cache_hits))"
    for added, said in ((1, "2 0"), (1, "2 1"), (20, "21 0")):
        (tmp_path / "kernels.py").write_text(helper.format(added))
        printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
        assert printed.strip() == said
