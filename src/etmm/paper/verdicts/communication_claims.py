"""The paper's claims about calls, SMS and email."""

from itertools import product

from etmm.paper.facts import BASELINES, CALLS, EMAILS, NETSIMILES, SMS
from etmm.paper.verdicts.findings import Findings, NotCheckableError
from etmm.paper.verdicts.rules import Claim, Outcome, all_of, declaring, each_others_nearest

CLAIMS: list[Claim] = []
claim = declaring("communication", CLAIMS)
_PUBLIC = ("DTU_calls", "DTU_SMS", *EMAILS)


@claim("Networks of one technology are nearest: calls, and SMS.")
def phones_pair(found: Findings) -> Outcome:
    """By ETM, the two call networks are each other's nearest, and so are the two SMS networks."""
    found.need(*CALLS, *SMS, *EMAILS)
    return all_of(
        {
            "calls": each_others_nearest(found, "etm", CALLS),
            "SMS": each_others_nearest(found, "etm", SMS),
        }
    )


@claim("Networks of one technology are nearest: email.")
def emails_pair(found: Findings) -> Outcome:
    """By ETM, the two email networks are each other's nearest."""
    found.need(*_PUBLIC)
    return each_others_nearest(found, "etm", EMAILS)


@claim("Calls and SMS are nearer to each other than to email.")
def phones_against_email(found: Findings) -> Outcome:
    """By ETM, every distance from calls to SMS is below every distance from either to email."""
    found.need(*_PUBLIC)
    calls = [name for name in CALLS if name in found.available]
    sms = [name for name in SMS if name in found.available]
    within = max(found.distance("etm", *pair) for pair in product(calls, sms))
    across = min(found.distance("etm", *pair) for pair in product(calls + sms, EMAILS))
    return within < across, f"at most {within:.3f} between them, at least {across:.3f} to email"


@claim("The baselines pair only some technologies.")
def baselines_miss_some(found: Findings) -> Outcome:
    """By none of the four are all three pairs each other's nearest."""
    found.need(*CALLS, *SMS, *EMAILS)

    def outcome(method: str) -> Outcome:
        outcomes = [each_others_nearest(found, method, pair) for pair in (CALLS, SMS, EMAILS)]
        paired = sum(holds for holds, _ in outcomes)
        return paired < 3, f"pairs {paired} of 3"

    return all_of({method: outcome(method) for method in BASELINES})


@claim("Both NetSimiles pair the SMS networks.")
def netsimile_pairs_sms(found: Findings) -> Outcome:
    """By each, the two are each other's nearest."""
    return all_of({method: each_others_nearest(found, method, SMS) for method in NETSIMILES})


@claim("Temporal motifs pair the email networks.")
def tmm_pairs_emails(found: Findings) -> Outcome:
    """The two are each other's nearest."""
    found.need(*_PUBLIC)
    return each_others_nearest(found, "tmm", EMAILS)


@claim("At gap 3600 all communication networks have a mean degree near 0.05.")
def mean_degree(found: Findings) -> Outcome:
    """Over all its nodes and snapshots, each has a mean degree from 0.04 to 0.06."""
    found.need_setting("gap", 3600)
    if not found.mean_degree:
        raise NotCheckableError("needs a communication dataset")
    evidence = "; ".join(f"{name} {degree:.3f}" for name, degree in found.mean_degree.items())
    return all(0.04 <= degree <= 0.06 for degree in found.mean_degree.values()), evidence
