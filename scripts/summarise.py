"""Write a suite's settings, the small tables behind its galleries, and its false discoveries."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.baselines.temporal_classes import most_frequent_on_three_nodes
from etmm.comparing.etm import discriminative_rows
from etmm.core.suite import parse_suite
from etmm.egocentric.significance import false_discoveries
from etmm.experiment.stored import Stored
from etmm.figures.kinds import MOTIFS_IN_A_ROW
from etmm.support.files import read_json, write_yaml
from etmm.support.tables import write_rows


@run
def main(
    stored: list[Path],
    facts: list[Path],
    suite: dict[str, Any],
    settings: Path,
    gallery: Path,
    temporal: Path,
    discriminative: Path,
    snapshots: Path,
    chance: Path,
) -> None:
    found, given = Stored(stored), parse_suite(suite, {})
    in_seconds = all(read_json(path).get("unit") in (None, "s") for path in facts)
    write_yaml(settings, given.record(in_seconds))
    by_class = {
        name: most_frequent_on_three_nodes(found.value(name, "tmm", {"counts": {}})["counts"])
        for name in found.datasets
    }
    for path, column, ranked in (
        (gallery, "signature", found.motifs(given.gallery)),
        (temporal, "motif", by_class),
    ):
        rows = [(n, *row) for n in ranked for row in [*ranked[n].items()][:MOTIFS_IN_A_ROW]]
        write_rows(path, ["dataset", column, "count"], rows)
    shares = discriminative_rows(found.motifs(given.settings))
    write_rows(discriminative, ["dataset", "signature", "count", "share"], shares)
    sizes = [(name, *found.value(name, "snapshots", [None, None])) for name in found.datasets]
    write_rows(snapshots, ["dataset", "snapshots", "mean_degree"], sizes)
    tested = given.settings.but(gamma=5, fdr=0.05)
    nulls = {
        name: found.nulls(name, tested.but(gamma=given.settings.gamma)) for name in found.datasets
    }
    counts = [
        (n, *(false_discoveries(each, tested) if each.nulls else [None] * 3))
        for n, each in nulls.items()
    ]
    write_rows(chance, ["dataset", "motifs", "decoy_motifs", "motifs_at_fdr"], counts)
