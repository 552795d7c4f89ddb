"""The commands for a new file: which gap, and who and when."""

from pathlib import Path
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.settings import FINDING, SCANNING


@click.command()
@click.argument("file")
@click.option(
    "--gaps", metavar="LIST", help="such as 1min,5min; by default, a ladder of round ones"
)
@options.settings(*SCANNING)
@options.threads
@options.plot
@options.reading
@options.output
def scan(file: str, gaps: str | None, **values: Any) -> None:
    """Show what each gap gives for FILE."""
    call = Invocation([file], values)
    from etmm.analyses import motifs
    from etmm.egocentric.scan import parse_gaps

    chosen, threads = parse_gaps(gaps), call.threads
    answer = motifs.scan(call.read(file).graph, call.settings, chosen, threads)
    call.show(answer)
    if call.plot:
        from etmm.figures.scan import draw_scan

        title = f"What each gap gives: {Path(file).name}"
        call.draw(title, answer.subtitle, draw_scan, answer.table)


@click.command()
@click.argument("file")
@click.argument("signature")
@options.settings(*FINDING)
@options.labels
@options.plot
@options.reading
@options.output
def find(file: str, signature: str, **values: Any) -> None:
    """List each occurrence of SIGNATURE in FILE."""
    call = Invocation([file], values)
    from etmm.analyses import motifs
    from etmm.egocentric.occurrences import as_text
    from etmm.egocentric.signatures import settings_for

    call.settings = settings_for([signature], call.given)
    graph = call.read(file).graph
    labels = call.labels(graph) if call.given_labels else None  # the file's own add no columns
    answer = motifs.find(graph, signature, call.settings, labels)
    call.print_table(as_text(answer.table))
    if call.plot:
        from etmm.figures.timing import draw_timing

        title, found = f"Occurrences in {Path(file).name}", {signature: answer.table}
        details = [answer.details[name] for name in ("activity", "unit", "zone")]
        call.draw(title, answer.subtitle, draw_timing, found, *details)
