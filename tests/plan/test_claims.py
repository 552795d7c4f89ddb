"""Every claim holds in a made-up world that obeys the paper, and fails in one that does not."""

import copy
from dataclasses import replace
from itertools import combinations

import pytest
from scipy.stats import spearmanr

from etmm.comparing.matrix import Matrix
from etmm.core.settings import Settings
from etmm.paper.facts import BASELINES, CALLS, EMAILS, FACE_TO_FACE, SMS
from etmm.paper.reference import Checks
from etmm.paper.verdicts.agreement import Cell, matrix_errors
from etmm.paper.verdicts.claims import CLAIMS, judge
from etmm.paper.verdicts.findings import Findings
from etmm.paper.verdicts.summary import agreements, answer
from etmm.paper.verdicts.triangles import impossible
from etmm.suites.suite import parse_suite
from tests.support import ROOT, table

WORK, HOSPITAL, HS11, HS12, HS13, PRIMARY = FACE_TO_FACE
PROXIMITY, PHONES = [*FACE_TO_FACE, "DTU"], [*CALLS, *SMS, *EMAILS]
SYNTHETIC = ["ER_0.01", "ER_0.001", "SF_1", "SF_2", "SW_0.2", "SW_0.8"]


def on_a_line(names, places):
    at = dict(zip(names, places, strict=True))
    return Matrix.of(names, lambda a, b: abs(at[a] - at[b]) / 100)


def findings(names, places, **more):
    matrices = {table: on_a_line(names, each) for table, each in places.items()}
    empty = {"motifs": {}, "gallery": {}, "temporal_gallery": {}, "mean_degree": {}}
    return Findings(names, [], {"gap": 3600, "order": 4}, matrices, **empty | more)


def world():
    etm = [0, 2, 20, 21, 22, 99, 25]
    grid = ("gap300_order4", "gap300_order5", "gap900_order3", "gap900_order4", "gap60_order4")
    proximity = dict.fromkeys(("etm", "etm_top3", *grid), etm) | {
        "gap300_order3": [0, 2, 20, 21, 22, 30, 25],
        "gap900_order5": [0, 2, 20, 30, 40, 99, 25],
        "netsimile": [0, 40, 5, 10, 15, 42, 200],
        "netsimile_temporal": [0, 40, 5, 10, 15, 42, 200],
        "laplacian": [0, 10, 1, 12, 50, 20, 200],
        "tmm": [0, 10, 4, 15, 17, 40, 200],
    }
    phones = dict.fromkeys(BASELINES, (0, 30, 20, 21, 90, 91)) | {"etm": [0, 1, 10, 11, 90, 91]}
    made = dict.fromkeys(BASELINES, (0, 5, 30, 35, 60, 61)) | {"etm": [0, 1, 30, 31, 60, 80]}
    return {
        "proximity": findings(
            PROXIMITY,
            proximity,
            motifs={n: {"11"} for n in PROXIMITY} | {PRIMARY: {"10000"}, "DTU": set(range(6000))},
            gallery={name: ["111", "110", name] for name in PROXIMITY},
            temporal_gallery={name: [*"abcd", name] for name in PROXIMITY},
        ),
        "communication": findings(PHONES, phones, mean_degree=dict.fromkeys(PHONES, 0.05)),
        "synthetic": findings(SYNTHETIC, made, clustering=dict.fromkeys(SYNTHETIC, 0.3)),
    }


def move(table, a, b, distance):
    return lambda found: found.matrices[table].values.update({(a, b): distance, (b, a): distance})


def copy_table(source, target):
    return lambda found: found.matrices.update({target: copy.deepcopy(found.matrices[source])})


BREAKS = {
    "high_schools": move("etm", HS11, WORK, 0.001),
    "dtu_is_next": move("etm", HS12, "DTU", 0.5),
    "primary_school_is_farthest": move("etm", PRIMARY, HS13, 0.1),
    "brief_contact": lambda found: found.motifs[WORK].add("10000"),
    "workplaces": move("etm", WORK, HOSPITAL, 0.5),
    "three_motifs": move("etm_top3", WORK, HOSPITAL, 0.13),
    "six_thousand": lambda found: found.motifs["DTU"].clear(),
    "shared_top_two": lambda found: found.gallery[HS11].reverse(),
    "same_temporal_motifs": lambda found: found.temporal_gallery[WORK].remove("a"),
    "baselines_isolate_dtu": copy_table("etm", "laplacian"),
    "netsimile_hospital": move("netsimile_temporal", PRIMARY, WORK, 0.01),
    "laplacian_workplace": move("laplacian", WORK, HS13, 0.15),
    "tmm_hospital": copy_table("netsimile", "tmm"),
    "stable_grid": copy_table("tmm", "gap900_order3"),
    "primary_school_draws_nearer": copy_table("etm", "gap300_order3"),
    "high_schools_drift": copy_table("etm", "gap900_order5"),
    "fine_gap": copy_table("laplacian", "gap60_order4"),
    "phones_pair": move("etm", *SMS, 0.5),
    "emails_pair": move("etm", *EMAILS, 0.95),
    "phones_against_email": move("etm", CALLS[0], SMS[1], 0.85),
    "baselines_miss_some": copy_table("etm", "tmm"),
    "netsimile_pairs_sms": move("netsimile", *SMS, 0.5),
    "tmm_pairs_emails": move("tmm", *EMAILS, 0.95),
    "mean_degree": lambda found: found.mean_degree.update(FF_SMS=0.02),
    "random_graphs": move("etm", *SYNTHETIC[:2], 0.5),
    "scale_free_graphs": move("etm", *SYNTHETIC[2:4], 0.5),
    "clustered_worlds": lambda found: found.clustering.update({"SW_0.8": 0.09}),
    "small_worlds": move("etm", *SYNTHETIC[4:], 0.001),
}


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.check.__name__)
def test_a_claim_can_hold_fail_or_be_unchecked(claim):
    suites = world()
    found = suites[claim.suite]
    assert judge(claim, suites)[0] == "holds"
    BREAKS[claim.check.__name__](found)
    assert judge(claim, suites)[0] == "fails"
    for unfit in (
        {},
        {claim.suite: replace(found, available=[], matrices={}, mean_degree={}, clustering={})},
    ):
        assert judge(claim, unfit)[0] == "not checkable"


