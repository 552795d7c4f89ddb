"""Write a dataset's tables of egocentric and of temporal motifs."""

from pathlib import Path

from _job import run

from etmm.baselines.temporal_classes import CLASSES
from etmm.core.settings import Settings
from etmm.egocentric.significance import motif_table
from etmm.experiment.cache import write_placeholders
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows, write_table


@run
def main(stored: list[Path], settings: Settings, motifs: Path, temporal: Path) -> None:
    mined = Stored(stored)
    if not mined.graphs:
        return write_placeholders(motifs, temporal)
    (dataset,) = mined.graphs
    write_table(motifs, motif_table(mined.nulls(dataset, settings), settings))
    description = mined.described[dataset].descriptions.get(
        "tmm", {"counts": dict.fromkeys(CLASSES)}
    )
    write_rows(temporal, ["motif", "count"], description["counts"].items())
