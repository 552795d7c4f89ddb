"""Write what a suite's result rests on: its snapshots, its chance motifs, and its drivers."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.comparing.drivers import Driver, drivers_of
from etmm.core.settings import Settings
from etmm.core.suite import parse_suite
from etmm.egocentric.significance import FalseDiscoveries, false_discoveries, frequent_counts
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


def chance_rows(stored: Stored, settings: Settings) -> list[tuple[Any, ...]]:
    rows: list[tuple[Any, ...]] = []
    for dataset in stored.graphs:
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
    stored: list[Path], suite: dict[str, Any], snapshots: Path, chance: Path, drivers: Path
) -> None:
    mined, entry = Stored(stored), parse_suite(suite, {})
    sizes = [(each.graph, each.snapshots, each.mean_degree) for each in mined.described.values()]
    write_rows(snapshots, ["dataset", "snapshots", "mean_degree"], sizes)
    header = ["dataset", *FalseDiscoveries._fields]
    write_rows(chance, header, chance_rows(mined, entry.with_decoys))
    write_rows(drivers, Driver._fields, driver_rows(mined, entry.settings))
