"""The tables that every suite has: its motifs, its distances, and what these rest on."""

from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import Any

from etmm.baselines.temporal_classes import CLASSES, most_frequent_on_three_nodes
from etmm.comparing.drivers import Driver, drivers_of
from etmm.comparing.etm import discriminative_rows
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS
from etmm.core.settings import Settings
from etmm.egocentric.significance import (
    FalseDiscoveries,
    false_discoveries,
    frequent_counts,
    motif_table,
)
from etmm.studies.facts import Facts
from etmm.suites.overview import settings_record
from etmm.suites.sizes import MOTIFS_IN_A_ROW
from etmm.suites.stored import Stored
from etmm.suites.suite import Suite
from etmm.support.files import write_yaml
from etmm.support.tables import write_rows, write_table


def write_tables(folder: Path, suite: Suite, stored: Stored, facts: Iterable[Facts]) -> None:
    """`stored` has the study of the motifs, and the descriptions."""
    write_yaml(folder / "settings.yaml", settings_record(suite, facts))
    for dataset in stored.graphs:
        _write_motifs(folder, dataset, stored, suite.settings)
    for method in METHODS:
        write_matrix(folder, "distances", method, stored.matrix(method, suite.settings))
    _write_galleries(folder, suite, stored)
    sizes = [(log.graph, log.snapshots, log.mean_degree) for log in stored.described.values()]
    write_rows(folder / "snapshots.tsv", ["dataset", "snapshots", "mean_degree"], sizes)
    _write_false_discoveries(folder, stored, suite.with_decoys)
    _write_drivers(folder, stored, suite.settings)


def write_matrix(folder: Path, kind: str, name: str, matrix: Matrix) -> None:
    """Beside it, the reason for each distance that is undefined."""
    matrix.write(folder / kind / f"{name}.tsv")
    undefined = [(a, b, reason) for (a, b), reason in matrix.reasons.items()]
    write_rows(folder / "undefined" / f"{kind}_{name}.tsv", ["a", "b", "reason"], undefined)


def _write_motifs(folder: Path, dataset: str, stored: Stored, settings: Settings) -> None:
    file = f"{dataset}.tsv"
    write_table(folder / "motifs" / file, motif_table(stored.nulls(dataset, settings), settings))
    by_tmm = stored.described[dataset].descriptions.get("tmm", {"counts": dict.fromkeys(CLASSES)})
    write_rows(folder / "temporal_motifs" / file, ["motif", "count"], by_tmm["counts"].items())


def _write_galleries(folder: Path, suite: Suite, stored: Stored) -> None:
    motifs = leading_rows(stored.motifs(suite.gallery))
    write_rows(folder / "gallery.tsv", ["dataset", "signature", "count"], motifs)

    temporal_motifs = {}
    for dataset, description in stored.descriptions("tmm", suite.settings).by_graph.items():
        temporal_motifs[dataset] = most_frequent_on_three_nodes(description["counts"])
    header = ["dataset", "motif", "count"]
    write_rows(folder / "temporal_gallery.tsv", header, leading_rows(temporal_motifs))

    shares = discriminative_rows(stored.motifs(suite.settings))
    write_rows(folder / "discriminative.tsv", ["dataset", "signature", "count", "share"], shares)


def leading_rows(ranked: Mapping[str, Mapping[str, int]]) -> list[tuple[str, str, int]]:
    """Each dataset's first few motifs, with their counts."""
    rows = []
    for dataset, counts in ranked.items():
        rows += [(dataset, motif, counts[motif]) for motif in islice(counts, MOTIFS_IN_A_ROW)]
    return rows


def _write_false_discoveries(folder: Path, stored: Stored, settings: Settings) -> None:
    rows: list[tuple[Any, ...]] = []
    for dataset in stored.graphs:
        stats = stored.nulls(dataset, settings)
        if stats.nulls:
            rows.append((dataset, *false_discoveries(stats, settings)))
        else:  # the dataset cannot be tested
            rows.append((dataset, None, None, None))
    write_rows(folder / "false_discoveries.tsv", ["dataset", *FalseDiscoveries._fields], rows)


def _write_drivers(folder: Path, stored: Stored, settings: Settings) -> None:
    motifs = stored.motifs(settings)
    frequent = {name: frequent_counts(stored.nulls(name, settings), settings) for name in motifs}
    drivers = drivers_of(stored.matrix("etm", settings), motifs, frequent, settings)
    write_rows(folder / "drivers.tsv", Driver._fields, drivers)
