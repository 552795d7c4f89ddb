"""Set this run's numbers against the published ones, and against the paper's claims."""

from pathlib import Path

from _job import run

from etmm.report.agreement import (
    AGREEMENT_COLUMNS,
    REPRODUCTION_COLUMNS,
    agreement_rows,
    reproduction_rows,
)
from etmm.report.claims import CLAIMS, judge
from etmm.report.findings import read_findings
from etmm.report.reference import Paper
from etmm.support.tables import write_rows


@run
def main(
    settings: list[Path],
    gap60: list[Path],
    paper: list[Path],
    reproduction: Path,
    claims: Path,
    agreement: Path,
) -> None:
    """Each suite's tables are beside its `settings`."""
    reference = Paper(*paper)
    findings = {path.parent.name: read_findings(path.parent, gap60, reference) for path in settings}
    rows = reproduction_rows(reference.published, findings)
    write_rows(reproduction, REPRODUCTION_COLUMNS, rows)
    write_rows(agreement, AGREEMENT_COLUMNS, agreement_rows(rows))
    verdicts = [(claim.text, *judge(claim, findings)) for claim in CLAIMS]
    write_rows(claims, ["claim", "verdict", "evidence"], verdicts)
