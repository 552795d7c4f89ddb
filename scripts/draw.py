"""Draw a figure from its tables."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.core.suite import parse_suite
from etmm.experiment.cache import write_placeholders
from etmm.figures.content import Content
from etmm.figures.drawers import draw
from etmm.figures.style import render
from etmm.report.reference import Paper
from etmm.support.files import is_placeholder, read_json


@run
def main(
    drawer: str,
    title: str,
    tables: list[Path],
    facts: list[Path],
    suites: dict[str, Any],
    advice: dict[str, str],
    in_seconds: bool,
    paper: Path,
    files: list[Path],
) -> None:
    filled = [table for table in tables if not is_placeholder(table)]
    if tables and not filled:
        return write_placeholders(*files)
    read = [about for about in map(read_json, facts) if "reason" not in about]
    content = Content(
        title=title,
        tables=filled,
        suites={name: parse_suite(entry, {}) for name, entry in suites.items()},
        paper_suites=Paper(paper).suites,
        advice=advice,
        available=[about["dataset"] for about in read],
        in_seconds=in_seconds,
        is_generated=any(about.get("is_generated") for about in read),
    )
    render(lambda: draw(drawer, content), files)
