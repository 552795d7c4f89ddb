"""Set this run's numbers against the published ones, and against the paper's claims."""

from _job import run

from etmm.experiment.jobs import Job
from etmm.report.agreement import REPRODUCTION_COLUMNS, reproduction_rows
from etmm.report.claims import CLAIMS, judge
from etmm.report.findings import read_findings
from etmm.tables import write_rows


def main(job: Job) -> None:
    findings = {
        name: read_findings(tables, job.spec["gap60"])
        for name, tables in job.spec["suites"].items()
    }
    rows = reproduction_rows(job.spec["published"], findings)
    write_rows(job.output("reproduction"), REPRODUCTION_COLUMNS, rows)
    verdicts = [(claim.text, *judge(claim, findings)) for claim in CLAIMS]
    write_rows(job.output("claims"), ["claim", "verdict", "evidence"], verdicts)


if __name__ == "__main__":
    run(main)
