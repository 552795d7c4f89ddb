"""Count each dataset's motifs under each null model and under both, and list the latter's first."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.suite import parse_suite
from etmm.egocentric.significance import motif_counts
from etmm.experiment.stored import Stored
from etmm.figures.sizes import MOTIFS_IN_A_ROW
from etmm.support.tables import write_rows


@run
def main(nulls: list[Path], suite: dict[str, Any], table: Path, gallery: Path) -> None:
    mined, (snapshots, timelines) = Stored(nulls), parse_suite(suite, {}).by_null_model
    rows: list[tuple[Any, ...]] = []
    leading = []
    for dataset in mined.graphs:
        stats = mined.nulls(dataset, snapshots)
        if not stats.nulls:  # the dataset is too short
            rows.append((dataset, None, None, None))
            continue
        by_snapshots = motif_counts(stats, snapshots)
        by_timelines = motif_counts(mined.nulls(dataset, timelines), timelines)
        by_both = [motif for motif in by_snapshots if motif in by_timelines]
        rows.append((dataset, len(by_snapshots), len(by_timelines), len(by_both)))
        leading += [(dataset, motif, by_snapshots[motif]) for motif in by_both[:MOTIFS_IN_A_ROW]]
    write_rows(table, ["dataset", "motifs", "motifs_by_timelines", "motifs_by_both"], rows)
    write_rows(gallery, ["dataset", "signature", "count"], leading)
