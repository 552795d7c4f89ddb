"""Count each dataset's motifs under block nulls, and those of the full shuffle among them."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.suite import parse_suite
from etmm.egocentric.significance import motif_counts
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


@run
def main(nulls: list[Path], suite: dict[str, Any], table: Path) -> None:
    mined, shuffles = Stored(nulls), parse_suite(suite, {}).blocks
    full_shuffle = shuffles[-1]
    rows: list[tuple[Any, ...]] = []
    for dataset in mined.graphs:
        of_full_shuffle = motif_counts(mined.nulls(dataset, full_shuffle), full_shuffle)
        for settings in shuffles:
            stats, block = mined.nulls(dataset, settings), settings.block or "all"
            if stats.nulls:
                motifs = motif_counts(stats, settings)
                rows.append((dataset, block, len(motifs), len(motifs.keys() & of_full_shuffle)))
            else:  # the dataset is too short
                rows.append((dataset, block, None, None))
    write_rows(table, ["dataset", "block", "motifs", "surviving"], rows)
