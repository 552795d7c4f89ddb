import math

import numpy as np
import pytest
from scipy.spatial.distance import cosine

import etmm
from etmm.comparing.etm import compare, most_discriminative
from etmm.comparing.methods import METHODS
from etmm.core.settings import DEFAULTS
from etmm.support.errors import UndefinedError
from tests.support import bursty_events, graph_of

A, B = {"11": 9, "10": 4, "01": 1}, {"11": 2, "10": 7, "10-11": 3}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(3))
def test_every_method_is_a_distance(method, seed):
    events = bursty_events(seed)
    graphs = {
        "one": graph_of(events),
        "renamed": graph_of([(t, a[::-1] + "x", b[::-1] + "x") for t, a, b in events]),
        "larger": graph_of(bursty_events(seed + 9, nodes=25, contacts=400, longest=4)),
    }
    options = {"method": method, "gap": 1, "order": 2, "nulls": 100}
    matrix = etmm.distance_matrix(graphs, **options)
    backwards = etmm.distance_matrix(dict(reversed(graphs.items())), **options)
    assert np.diag(matrix).tolist() == [0, 0, 0]
    assert matrix.to_numpy() == pytest.approx(backwards.to_numpy()[::-1, ::-1].T)
    assert matrix.loc["one", "renamed"] == pytest.approx(0, abs=1e-9)
    assert 1e-6 < matrix.loc["one", "larger"] < math.inf


@pytest.mark.parametrize("method", METHODS)
def test_a_graph_without_events_gives_na_and_a_reason(method):
    graphs = {"none": etmm.generate("erdos_renyi", p=0), "some": graph_of(bursty_events(0))}
    matrix = etmm.distance_matrix(graphs, method=method, gap=1, order=2, nulls=100)
    assert math.isnan(matrix.loc["none", "some"]) and matrix.loc["some", "some"] == 0
    assert matrix.attrs["reasons"]["some", "none"] == "none: the graph has no events"


def test_motif_sets_and_metrics():
    union = [9, 4, 1, 0], [2, 7, 0, 3]
    assert compare(A, B, DEFAULTS) == pytest.approx(cosine(*union))
    shared = compare(A, B, DEFAULTS.but(motif_set="intersection"))
    assert shared == pytest.approx(cosine([9, 4], [2, 7]))
    by_correlation = compare(A, B, DEFAULTS.but(metric="correlation"))
    assert by_correlation == pytest.approx(math.sqrt(1 - abs(np.corrcoef(*union)[0, 1])))


@pytest.mark.parametrize(
    ("other", "settings", "reason"),
    [
        ({"00": 1}, {"motif_set": "intersection"}, "share no motif"),
        (dict.fromkeys(A, 2), {"metric": "correlation"}, "constant vector"),
    ],
)
def test_undefined_is_never_0_or_1(other, settings, reason):
    with pytest.raises(UndefinedError, match=reason):
        compare(A, other, DEFAULTS.but(**settings))


def test_discriminative_motifs_go_by_shares_not_counts():
    scaled = {signature: 1000 * count for signature, count in B.items()}
    assert most_discriminative([A, scaled]) == ["11", "10", "10-11"]


def test_signature_distance_uses_only_the_given_signatures():
    assert etmm.signature_distance(A, B, signatures=["11", "11-10"]) == pytest.approx(
        cosine([9, 0], [2, 3])
    )
    assert math.isnan(etmm.signature_distance(A, B, signatures=["01"]))
