"""The library against independent programs, and against the published distances."""

from functools import cache

import pytest

import etmm
from etmm.comparing.etm import most_discriminative, motifs_of
from etmm.comparing.methods import METHODS, Descriptions, compare_all
from etmm.core.settings import AS_PUBLISHED
from etmm.egocentric.nulls import null_statistics
from etmm.paper.facts import FACE_TO_FACE
from tests.support import AUTHORS, REGISTRY, ROOT, expected, real_file, real_graph, table

pytestmark = pytest.mark.slow

PROXIMITY = AS_PUBLISHED.but(gap=300, gamma=50)
COMMUNICATION = AS_PUBLISHED.but(gap=3600, metric="correlation", tmm_classes="all")
SHAPING = ("gap", "order", "slicing", "egos")
shares_mining = pytest.mark.xdist_group("mined")


def suite_of(name):
    return PROXIMITY if name in FACE_TO_FACE else COMMUNICATION


@cache
def mined(name, seed=0):
    return null_statistics(real_graph(name), suite_of(name).but(gamma=5, seed=seed), 2)


def etm(rows, settings, method="etm"):
    names = dict.fromkeys(row[end] for row in rows for end in "ab")
    motifs = Descriptions.of(names, lambda name: motifs_of(mined(name, settings.seed), settings))
    matrix = compare_all(METHODS[method], motifs, settings)
    return [matrix[row["a"], row["b"]] for row in rows]


@pytest.mark.parametrize(
    "row", expected("signature_totals"), ids=lambda r: "-".join([*r.values()][:4])
)
def test_signature_counts(row):
    counts = etmm.count_signatures(real_graph(row["dataset"]), **{key: row[key] for key in SHAPING})
    assert (counts.sum(), len(counts)) == (int(row["neighbourhoods"]), int(row["signatures"]))
    top = [
        each
        for each in expected("signature_counts")
        if all(each[key] == row[key] for key in ("dataset", *SHAPING))
    ]
    assert top and [counts[each["signature"]] for each in top] == [int(e["count"]) for e in top]


@pytest.mark.parametrize("name", dict.fromkeys(r["dataset"] for r in expected("null_statistics")))
def test_null_statistics_are_within_sampling_error(name):
    ours = etmm.mine(real_graph(name), gap=300, **AUTHORS).set_index("signature")
    error = 4.5 * (1 / 1000 + 1 / 5000) ** 0.5
    for row in (row for row in expected("null_statistics") if row["dataset"] == name):
        found, sd, p = ours.loc[row["signature"]], float(row["null_sd"]), float(row["p_value"])
        assert found["count"] == int(row["count"])
        assert abs(found.null_mean - float(row["null_mean"])) <= error * sd + 0.005
        assert found.null_sd == pytest.approx(sd, rel=0.15, abs=0.1)
        assert abs(found.p_value - p) <= error * (p * (1 - p)) ** 0.5 + 0.001


@shares_mining
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_the_published_proximity_distances(seed):
    published = table(ROOT / "workflow/published_distances.tsv")
    rows = [r for r in published if r["method"] == "etm" and {r["a"], r["b"]} <= set(FACE_TO_FACE)]
    assert len(rows) == 15
    wanted = [float(row["distance"]) for row in rows]
    assert etm(rows, PROXIMITY.but(seed=seed)) == pytest.approx(wanted, abs=0.02)


@shares_mining
@pytest.mark.parametrize(
    ("suite", "column", "settings"),
    [
        ("proximity", "etm", PROXIMITY),
        ("proximity", "etm_top3", PROXIMITY),
        ("proximity", "etm_gamma5", PROXIMITY.but(gamma=5)),
        ("communication", "etm", COMMUNICATION),
        ("communication", "etm_cosine", COMMUNICATION.but(metric="cosine")),
    ],
)
def test_etm_distances(suite, column, settings):
    rows = expected(f"{suite}_distances")
    found = etm(rows, settings, column if column in METHODS else "etm")
    assert found == pytest.approx([float(row[column]) for row in rows], abs=0.03)


@shares_mining
def test_the_most_discriminative_motifs():
    motifs = [motifs_of(mined(name, 0), PROXIMITY) for name in FACE_TO_FACE]
    assert set(most_discriminative(motifs)) == {"10000", "11000", "11111"}


@pytest.mark.parametrize("name", list(expected("temporal_motif_counts")[0])[1:])
def test_temporal_motif_counts(name):
    counts = etmm.count_temporal_motifs(real_graph(name), delta=suite_of(name).gap)
    assert counts.to_dict() == {r["motif"]: int(r[name]) for r in expected("temporal_motif_counts")}


@pytest.mark.parametrize(
    ("file", "column", "method", "options"),
    [
        ("baseline", "netsimile", "netsimile", {}),
        ("baseline", "netsimile_temporal", "netsimile_temporal", {}),
        ("baseline", "laplacian_degree", "laplacian", {}),
        ("baseline", "laplacian_strength", "laplacian", {"laplacian_diagonal": "strength"}),
        ("proximity", "tmm", "tmm", {}),
        ("communication", "tmm", "tmm", {}),
    ],
)
def test_baseline_distances_as_printed(file, column, method, options):
    for row in expected(f"{file}_distances"):
        graphs = {end: real_graph(row[end]) for end in "ab"}
        settings = suite_of(row["a"]).pick("gap", "slicing", "tmm_classes") | options
        found = etmm.distance_matrix(graphs, method=method, **settings).loc["a", "b"]
        assert f"{found:.{len(row[column].partition('.')[2])}f}" == row[column]


def test_labelled_counts_of_the_workplace():
    labels = real_file(REGISTRY["InVS13"].labels.name)
    counts = etmm.count_signatures(
        real_graph("InVS13"), gap=300, order=2, slicing="events", labels=labels
    )
    assert (len(counts), counts.index[0], counts.iloc[0]) == (776, ("100", "DSE", '["DSE"]'), 782)


@pytest.mark.parametrize(("block", "about"), [(12, 290), (None, 610)])
def test_block_nulls_in_the_high_school(block, about):
    motifs = etmm.mine(real_graph("HighSchool13"), gap=300, block=block, **AUTHORS).is_motif.sum()
    assert motifs == pytest.approx(about, rel=0.05)


def test_by_default_no_verdict_sets_a_schools_two_days_far_apart():
    days = dict(zip("ab", real_graph("PrimarySchool").split("1d").values(), strict=True))
    by_motifs = etmm.distance_matrix(days, gap=300, method="etm", **AUTHORS)
    assert by_motifs.a.b == pytest.approx(0.67, abs=0.03)
    assert etmm.distance_matrix(days, gap=300).a.b == pytest.approx(0.17, abs=0.03)
