"""Draw figures from their tables."""

from pathlib import Path
from typing import Any

from _job import run

from etmm.paper.figures.drawing import draw_figures
from etmm.report.contents import Figure
from etmm.studies.facts import Facts
from etmm.suites.suite import parse_suite
from etmm.support.files import leave_placeholders


@run
def main(
    figures: dict[str, Any],
    suites: dict[str, Any],
    facts: list[Path],
    advice: dict[str, str],
    names: bool,
    results: Path,
    files: list[Path],
) -> None:
    planned = {file: Figure(*fields) for file, fields in figures.items()}
    parsed = {name: parse_suite(entry, {}) for name, entry in suites.items()}
    draw_figures(results, planned, parsed, [Facts.read(file) for file in facts], advice, names)
    leave_placeholders(files)
