"""Write the report."""

from _job import run

from etmm.experiment.jobs import Job
from etmm.files import write_text
from etmm.report.page import render_report


def main(job: Job) -> None:
    write_text(job.output("page"), render_report(job.spec))


if __name__ == "__main__":
    run(main)
