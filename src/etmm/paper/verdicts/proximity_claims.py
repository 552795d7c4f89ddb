"""The paper's claims about the proximity datasets."""

from statistics import StatisticsError, correlation, fmean, median

from etmm.paper.facts import BASELINES, CENTRAL_POINT, FACE_TO_FACE, HIGH_SCHOOLS, NETSIMILES
from etmm.paper.verdicts.findings import Findings, NotCheckableError
from etmm.paper.verdicts.rules import (
    Claim,
    Outcome,
    all_of,
    declaring,
    distances_among,
    each_others_nearest,
)

CLAIMS: list[Claim] = []
claim = declaring("proximity", CLAIMS)
_PRIMARY = "PrimarySchool"


def _mean_distance(found: Findings, table: str, name: str) -> float:
    return fmean(found.distance(table, name, other) for other in found.by_distance(table, name))


def _resembles_centre(found: Findings, table: str, names: list[str]) -> Outcome:
    try:
        r = correlation(
            distances_among(found, table, names), distances_among(found, CENTRAL_POINT, names)
        )
    except StatisticsError:
        raise NotCheckableError(f"the distances of {table} have no correlation") from None
    return r >= 0.9, f"r = {r:.2f}"


@claim("The three high schools are each other's nearest.")
def high_schools(found: Findings) -> Outcome:
    """By ETM, each one's two nearest datasets are the other two."""
    found.need(*FACE_TO_FACE)
    return each_others_nearest(found, "etm", HIGH_SCHOOLS)


@claim("DTU is the next nearest to the high schools.")
def dtu_is_next(found: Findings) -> Outcome:
    """By ETM, DTU is the nearest to each among the datasets that are not high schools."""
    found.need(*FACE_TO_FACE, "DTU")
    others = [name for name in found.available if name not in HIGH_SCHOOLS]
    nearest = {name: found.by_distance("etm", name, others)[0] for name in HIGH_SCHOOLS}
    evidence = "; ".join(f"next to {name}: {other}" for name, other in nearest.items())
    return set(nearest.values()) == {"DTU"}, evidence


@claim("The primary school is farthest from all.")
def primary_school_is_farthest(found: Findings) -> Outcome:
    """By ETM, it is the farthest dataset from each of the others."""
    found.need(*FACE_TO_FACE)
    farthest = [found.by_distance("etm", name)[-1] for name in found.available if name != _PRIMARY]
    agreeing = farthest.count(_PRIMARY)
    return agreeing == len(farthest), f"farthest from {agreeing} of {len(farthest)}"


@claim("The primary school alone has the motif 10000.")
def brief_contact(found: Findings) -> Outcome:
    """10000 passes the motif test there, and in no other dataset."""
    found.need(*FACE_TO_FACE)
    found.need_setting("order", 4)
    if found.settings.get("directed"):
        raise NotCheckableError("it is about a signature without direction")
    having = [name for name in found.available if "10000" in found.motifs[name]]
    return having == [_PRIMARY], f"a motif of: {', '.join(having) or 'none'}"


@claim("The workplace and the hospital are each other's nearest.")
def workplaces(found: Findings) -> Outcome:
    """By ETM, the nearest to InVS13 is LH10, and the reverse."""
    found.need(*FACE_TO_FACE)
    return each_others_nearest(found, "etm", ("InVS13", "LH10"))


@claim("Three motifs give nearly the distances of all.")
def three_motifs(found: Findings) -> Outcome:
    """No distance moves by more than 0.1 when only the three most discriminative are used."""
    found.need(*FACE_TO_FACE)
    on_all = distances_among(found, "etm", found.available)
    on_three = distances_among(found, "etm_top3", found.available)
    largest = max(abs(a - b) for a, b in zip(on_all, on_three, strict=True))
    return largest <= 0.1, f"the largest change is {largest:.3f}"


@claim("There are about six thousand motifs in all.")
def six_thousand(found: Findings) -> Outcome:
    """The seven datasets have 4500 to 7500 distinct motifs."""
    found.need(*FACE_TO_FACE, "DTU")
    total = len(set().union(*found.motifs.values()))
    return 4500 <= total <= 7500, f"{total} distinct motifs"


