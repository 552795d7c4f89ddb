"""Write a matrix of distances, and the reason for each that is undefined."""

from pathlib import Path

from _job import run

from etmm.core.settings import Settings
from etmm.experiment.stored import Stored
from etmm.support.tables import write_rows


@run
def main(stored: list[Path], method: str, settings: Settings, matrix: Path, reasons: Path) -> None:
    distances = Stored(stored).matrix(method, settings)
    distances.write(matrix)
    undefined = [(a, b, reason) for (a, b), reason in distances.reasons.items()]
    write_rows(reasons, ["a", "b", "reason"], undefined)
