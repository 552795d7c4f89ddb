"""Write the report, from the results in its folder."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.paper.page.headlines import Reproduction
from etmm.paper.page.rendering import render_reproduction
from etmm.report.contents import Figure
from etmm.report.page import render_report
from etmm.report.run import Run
from etmm.support.files import write_text


@run
def main(
    suites: list[str],
    has_paper: bool,
    figures: dict[str, Any],
    credits: dict[str, Any],
    names: bool,
    page: Path,
) -> None:
    planned = {file: Figure(*fields) for file, fields in figures.items()}
    if has_paper:
        text = render_reproduction(Reproduction(page.parent, suites), planned, credits, names)
    else:
        text = render_report(Run(page.parent, suites), planned, credits, names)
    write_text(page, text)
