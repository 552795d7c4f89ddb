"""Write the report, from the results in its folder."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.report.contents import Figure
from etmm.report.page import render_report
from etmm.report.reference import Paper
from etmm.support.files import write_text


@run
def main(
    suites: list[str],
    figures: dict[str, Any],
    sources: dict[str, Any],
    paper: list[Path],
    page: Path,
) -> None:
    drawn = {stem: Figure(*each) for stem, each in figures.items()}
    write_text(page, render_report(page.parent, suites, drawn, sources, Paper(*paper)))
