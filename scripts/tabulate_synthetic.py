"""Write Table 1: the sizes of the synthetic graphs, beside the paper's."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.paper.verdicts.tables import write_table_1
from etmm.studies.facts import Facts


@run
def main(facts: list[Path], published: dict[str, Any], tsv: Path, tex: Path) -> None:
    write_table_1(tsv, tex, map(Facts.read, facts), published)
