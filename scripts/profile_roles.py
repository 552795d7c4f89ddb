"""Write a labelled dataset's motifs, its counts by ego, each role's profile, and their tests."""

from pathlib import Path

from _job import run

from etmm.comparing.by_ego import by_ego_table, profiles_by_ego
from etmm.comparing.profiles import Profiles
from etmm.comparing.roles import RoleProfiles, RoleTest
from etmm.core.graph import load_graph, numbered_by_name
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows
from etmm.egocentric.significance import motif_counts, motif_table
from etmm.experiment.cache import write_placeholders
from etmm.experiment.stored import Stored
from etmm.support.errors import TooManyLayersError, UndefinedError
from etmm.support.files import read_json
from etmm.support.spreadsheets import as_inert
from etmm.support.tables import write_rows, write_table


@run
def main(
    graph: Path,
    labels: Path,
    nulls: list[Path],
    labelled_nulls: list[Path],
    settings: Settings,
    motifs: Path,
    egos: Path,
    profiles: Path,
    distances: Path,
    tests: Path,
) -> None:
    about = read_json(labels)
    dataset, label_of = about["dataset"], about["labels"]
    if label_of is None:
        return write_placeholders(motifs, egos, profiles, distances, tests)
    with_labels = Stored(labelled_nulls).nulls(dataset, settings)
    write_table(motifs, motif_table(with_labels, settings))

    events, stats = numbered_by_name(load_graph(graph)), Stored(nulls).nulls(dataset, settings)
    try:
        by_ego = profiles_by_ego(Windows.of(events, settings))
        role_by_ego = [label_of[node] for node in events.nodes]
    except (UndefinedError, TooManyLayersError):
        by_ego, role_by_ego = Profiles.of_logs([]), []
    write_table(egos, by_ego_table(events.nodes, by_ego))

    roles = RoleProfiles(by_ego, role_by_ego, motif_counts(stats, settings))
    write_rows(profiles, ["role", "nodes", "signature", "count", "share"], roles.rows())
    roles.distances().renamed(as_inert).write(distances, corner="role")
    tested = roles.tests(settings.nulls, settings.seed)
    rows = [test._replace(a=as_inert(test.a), b=as_inert(test.b)) for test in tested]
    write_rows(tests, RoleTest._fields, rows)
