"""When a log changes."""

from pathlib import Path
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.settings import COUNTING
from etmm.figures.wording import course_in_words
from etmm.support.errors import log


@click.command()
@click.argument("file")
@options.every("the length of a stretch", is_required=True)
@click.option("--signatures", metavar="A,B", help="to follow; by default, the five most frequent")
@options.settings(*COUNTING)
@options.plot
@options.reading
@options.output
def course(file: str, every: str, signatures: str | None, **values: Any) -> None:
    """Show which stretches of FILE are unusual, and the states that it goes through."""
    call = Invocation([file], values)
    from etmm.comparing.course import CountedLog
    from etmm.egocentric.occurrences import as_text
    from etmm.egocentric.signatures import settings_for_all

    followed = None if signatures is None else [each.strip() for each in signatures.split(",")]
    settings = call.settings = settings_for_all(followed or [], call.settings)
    graph = call.read(file).graph
    found = CountedLog(graph, settings).course(every, followed)
    call.print_table(as_text(found.table))
    if call.plot:
        from etmm.figures.course import draw_course

        title = f"Time course of {Path(file).name}"
        subtitle = course_in_words(settings, every, found.unit)
        call.draw(title, subtitle, draw_course, found.table, found.unit, graph.clock.zone)
    log.warning("%s", found.summary)
