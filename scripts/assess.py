"""Set this run's numbers against the published ones, and against the paper's claims."""

from pathlib import Path

from _job import run

from etmm.report.agreement import Cell, MatrixError, matrix_errors, reproduced_cells
from etmm.report.claims import CLAIMS, judge
from etmm.report.findings import read_findings
from etmm.report.reference import Paper
from etmm.support.tables import write_rows


@run
def main(
    settings: list[Path],
    gap60: list[Path],
    paper: Path,
    reproduction: Path,
    claims: Path,
    agreement: Path,
) -> None:
    """Each suite's tables are beside its `settings`."""
    reference = Paper(paper)
    findings = {path.parent.name: read_findings(path.parent, gap60) for path in settings}
    cells = reproduced_cells(reference.published, findings)
    write_rows(reproduction, Cell._fields, cells)
    write_rows(agreement, MatrixError._fields, matrix_errors(cells))
    verdicts = [(claim.text, *judge(claim, findings)) for claim in CLAIMS]
    write_rows(claims, ["claim", "verdict", "evidence"], verdicts)