def test_under_other_settings_only_claims_about_a_setting_go_unjudged():
    other = {"gap": 600, "order": 3}
    suites = {name: replace(found, settings=other) for name, found in world().items()}
    unjudged = [c.check.__name__ for c in CLAIMS if judge(c, suites)[0] == "not checkable"]
    assert unjudged == ["brief_contact", "mean_degree"]


def test_an_undefined_distance_gives_no_verdict():
    suites = world()
    for pair in combinations(PROXIMITY, 2):
        move("etm", *pair, float("nan"))(suites["proximity"])
    verdict, reason = judge(CLAIMS[0], suites)
    assert verdict == "not checkable" and "no distance" in reason


@pytest.mark.parametrize(
    ("difference", "verdicts", "wanted"),
    [
        ("0.01", ["holds"], "Yes."),
        ("0.01", ["not checkable"], "Yes, as far"),
        ("0.01", ["fails"], "In part."),
        ("0.01", ["mixed"], "In part."),
        ("-0.03", ["fails"], "No."),
        ("NA", ["not checkable"], "This run has none"),
        ("NA", ["holds"], "This run checks some claims, but no published number."),
    ],
)
def test_the_answer_follows_the_numbers(difference, verdicts, wanted):
    rows = [{"suite": "proximity", "method": "etm", "difference": difference}]
    found = agreements(rows)
    assert answer(found, [{"verdict": each} for each in verdicts]).startswith(wanted)


@pytest.mark.parametrize(
    ("held", "verdict"), [(16, "holds"), (15, "mixed"), (5, "mixed"), (4, "fails")]
)
def test_a_claim_is_judged_over_its_draws(held, verdict):
    claim = next(claim for claim in CLAIMS if claim.check.__name__ == "scale_free_graphs")
    good, bad = world()["synthetic"], world()["synthetic"]
    BREAKS["scale_free_graphs"](bad)
    found = replace(good, draws=[good] * held + [bad] * (20 - held))
    assert judge(claim, {"synthetic": found})[0] == verdict
    assert f"{held} of 20" in judge(claim, {"synthetic": found})[1]


def test_agreement_beside_a_constant():
    theirs, ours = [0.1, 0.1, 0.3, 0.9, 5], [0.2, 0.1, 0.6, 0.5, float("nan")]
    rows = [Cell("s", "m", "a", "b", x, y, y - x) for x, y in zip(theirs, ours, strict=True)]
    ((*_, cells, mean, largest, constant, rank),) = matrix_errors(rows)
    assert (cells, mean, largest, constant) == pytest.approx((4, 0.2, 0.4, 0.25))
    assert rank == pytest.approx(spearmanr(theirs[:4], ours[:4]).statistic)


def test_one_published_cell_is_impossible():
    rows = [
        row | {"published": row["distance"]}
        for row in table(ROOT / "workflow/published_distances.tsv")
    ]
    marked = impossible(rows)
    assert [(row["method"], row["a"], row["b"]) for row in marked] == [("tmm", HS12, PRIMARY)]


def test_gap_60_is_compared_under_the_settings_of_the_grid():
    grid = {"gaps": [300, 900], "orders": [4], "gamma": 7}
    entry = {"datasets": ["a"], "gap": 600, "order": 3, "egos": "any", "sensitivity": grid}
    suite = parse_suite(entry, {"alpha": 0.05})
    assert Checks.of(suite).at_gap60 == Settings(gap="60", order=4, egos="any", alpha=0.05, gamma=7)


@pytest.mark.parametrize("claim", [c for c in CLAIMS if c.among], ids=lambda c: c.check.__name__)
def test_a_claim_among_some_datasets_reads_no_other(claim):
    suites = world()
    whole, found = judge(claim, suites), suites[claim.suite]
    for matrix in found.matrices.values():
        for pair in [pair for pair in matrix.values if not set(pair) <= set(claim.among)]:
            del matrix.values[pair]
    for by_dataset in (found.motifs, found.gallery, found.temporal_gallery):
        del by_dataset["DTU"]
    assert judge(claim, suites) == whole
