"""Write the report, from the results in its folder."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.report.contents import Figure
from etmm.report.page import render_report
from etmm.report.reference import Paper
from etmm.report.run import Run
from etmm.support.files import write_text


@run
def main(
    suites: list[str],
    figures: dict[str, Any],
    credits: dict[str, Any],
    names: bool,
    paper: Path,
    page: Path,
) -> None:
    planned = {file: Figure(*fields) for file, fields in figures.items()}
    write_text(page, render_report(Run(page.parent, suites, Paper(paper)), planned, credits, names))
