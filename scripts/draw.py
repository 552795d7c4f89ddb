"""Draw figures from their tables."""

from functools import partial
from pathlib import Path

from _job import run

from etmm.core.settings import AS_PUBLISHED, DEFAULTS
from etmm.core.suite import parse_suite
from etmm.experiment.cache import write_placeholders
from etmm.experiment.drawing import Commission
from etmm.figures.content import Content
from etmm.figures.drawers import draw
from etmm.figures.style import render
from etmm.report.paper import SHIPPED_SUITES
from etmm.report.reference import Paper
from etmm.support.files import is_placeholder, read_json


def shared(values: list[str | None]) -> str | None:
    """The one that all datasets have, if there is one."""
    return values[0] if len(set(values)) == 1 else None


@run
def main(figures: list[Commission], results: Path, facts: list[Path], paper: Path) -> None:
    paper_suites = Paper(paper).suites
    facts_of = {about["dataset"]: about for about in map(read_json, facts) if "reason" not in about}
    for figure in figures:
        files = [results / f"{figure['file']}.{suffix}" for suffix in ("pdf", "png")]
        tables = [results / table for table in figure["tables"]]
        filled = [table for table in tables if not is_placeholder(table)]
        if tables and not filled:
            write_placeholders(*files)
            continue
        available = [dataset for dataset in figure["advice"] if dataset in facts_of]
        is_shipped = figure["suites"].keys() <= set(SHIPPED_SUITES)
        content = Content(
            title=figure["title"],
            tables=filled,
            suites={name: parse_suite(entry, {}) for name, entry in figure["suites"].items()},
            paper_suites=paper_suites,
            advice=figure["advice"],
            available=available,
            unit=shared([facts_of[dataset].get("unit") for dataset in available]),
            zone=shared([facts_of[dataset].get("zone") for dataset in available]),
            is_generated=any(facts_of[dataset].get("is_generated") for dataset in available),
            names=figure["names"],
            usual=AS_PUBLISHED if is_shipped else DEFAULTS,
        )
        render(partial(draw, figure["drawer"], content), files)
