"""Write a labelled dataset's motifs, its counts by ego, and each role's profile."""

from _job import run

from etmm.egocentric.counting import Windows, by_ego_table
from etmm.egocentric.roles import RoleProfiles, role_profiles
from etmm.egocentric.significance import motif_counts, motif_table
from etmm.experiment.jobs import Job
from etmm.experiment.stored import nulls_or_empty
from etmm.files import read_json
from etmm.graph import load_graph
from etmm.settings import DEFAULTS
from etmm.tables import Table, write_rows, write_table


def main(job: Job) -> None:
    graph, settings = load_graph(job.spec["graph"]), DEFAULTS.but(**job.spec["settings"])
    labelled = nulls_or_empty(job.spec["labelled"], labelled=True)
    write_table(job.output("motifs"), motif_table(labelled, settings))
    egos: Table = {"ego": [], "signature": [], "count": []}
    profiles, plain = RoleProfiles({}, {}), nulls_or_empty(job.spec["plain"])
    if plain.nulls:
        egos = by_ego_table(graph.nodes, Windows.of(graph, settings))
        labels = read_json(job.spec["labels"])["labels"]
        profiles = role_profiles(graph, settings, labels, motif_counts(plain, settings))
    write_table(job.output("egos"), egos)
    header = ["role", "nodes", "signature", "count", "share"]
    write_rows(job.output("profiles"), header, profiles.rows())
    profiles.distances().write(job.output("distances"), corner="role")


if __name__ == "__main__":
    run(main)
