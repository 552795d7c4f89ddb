"""Write the merged settings, the inputs' checksums and the packages' versions."""

from _job import run

from etmm.experiment.jobs import Job
from etmm.files import write_yaml


def main(job: Job) -> None:
    write_yaml(job.output("file"), job.spec["record"])


if __name__ == "__main__":
    run(main)
