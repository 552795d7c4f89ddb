"""When a log changes."""

from pathlib import Path
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.settings import FOLLOWING


@click.command()
@click.argument("file")
@options.every("the length of a stretch", is_required=True)
@click.option("--signatures", metavar="A,B", help="to follow; by default, the five most frequent")
@options.settings(*FOLLOWING)
@options.threads
@options.plot
@options.reading
@options.output
def course(file: str, every: str, signatures: str | None, **values: Any) -> None:
    """Show which stretches of FILE are unusual, and the states that it goes through."""
    call = Invocation([file], values)
    from etmm.analyses import course as analysis
    from etmm.egocentric.occurrences import as_text
    from etmm.egocentric.signatures import settings_for

    followed = None if signatures is None else [each.strip() for each in signatures.split(",")]
    call.settings = settings_for(followed or [], call.given)
    answer = analysis.course(call.read(file).graph, call.settings, every, followed, call.threads)
    call.show(answer._replace(table=as_text(answer.table)))
    if call.plot:
        from etmm.figures.course import draw_course

        title = f"Time course of {Path(file).name}"
        unit, zone = answer.details["unit"], answer.details["zone"]
        call.draw(title, answer.subtitle, draw_course, answer.table, unit, zone)
