"""A labelled dataset's motifs, its counts by ego, each role's profile, and their tests."""

from pathlib import Path

from etmm.analyses.counts import profiles_by_node
from etmm.comparing.by_ego import by_ego_table
from etmm.comparing.profiles import Profiles
from etmm.comparing.roles import RoleProfiles, RoleTest
from etmm.core.graph import Graph, numbered_by_name
from etmm.egocentric.significance import motif_counts, motif_table
from etmm.suites.stored import Stored
from etmm.suites.suite import Suite
from etmm.support.errors import TooManyLayersError, UndefinedError
from etmm.support.spreadsheets import as_inert
from etmm.support.tables import write_rows, write_table


def write_roles(
    folder: Path, suite: Suite, dataset: str, graph: Graph, stored: Stored, labelled: Stored
) -> None:
    """`stored` has the study of the motifs, and `labelled` the gallery's mining with labels."""
    assert graph.labels is not None
    folder, settings = folder / "roles" / dataset, suite.gallery
    write_table(folder / "motifs.tsv", motif_table(labelled.nulls(dataset, settings), settings))

    by_name = numbered_by_name(graph)
    try:
        by_ego = profiles_by_node(by_name, settings)
        role_by_ego = [graph.labels[node] for node in by_name.nodes]
    except (UndefinedError, TooManyLayersError):
        by_ego, role_by_ego = Profiles.of_logs([]), []
    write_table(folder / "egos.tsv", by_ego_table(by_name.nodes, by_ego))

    motifs = motif_counts(stored.nulls(dataset, settings), settings)
    roles = RoleProfiles(by_ego, role_by_ego, motifs)
    header = ["role", "nodes", "signature", "count", "share"]
    write_rows(folder / "profiles.tsv", header, roles.rows())
    roles.distances().renamed(as_inert).write(folder / "distances.tsv", corner="role")
    tests = roles.tests(settings.nulls, settings.seed)
    rows = [test._replace(a=as_inert(test.a), b=as_inert(test.b)) for test in tests]
    write_rows(folder / "tests.tsv", RoleTest._fields, rows)
