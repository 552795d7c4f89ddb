"""Write Table 1: the sizes of the synthetic graphs, beside the paper's."""

from _job import run

from etmm.experiment.jobs import Job
from etmm.files import read_json, write_text
from etmm.report.latex import tabular
from etmm.tables import write_rows

_SIZES = ("nodes", "edges", "time_stamps")


def main(job: Job) -> None:
    header = ["dataset", *_SIZES, *(f"paper_{size}" for size in _SIZES)]
    rows = [
        [
            name,
            *(
                sizes.get(size)
                for sizes in (read_json(row["facts"]), row["paper"])
                for size in _SIZES
            ),
        ]
        for name, row in job.spec["rows"].items()
    ]
    write_rows(job.output("tsv"), header, rows)
    write_text(job.output("tex"), tabular([name.replace("_", " ") for name in header], rows))


if __name__ == "__main__":
    run(main)
