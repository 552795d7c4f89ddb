"""Draw a figure from its tables, or copy one that is drawn already."""

import shutil

from _job import run

from etmm.experiment.jobs import Job
from etmm.files import replacing


def main(job: Job) -> None:
    if "files" in job.spec:
        for kind, original in job.spec["files"].items():
            with replacing(job.output(kind)) as partial:
                shutil.copyfile(original, partial)
        return
    from etmm.figures.from_tables import draw
    from etmm.figures.style import render

    render(lambda: draw(job.spec), map(job.output, job.outputs))


if __name__ == "__main__":
    run(main)
