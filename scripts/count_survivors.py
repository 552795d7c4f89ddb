"""Count each dataset's motifs under block nulls, and those of the full shuffle among them."""

from pathlib import Path

from _job import run

from etmm.core.settings import Settings
from etmm.egocentric.significance import motif_counts
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


@run
def main(stored: list[Path], settings: list[Settings], table: Path) -> None:
    found, rows = Stored(stored), []
    for name in found.datasets:
        nulls = {each: found.nulls(name, each) for each in settings}
        motifs = {each.block: motif_counts(nulls[each], each).keys() for each in settings}
        for each, stats in nulls.items():
            counts = len(motifs[each.block]), len(motifs[each.block] & motifs[None])
            rows.append((name, each.block or "all", *(counts if stats.nulls else (None, None))))
    write_rows(table, ["dataset", "block", "motifs", "surviving"], rows)