@claim(
    "The face-to-face datasets share their two most frequent egocentric motifs.", among=FACE_TO_FACE
)
def shared_top_two(found: Findings) -> Outcome:
    """In the gallery, the first two motifs of all six are the same two, in either order."""
    found.need(*FACE_TO_FACE)
    tops = {name: found.gallery[name][:2] for name in FACE_TO_FACE}
    in_any = set().union(*tops.values())
    all_have_two = all(len(top) == 2 for top in tops.values())
    evidence = "; ".join(f"{name}: {', '.join(top) or 'none'}" for name, top in tops.items())
    return all_have_two and len(in_any) == 2, evidence


@claim("The top temporal motifs barely differ between datasets.")
def same_temporal_motifs(found: Findings) -> Outcome:
    """At least four motifs are among the five most frequent of every dataset."""
    found.need(*FACE_TO_FACE)
    common = set.intersection(*map(set, found.temporal_gallery.values()))
    evidence = f"{len(common)} in every top five: {', '.join(sorted(common)) or 'none'}"
    return len(common) >= 4, evidence


@claim("Each baseline puts DTU farthest.")
def baselines_isolate_dtu(found: Findings) -> Outcome:
    """By each of the four, DTU has the largest mean distance to the others."""
    found.need(*FACE_TO_FACE, "DTU")

    def outcome(method: str) -> Outcome:
        farthest = max(found.available, key=lambda name: _mean_distance(found, method, name))
        return farthest == "DTU", farthest

    return all_of({method: outcome(method) for method in BASELINES})


@claim("Both NetSimiles put the hospital nearest to the primary school.")
def netsimile_hospital(found: Findings) -> Outcome:
    """By each, the nearest to PrimarySchool is LH10."""
    found.need(*FACE_TO_FACE)
    nearest = {method: found.by_distance(method, _PRIMARY)[0] for method in NETSIMILES}
    return all_of({method: (name == "LH10", name) for method, name in nearest.items()})


@claim("The Laplacian puts InVS13 near HighSchool11 and far from HighSchool13.", among=FACE_TO_FACE)
def laplacian_workplace(found: Findings) -> Outcome:
    """Of the face-to-face datasets, these are its nearest and its farthest."""
    found.need(*FACE_TO_FACE)
    nearest, *_, farthest = found.by_distance("laplacian", "InVS13", FACE_TO_FACE)
    holds = (nearest, farthest) == ("HighSchool11", "HighSchool13")
    return holds, f"nearest {nearest}, farthest {farthest}"


@claim("Temporal motifs put the hospital near almost everything.", among=FACE_TO_FACE)
def tmm_hospital(found: Findings) -> Outcome:
    """At least four of its five face-to-face distances are below the median of all fifteen."""
    middle = median(distances_among(found, "tmm", FACE_TO_FACE))
    others = [name for name in FACE_TO_FACE if name != "LH10"]
    near = sum(found.distance("tmm", "LH10", other) < middle for other in others)
    return near >= 4, f"{near} of 5 are below {middle:.3f}"


@claim("Distances are stable over the grid of gaps and orders.")
def stable_grid(found: Findings) -> Outcome:
    """But for the two extreme corners, each matrix has a Pearson r of 0.9 or more with that of
    gap 300, order 4."""
    found.need(*FACE_TO_FACE)
    tables = ("gap300_order5", "gap900_order3", "gap900_order4")
    return all_of({table: _resembles_centre(found, table, found.available) for table in tables})


@claim("The primary school draws nearer at gap 300 with order 3.")
def primary_school_draws_nearer(found: Findings) -> Outcome:
    """Its mean distance to the others is smaller than with order 4."""
    found.need(*FACE_TO_FACE)
    three = _mean_distance(found, "gap300_order3", _PRIMARY)
    four = _mean_distance(found, CENTRAL_POINT, _PRIMARY)
    return three < four, f"{three:.3f} against {four:.3f}"


@claim("The high schools drift apart at gap 900 with order 5.", among=HIGH_SCHOOLS)
def high_schools_drift(found: Findings) -> Outcome:
    """Their mean distance to each other is larger than at gap 300 with order 4."""
    coarse = fmean(distances_among(found, "gap900_order5", HIGH_SCHOOLS))
    centre = fmean(distances_among(found, CENTRAL_POINT, HIGH_SCHOOLS))
    return coarse > centre, f"{coarse:.3f} against {centre:.3f}"


@claim("Gap 60 gives similar distances on the face-to-face data.", among=FACE_TO_FACE)
def fine_gap(found: Findings) -> Outcome:
    """At order 4, the matrix has a Pearson r of 0.9 or more with the grid's at gap 300."""
    return _resembles_centre(found, "gap60_order4", list(FACE_TO_FACE))
