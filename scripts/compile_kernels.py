"""Fill Numba's cache once, before the jobs that would each compile the same kernels."""

from importlib import import_module

from _job import run

from etmm.experiment.jobs import Job
from etmm.files import write_text


def main(job: Job) -> None:
    import_module(job.spec["module"]).compile_kernels()
    write_text(job.output("done"), "")


if __name__ == "__main__":
    run(main)
