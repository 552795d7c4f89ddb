"""Set this run's numbers against the published ones, and against the paper's claims."""

from pathlib import Path

from _job import run

from etmm.paper.verdicts.tables import write_assessment


@run
def main(suites: list[str], gap60: list[Path], results: Path) -> None:
    write_assessment(results, suites, gap60)
