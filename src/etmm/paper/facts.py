"""Facts about the paper's experiment that the checks rely on."""

from typing import Any

HIGH_SCHOOLS = ("HighSchool11", "HighSchool12", "HighSchool13")
FACE_TO_FACE = ("InVS13", "LH10", *HIGH_SCHOOLS, "PrimarySchool")
SUITES = ("proximity", "communication", "synthetic")
CALLS, SMS, EMAILS = ("DTU_calls", "FF_calls"), ("DTU_SMS", "FF_SMS"), ("Email_EU", "Email_DNC")
NETSIMILES = ("netsimile", "netsimile_temporal")
BASELINES = (*NETSIMILES, "laplacian", "tmm")

CENTRAL_POINT = "gap300_order4"  # the point of the sensitivity analysis that claims compare with
PAPER_NULLS = 100
SEEDS = 50
# The published values have two decimals, and borderline motifs come and go with the seed.
TOLERANCE = 0.02

_AS_WRITTEN = {"gamma": 5, "egos": "any", "slicing": "grid", "motif_set": "intersection"}
CONVENTIONS: dict[str, dict[str, Any]] = {
    "the proximity suite": {},
    **{f"but {name} {value}": {name: value} for name, value in _AS_WRITTEN.items()},
    "all four as written": _AS_WRITTEN,
}
