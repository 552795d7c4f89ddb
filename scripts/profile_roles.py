"""Write a labelled dataset's motifs, its counts by ego, and each role's profile."""

from pathlib import Path

from _job import pass_on_missing, run

from etmm.comparing.roles import RoleProfiles, role_profiles
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows, by_ego_table
from etmm.egocentric.significance import motif_counts, motif_table
from etmm.experiment.stored import Stored
from etmm.support.files import (
    read_json,
)
from etmm.support.tables import Table, write_rows, write_table


def main(
    graph: Path,
    labels: Path,
    stored: list[Path],
    settings: Settings,
    motifs: Path,
    egos: Path,
    profiles: Path,
    distances: Path,
) -> None:
    about, found = read_json(labels), Stored(stored)
    if about["labels"] is None:
        return pass_on_missing(motifs, egos, profiles, distances)
    labelled, plain = (found.nulls(about["dataset"], settings, each) for each in (True, False))
    write_table(motifs, motif_table(labelled, settings))
    by_ego: Table = {"ego": [], "signature": [], "count": []}
    roles, events = RoleProfiles({}, {}), load_graph(graph)
    if plain.nulls:
        by_ego = by_ego_table(events.nodes, Windows.of(events, settings))
        roles = role_profiles(events, settings, about["labels"], motif_counts(plain, settings))
    write_table(egos, by_ego)
    write_rows(profiles, ["role", "nodes", "signature", "count", "share"], roles.rows())
    roles.distances().write(distances, corner="role")


if __name__ == "__main__":
    run(main)
