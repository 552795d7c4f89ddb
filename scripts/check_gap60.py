"""Write the face-to-face ETM distances at gap 60."""

from pathlib import Path

from _job import run

from etmm.core.settings import Settings
from etmm.experiment.cache import write_placeholders
from etmm.experiment.stored import Stored


@run
def main(nulls: list[Path], settings: Settings, matrix: Path) -> None:
    mined = Stored(nulls)
    if len(mined.graphs) < 2:
        return write_placeholders(matrix)
    mined.matrix("etm", settings).write(matrix)
