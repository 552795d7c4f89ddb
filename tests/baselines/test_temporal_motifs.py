import pytest

import etmm
from tests import oracle
from tests.support import graph_of, random_events


@pytest.mark.parametrize("seed", range(30))
def test_counts_equal_brute_force(seed):
    shape = {"nodes": 2 + seed % 7, "span": (5, 40, 200)[seed % 3], "hub": seed % 2 * 0.6}
    events, delta = random_events(seed, events=55, **shape), (0, 3, 25, 1000)[seed % 4]
    counts = etmm.count_temporal_motifs(graph_of(events), delta=delta, threads=1 + seed % 3)
    assert len(counts) == 36
    assert counts[counts > 0].to_dict() == oracle.temporal_motifs(events, delta)


def test_the_undirected_fold_ignores_the_order_of_columns():
    events = random_events(0, nodes=5)
    flipped = [(t, *sorted(pair)) for t, *pair in events]
    first, second = (
        etmm.count_temporal_motifs(graph_of(each), delta=30, directed=False)
        for each in (events, flipped)
    )
    assert len(first) == 5 and first.min() > 0 and first.equals(second)
    assert first.sum() == etmm.count_temporal_motifs(graph_of(events), delta=30).sum()


def test_counts_pass_32_bits():
    counts = etmm.count_temporal_motifs(graph_of([(t, 1, 2) for t in range(3000)]), delta="1h")
    assert counts["01-01-01"] == counts.sum() == 4_495_501_000


def test_one_busy_pair_in_many_triangles():
    busy, others = 200_000, 20_000
    events = [(0, "a", "b")] * busy + [
        (t, end, n) for n in range(others) for t, end in ((1, "a"), (2, "b"))
    ]
    assert etmm.count_temporal_motifs(graph_of(events), delta=2)["01-02-12"] == busy * others
