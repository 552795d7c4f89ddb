"""How a run stands to the paper, in a few lines."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from etmm.paper.facts import TOLERANCE
from etmm.paper.reference import differences_from_paper
from etmm.paper.verdicts.claims import FAILS, HOLDS, MIXED, NOT_CHECKABLE
from etmm.paper.verdicts.summary import agreements, answer
from etmm.report.headlines import Headline, false_discoveries, replication
from etmm.report.run import Run


class Reproduction(Run):
    """A finished run that has one of the paper's suites."""

    def __init__(self, folder: Path, suites: Sequence[str]) -> None:
        super().__init__(folder, suites)
        self.agreements = agreements(self.rows("reproduction.tsv"))
        # How each of the paper's suites was changed, if it was.
        self.changes: dict[str, list[str]] = {}
        for name, suite in self.suites.items():
            changes = differences_from_paper(name, suite)
            if changes:
                self.changes[name] = changes


def question_and_answer(run: Reproduction) -> tuple[str, str]:
    question = "Did the paper reproduce?"
    if run.changes:
        question = "Do the paper’s findings survive these settings?"
    return question, answer(run.agreements, run.rows("claims.tsv"))


def verdicts(run: Reproduction) -> list[Headline]:
    of_the_paper = [*_changed_settings(run), _agreement(run), _claims(run)]
    return [*of_the_paper, *false_discoveries(run), *replication(run)]


def _changed_settings(run: Reproduction) -> Iterator[Headline]:
    suites_by_change: dict[str, list[str]] = {}
    for suite, changes in run.changes.items():
        for change in changes:
            suites_by_change.setdefault(change, []).append(suite)
    # Unless `sensitivity` is set, it follows the suite's gap and order, and would repeat them.
    named = [change for change in suites_by_change if not change.startswith("sensitivity")]
    listed = [f"{each} ({', '.join(suites_by_change[each])})" for each in named or suites_by_change]
    if listed:
        yield Headline("provenance", "Settings", f"{'; '.join(listed)}.")


def _agreement(run: Reproduction) -> Headline:
    judged = [matrix for matrix in run.agreements if matrix.verdict != "no verdict"]
    agreeing = [matrix.title for matrix in judged if matrix.verdict == "agrees"]
    text = (
        f"Within {TOLERANCE} of the published distances: {len(agreeing)} of {len(judged)} matrices"
    )
    if agreeing:
        text += f" ({'; '.join(agreeing)})"
    if not run.changes:
        text += ", under settings chosen to match"
    if not judged:
        text = "This run has none of the published distances"
    return Headline("published", "Agreement", f"{text}.")


def _claims(run: Reproduction) -> Headline:
    tally = Counter(row["verdict"] for row in run.rows("claims.tsv"))
    holds = f"{tally[HOLDS]} {'holds' if tally[HOLDS] == 1 else 'hold'}"
    fails = f"{tally[FAILS]} {'fails' if tally[FAILS] == 1 else 'fail'}"
    mixed = f"{tally[MIXED]} {'is' if tally[MIXED] == 1 else 'are'} mixed"
    unchecked = f"{tally[NOT_CHECKABLE]} cannot be checked"
    return Headline(
        "claims", "Claims", f"Of {tally.total()}, {holds}, {fails}, {mixed}, and {unchecked}."
    )
