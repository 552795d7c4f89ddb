"""The paper's claims, and the verdict on each."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from etmm.paper.verdicts import communication_claims, proximity_claims, synthetic_claims
from etmm.paper.verdicts.findings import Findings, NotCheckableError
from etmm.paper.verdicts.rules import Claim

CLAIMS = [*proximity_claims.CLAIMS, *communication_claims.CLAIMS, *synthetic_claims.CLAIMS]
HOLDS, FAILS, MIXED, NOT_CHECKABLE = "holds", "fails", "mixed", "not checkable"


class Judgement(NamedTuple):
    verdict: str
    evidence: str


def judge(claim: Claim, findings: Mapping[str, Findings]) -> Judgement:
    """`findings` are by suite."""
    found = findings.get(claim.suite)
    if found is None:
        return Judgement(NOT_CHECKABLE, f"the {claim.suite} suite did not run")
    if found.draws:
        return _judge_draws(claim, found.draws)
    return _judge_once(claim, found)


def _judge_once(claim: Claim, found: Findings) -> Judgement:
    try:
        holds, evidence = claim.check(found)
    except NotCheckableError as reason:
        return Judgement(NOT_CHECKABLE, str(reason))
    if found.missing:
        evidence += f" (judged without {', '.join(found.missing)})"
    return Judgement(HOLDS if holds else FAILS, evidence)


def _judge_draws(claim: Claim, draws: Sequence[Findings]) -> Judgement:
    """It holds in four fifths of the draws or more, and fails in one fifth or less."""
    judgements = [_judge_once(claim, draw) for draw in draws]
    verdicts = [judgement.verdict for judgement in judgements]
    held, undefined = verdicts.count(HOLDS), verdicts.count(NOT_CHECKABLE)
    if undefined == len(draws):
        return judgements[0]
    if 5 * held >= 4 * len(draws):
        verdict = HOLDS
    elif 5 * (held + undefined) <= len(draws):
        verdict = FAILS
    else:
        verdict = MIXED
    evidence = f"true in {held} of {len(draws)} draws"
    if undefined:
        evidence += f", and undefined in {undefined}"
    return Judgement(verdict, f"{evidence}. In the first: {judgements[0].evidence}")
