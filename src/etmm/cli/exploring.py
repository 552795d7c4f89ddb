"""The commands for a new file: which gap, and who and when."""

from pathlib import Path
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.settings import COUNTING, FINDING, SCANNING
from etmm.egocentric.labelling import label_nodes
from etmm.figures.wording import in_words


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
    from etmm.egocentric import scan as scanning

    chosen, threads = scanning.parse_gaps(gaps), call.threads
    table = scanning.scan(call.read(file).graph, call.settings, chosen, threads)
    call.print_table(table)
    if call.plot:
        from etmm.figures.scan import draw_scan, scan_subtitle

        subtitle = scan_subtitle(call.settings)
        call.draw(f"What each gap gives: {Path(file).name}", subtitle, draw_scan, table)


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
    from etmm.egocentric import occurrences
    from etmm.egocentric.signatures import settings_for

    settings = call.settings = settings_for(signature, call.settings)
    graph = call.read(file).graph
    table = occurrences.find(graph, signature, settings)
    labels = call.labels(graph)
    if labels is not None and values["labels"]:  # the file's own labels add no columns
        label_by_node = dict(zip(graph.nodes, label_nodes(graph.nodes, labels), strict=True))
        table = occurrences.with_labels(table, label_by_node)
    call.print_table(occurrences.as_text(table))
    if call.plot:
        from etmm.figures.timing import draw_timing

        subtitle = in_words(settings, COUNTING, graph.clock.unit == "s")
        title, activity = f"Occurrences in {Path(file).name}", occurrences.activity(graph)
        unit, zone = graph.clock.unit, graph.clock.zone
        call.draw(title, subtitle, draw_timing, {signature: table}, activity, unit, zone)
