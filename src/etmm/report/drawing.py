"""Drawing a figure from the tables in a folder of results."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from etmm.figures.content import Content
from etmm.figures.style import render
from etmm.report.contents import Figure
from etmm.studies.facts import Facts
from etmm.suites.suite import Suite
from etmm.support.files import is_placeholder


def content_of(
    figure: Figure, results: Path, suites: Mapping[str, Suite], facts: Sequence[Facts], names: bool
) -> Content:
    """`facts` are those of its suite's datasets. With `names`, the figure may name nodes."""
    logs = []
    if figure.suite:
        suites = {figure.suite: suites[figure.suite]}
        read = {log.dataset: log for log in facts if not log.reason}
        logs = [read[dataset] for dataset in suites[figure.suite].by_kind if dataset in read]
    tables = [results / table for table in figure.tables]
    return Content(
        title=figure.title,
        tables=[table for table in tables if not is_placeholder(table)],
        suites=dict(suites),
        available=[log.dataset for log in logs],
        unit=_shared([log.unit for log in logs]),
        zone=_shared([log.zone for log in logs]),
        is_generated=any(log.is_generated for log in logs),
        names=names,
    )


def _shared(values: list[str | None]) -> str | None:
    """The one that all datasets have, if there is one."""
    return values[0] if len(set(values)) == 1 else None


def save(drawer: Callable[[Content], Any], content: Content, results: Path, file: str) -> None:
    render(lambda: drawer(content), [results / f"{file}.{suffix}" for suffix in ("pdf", "png")])
