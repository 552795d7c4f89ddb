"""Write a suite's settings, and the small tables behind its galleries."""

from _job import run

from etmm.baselines.temporal_classes import most_frequent_on_three_nodes
from etmm.egocentric.distance import discriminative_rows
from etmm.experiment.jobs import Job
from etmm.experiment.stored import motifs_by_dataset, value_or
from etmm.figures.kinds import MOTIFS_IN_A_ROW
from etmm.files import write_yaml
from etmm.tables import write_rows


def main(job: Job) -> None:
    write_yaml(job.output("settings"), job.spec["record"])
    temporal = {
        name: most_frequent_on_three_nodes(value_or(reference, {"counts": {}})["counts"])
        for name, reference in job.spec["temporal"].items()
    }
    for table, column, ranked in (
        ("gallery", "signature", motifs_by_dataset(job.spec["gallery"])),
        ("temporal_gallery", "motif", temporal),
    ):
        rows = [
            (name, *row) for name in ranked for row in [*ranked[name].items()][:MOTIFS_IN_A_ROW]
        ]
        write_rows(job.output(table), ["dataset", column, "count"], rows)
    header = ["dataset", "signature", "count", "share"]
    motifs = motifs_by_dataset(job.spec["motifs"])
    write_rows(job.output("discriminative"), header, discriminative_rows(motifs))
    sizes = [(name, *value_or(at, [None, None])) for name, at in job.spec["snapshots"].items()]
    write_rows(job.output("snapshots"), ["dataset", "snapshots", "mean_degree"], sizes)


if __name__ == "__main__":
    run(main)
