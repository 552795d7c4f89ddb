"""Write a dataset's tables of egocentric and of temporal motifs."""

from pathlib import Path

from _job import pass_on_missing, run

from etmm.baselines.temporal_classes import CLASSES
from etmm.core.settings import Settings
from etmm.egocentric.significance import motif_table
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows, write_table


@run
def main(stored: list[Path], settings: Settings, motifs: Path, temporal: Path) -> None:
    found = Stored(stored)
    if not found.datasets:
        return pass_on_missing(motifs, temporal)
    (name,) = found.datasets
    write_table(motifs, motif_table(found.nulls(name, settings), settings))
    counts = found.value(name, "tmm", {"counts": dict.fromkeys(CLASSES)})["counts"]
    write_rows(temporal, ["motif", "count"], counts.items())
