"""The paper's claims, and the verdict on each."""

from collections.abc import Mapping

from etmm.report import communication_claims, proximity_claims, synthetic_claims
from etmm.report.findings import Findings, NotCheckableError
from etmm.report.rules import Claim

CLAIMS = [*proximity_claims.claim, *communication_claims.claim, *synthetic_claims.claim]
HOLDS, FAILS, NOT_CHECKABLE = "holds", "fails", "not checkable"


def judge(claim: Claim, findings: Mapping[str, Findings]) -> tuple[str, str]:
    """The verdict, and its evidence."""
    found = findings.get(claim.suite)
    if found is None:
        return NOT_CHECKABLE, f"the {claim.suite} suite did not run"
    if found.differences:
        return NOT_CHECKABLE, f"other settings than the suite's: {'; '.join(found.differences)}"
    try:
        holds, evidence = claim.check(found)
    except NotCheckableError as reason:
        return NOT_CHECKABLE, str(reason)
    absent = f" (judged without {', '.join(found.missing)})" if found.missing else ""
    return HOLDS if holds else FAILS, evidence + absent
