"""Write a suite's settings, the tables behind its galleries, and what its result rests on."""

from collections.abc import Mapping
from itertools import islice
from pathlib import Path
from typing import Any

from _job import run

from etmm.baselines.temporal_classes import most_frequent_on_three_nodes
from etmm.comparing.drivers import Driver, drivers_of
from etmm.comparing.etm import discriminative_rows
from etmm.core.settings import Settings
from etmm.core.suite import parse_suite
from etmm.egocentric.significance import FalseDiscoveries, false_discoveries, frequent_counts
from etmm.experiment.stored import Stored
from etmm.figures.sizes import MOTIFS_IN_A_ROW
from etmm.support.files import read_json, write_yaml
from etmm.support.tables import write_rows


def leading_rows(ranked: Mapping[str, Mapping[str, int]]) -> list[tuple[str, str, int]]:
    """Each dataset's first few motifs, with their counts."""
    rows = []
    for dataset, counts in ranked.items():
        rows += [(dataset, motif, counts[motif]) for motif in islice(counts, MOTIFS_IN_A_ROW)]
    return rows


def temporal_motifs(stored: Stored) -> dict[str, dict[str, int]]:
    ranked = {}
    for dataset in stored.datasets:
        description = stored.value(dataset, "tmm", {"counts": {}})
        ranked[dataset] = most_frequent_on_three_nodes(description["counts"])
    return ranked


def chance_rows(stored: Stored, settings: Settings) -> list[tuple[Any, ...]]:
    rows: list[tuple[Any, ...]] = []
    for dataset in stored.datasets:
        stats = stored.nulls(dataset, settings)
        if stats.nulls:
            rows.append((dataset, *false_discoveries(stats, settings)))
        else:  # the dataset is too short
            rows.append((dataset, None, None, None))
    return rows


def driver_rows(stored: Stored, settings: Settings) -> list[Driver]:
    motifs = stored.motifs(settings)
    frequent = {name: frequent_counts(stored.nulls(name, settings), settings) for name in motifs}
    return drivers_of(stored.matrix("etm", settings), motifs, frequent, settings)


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
    drivers: Path,
) -> None:
    mined, entry = Stored(stored), parse_suite(suite, {})
    in_seconds = all(read_json(path).get("unit") in (None, "s") for path in facts)
    write_yaml(settings, entry.record(in_seconds))
    write_rows(
        gallery, ["dataset", "signature", "count"], leading_rows(mined.motifs(entry.gallery))
    )
    write_rows(temporal, ["dataset", "motif", "count"], leading_rows(temporal_motifs(mined)))
    shares = discriminative_rows(mined.motifs(entry.settings))
    write_rows(discriminative, ["dataset", "signature", "count", "share"], shares)
    sizes = [(name, *mined.value(name, "snapshots", [None, None])) for name in mined.datasets]
    write_rows(snapshots, ["dataset", "snapshots", "mean_degree"], sizes)
    header = ["dataset", *FalseDiscoveries._fields]
    write_rows(chance, header, chance_rows(mined, entry.with_decoys))

    write_rows(drivers, Driver._fields, driver_rows(mined, entry.settings))
