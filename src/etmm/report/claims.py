"""The paper's claims, and the verdict on each."""

from collections.abc import Mapping, Sequence

from etmm.report import communication_claims, proximity_claims, synthetic_claims
from etmm.report.findings import Findings, NotCheckableError
from etmm.report.rules import Claim

CLAIMS = [*proximity_claims.claim, *communication_claims.claim, *synthetic_claims.claim]
HOLDS, FAILS, MIXED, NOT_CHECKABLE = "holds", "fails", "mixed", "not checkable"


def judge(claim: Claim, findings: Mapping[str, Findings]) -> tuple[str, str]:
    """The verdict, and its evidence."""
    found = findings.get(claim.suite)
    if found is None:
        return NOT_CHECKABLE, f"the {claim.suite} suite did not run"
    if found.differences:
        return NOT_CHECKABLE, f"other settings than the suite's: {'; '.join(found.differences)}"
    if found.draws:
        return _judge_draws(claim, found.draws)
    try:
        holds, evidence = claim.check(found)
    except NotCheckableError as reason:
        return NOT_CHECKABLE, str(reason)
    absent = f" (judged without {', '.join(found.missing)})" if found.missing else ""
    return HOLDS if holds else FAILS, evidence + absent


def _judge_draws(claim: Claim, draws: Sequence[Findings]) -> tuple[str, str]:
    """It holds in four fifths of the draws or more, and fails in one fifth or less."""
    judged = [judge(claim, {claim.suite: each}) for each in draws]
    verdicts = [verdict for verdict, _ in judged]
    held, undefined = verdicts.count(HOLDS), verdicts.count(NOT_CHECKABLE)
    if undefined == len(draws):
        return judged[0]
    verdict = HOLDS if 5 * held >= 4 * len(draws) else MIXED
    verdict = FAILS if 5 * (held + undefined) <= len(draws) else verdict
    open_draws = f", and undefined in {undefined}" * bool(undefined)
    return (
        verdict,
        f"true in {held} of {len(draws)} draws{open_draws}. In the first: {judged[0][1]}",
    )
