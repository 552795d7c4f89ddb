"""Write a dataset's tables of egocentric and of temporal motifs."""

from _job import run

from etmm.baselines.temporal_classes import CLASSES
from etmm.egocentric.significance import motif_table
from etmm.experiment.jobs import Job
from etmm.experiment.stored import nulls_or_empty, value_or
from etmm.settings import DEFAULTS
from etmm.tables import write_rows, write_table


def main(job: Job) -> None:
    table = motif_table(nulls_or_empty(job.spec["nulls"]), DEFAULTS.but(**job.spec["settings"]))
    write_table(job.output("motifs"), table)
    counts = value_or(job.spec["temporal"], {"counts": dict.fromkeys(CLASSES)})["counts"]
    write_rows(job.output("temporal_motifs"), ["motif", "count"], counts.items())


if __name__ == "__main__":
    run(main)
