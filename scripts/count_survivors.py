"""Count each dataset's motifs under block nulls, and those of the full shuffle among them."""

from _job import run

from etmm.egocentric.significance import motif_counts
from etmm.experiment.jobs import Job
from etmm.experiment.stored import nulls_or_empty
from etmm.settings import DEFAULTS
from etmm.tables import write_rows


def main(job: Job) -> None:
    rows = []
    for name in job.spec["blocks"][0]["sources"]:
        found = {}
        for each in job.spec["blocks"]:
            stats, settings = (
                nulls_or_empty(each["sources"][name]),
                DEFAULTS.but(**each["settings"]),
            )
            found[settings.block or "all"] = motif_counts(stats, settings).keys()
        for block, motifs in found.items():
            counts = (len(motifs), len(motifs & found["all"])) if stats.nulls else (None, None)
            rows.append((name, block, *counts))
    write_rows(job.output("table"), ["dataset", "block", "motifs", "surviving"], rows)


if __name__ == "__main__":
    run(main)
