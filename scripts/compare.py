"""Write a matrix of distances, and the reason for each that is undefined."""

from _job import run

from etmm.experiment.jobs import Job
from etmm.experiment.stored import matrix_of
from etmm.tables import write_rows


def main(job: Job) -> None:
    matrix = matrix_of(job.spec)
    matrix.write(job.output("table"))
    reasons = [(a, b, reason) for (a, b), reason in matrix.reasons.items()]
    write_rows(job.output("reasons"), ["a", "b", "reason"], reasons)


if __name__ == "__main__":
    run(main)
