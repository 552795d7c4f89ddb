"""Write a labelled dataset's motifs, its counts by ego, each role's profile, and their tests."""

from pathlib import Path

from _job import pass_on_missing, run
from scipy.sparse import csr_array

from etmm.comparing.roles import RoleProfiles
from etmm.core.graph import load_graph
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows, by_ego_table, count_by_ego
from etmm.egocentric.significance import motif_counts, motif_table
from etmm.experiment.stored import Stored
from etmm.support.files import read_json
from etmm.support.tables import Table, write_rows, write_table


@run
def main(
    graph: Path,
    labels: Path,
    stored: list[Path],
    settings: Settings,
    motifs: Path,
    egos: Path,
    profiles: Path,
    distances: Path,
    tests: Path,
) -> None:
    about, found = read_json(labels), Stored(stored)
    if about["labels"] is None:
        return pass_on_missing(motifs, egos, profiles, distances, tests)
    labelled, plain = (found.nulls(about["dataset"], settings, each) for each in (True, False))
    write_table(motifs, motif_table(labelled, settings))
    events, names, by_ego = load_graph(graph), Table(signature=[]), csr_array((0, 0), dtype=int)
    if plain.nulls:
        names, by_ego = count_by_ego(Windows.of(events, settings))
    write_table(egos, by_ego_table(events.nodes, names, by_ego))
    given = [about["labels"][node] for node in events.nodes[: by_ego.shape[0]]]
    roles = RoleProfiles(names["signature"], by_ego, given, motif_counts(plain, settings))
    write_rows(profiles, ["role", "nodes", "signature", "count", "share"], roles.rows())
    roles.distances().write(distances, corner="role")
    write_rows(tests, ["a", "b", "distance", "p_value"], roles.tests(settings.nulls, settings.seed))
