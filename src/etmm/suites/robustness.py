"""Whether a suite's findings survive other settings, stricter nulls, or a cut into days."""

from itertools import combinations
from pathlib import Path
from typing import Any

from etmm.comparing.methods import METHODS
from etmm.comparing.recognition import AT_LOW_GAMMA, Recognition, recognise
from etmm.core.settings import Settings
from etmm.egocentric.significance import motif_counts
from etmm.suites.stored import Stored
from etmm.suites.suite import LOW_GAMMA, Suite, spell
from etmm.suites.tables import leading_rows, write_matrix
from etmm.support.tables import write_rows


def write_sensitivity(folder: Path, suite: Suite, stored: Stored) -> None:
    """The ETM distances at each gap and order."""
    for point, settings in suite.points.items():
        write_matrix(folder, "sensitivity", point, stored.matrix("etm", settings))


def write_sweep(folder: Path, suite: Suite, stored: Stored) -> None:
    """The ETM distances, and the numbers of motifs, for each combination of the sweep."""
    distances, motifs = [], []
    for settings in suite.swept:
        values = [spell(value) for value in settings.pick(*suite.sweep).values()]
        matrix = stored.matrix("etm", settings)
        for a, b in combinations(stored.graphs, 2):
            distances.append([*values, a, b, matrix[a, b]])
        for dataset in stored.graphs:
            motifs.append([*values, dataset, stored.number_of_motifs(dataset, settings)])
    write_rows(folder / "sweep/distances.tsv", [*suite.sweep, "a", "b", "distance"], distances)
    write_rows(folder / "sweep/motifs.tsv", [*suite.sweep, "dataset", "motifs"], motifs)


def write_nulls(folder: Path, suite: Suite, stored: Stored) -> None:
    _write_blocks(folder, suite, stored)
    if suite.by_null_model:
        _write_null_models(folder, suite, stored)


def _write_blocks(folder: Path, suite: Suite, stored: Stored) -> None:
    """Each dataset's motifs under block nulls, and those of the full shuffle among them."""
    full_shuffle = suite.blocks[-1]
    rows: list[tuple[Any, ...]] = []
    for dataset in stored.graphs:
        of_full_shuffle = motif_counts(stored.nulls(dataset, full_shuffle), full_shuffle)
        for settings in suite.blocks:
            stats, block = stored.nulls(dataset, settings), settings.block or "all"
            if stats.nulls:
                motifs = motif_counts(stats, settings)
                rows.append((dataset, block, len(motifs), len(motifs.keys() & of_full_shuffle)))
            else:  # the dataset cannot be tested
                rows.append((dataset, block, None, None))
    write_rows(folder / "blocks.tsv", ["dataset", "block", "motifs", "surviving"], rows)


def _write_null_models(folder: Path, suite: Suite, stored: Stored) -> None:
    """Each dataset's motifs under each null model and under both, and the first of the latter."""
    snapshots, timelines = suite.by_null_model
    rows: list[tuple[Any, ...]] = []
    by_both = {}
    for dataset in stored.graphs:
        stats = stored.nulls(dataset, snapshots)
        if not stats.nulls:  # the dataset cannot be tested
            rows.append((dataset, None, None, None))
            continue
        by_snapshots = motif_counts(stats, snapshots)
        by_timelines = motif_counts(stored.nulls(dataset, timelines), timelines)
        by_both[dataset] = {motif: n for motif, n in by_snapshots.items() if motif in by_timelines}
        rows.append((dataset, len(by_snapshots), len(by_timelines), len(by_both[dataset])))
    header = ["dataset", "motifs", "motifs_by_timelines", "motifs_by_both"]
    write_rows(folder / "null_models.tsv", header, rows)
    header = ["dataset", "signature", "count"]
    write_rows(folder / "null_models_gallery.tsv", header, leading_rows(by_both))


def write_recognition(folder: Path, suite: Suite, days: Stored) -> None:
    """For each method, the days whose nearest day is from a dataset of the same kind."""

    def recognised_by(method: str, settings: Settings) -> Recognition:
        described = days.descriptions(method, settings)
        return recognise(METHODS[method], described, suite.kinds, settings)

    # etm_top3 takes no part: its three motifs are chosen on the very graphs that it compares.
    rows = [(name, *recognised_by(name, suite.settings)) for name in METHODS if name != "etm_top3"]
    if suite.settings.gamma != LOW_GAMMA:
        rows.append((AT_LOW_GAMMA, *recognised_by("etm", suite.settings.but(gamma=LOW_GAMMA))))
    write_rows(folder / "recognition.tsv", ["method", *Recognition._fields], rows)


BY_TOPIC = {
    "sensitivity": write_sensitivity,
    "sweep": write_sweep,
    "nulls": write_nulls,
    "days": write_recognition,
}
