"""The commands for one file. Each imports what it needs, so that `--help` answers at once."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.durations import DELTA
from etmm.core.settings import MEASURING, MINING
from etmm.reading.direction import Direction
from etmm.support.errors import InputError


@click.command()
@click.argument("file")
@options.reading
@options.output
def info(file: str, **values: Any) -> None:
    """Show what was understood of FILE."""
    from etmm.reading.summary import summarise

    call = Invocation([file], values)
    call.print_rows(["property", "value"], summarise(call.read(file, Direction.UNSAID)).items())


@click.command()
@click.argument("file")
@options.settings(*MINING)
@options.labels
@options.within
@options.threads
@options.plot
@options.reading
@options.output
def mine(file: str, within: str | None, **values: Any) -> None:
    """Find the egocentric temporal motifs in FILE."""
    call = Invocation([file], values)
    from etmm.analyses import motifs
    from etmm.egocentric.significance import only_motifs
    from etmm.reading.labels import groups_of

    threads, graph = call.threads, call.read(file).graph
    labels, groups = call.labels(graph), groups_of(within, call.given_labels)
    answer = motifs.mine(graph, call.settings, labels, groups, threads)
    call.show(answer)
    if call.plot:
        from etmm.figures.galleries import draw_motifs

        title = f"The most frequent motifs of {Path(file).name}"
        call.draw(title, answer.subtitle, draw_motifs, only_motifs(answer.table))


@click.command()
@click.argument("file")
@click.argument("patterns", nargs=-1, required=True)
@options.settings(*MEASURING)
@options.labels
@options.within
@options.threads
@options.plot
@options.reading
@options.output
def effect(file: str, patterns: Sequence[str], within: str | None, **values: Any) -> None:
    """Measure how much more than by chance FILE has PATTERNS.

    A pattern describes one neighbour, such as 111, 's*r*' or 'missed:r*+call:*s*'. In each
    snapshot, 0 is no contact, 1 any, s sent, r received and b both. A ? is 0 or 1, and a * is any
    number of ?.
    """
    call = Invocation([file], values)
    from etmm.analyses import effects
    from etmm.reading.labels import groups_of

    files_here = {path.name for path in Path().glob("*")}
    for text in patterns:
        if text in files_here and not set(text) <= set("01srb"):
            raise InputError(
                f"{text!r} is a file, and not a pattern; the shell turns * and ? into the names of "
                "files, so put a pattern in quotes, as in 's*r*'"
            )
    parsed = effects.parse_patterns(patterns)
    call.settings = effects.settings_for(parsed, call.given)
    threads, graph = call.threads, call.read(file).graph
    labels, groups = call.labels(graph), groups_of(within, call.given_labels)
    answer = effects.effects(graph, parsed, call.settings, labels, groups, threads)
    call.show(answer)
    if call.plot:
        from etmm.figures.effects import draw_effects

        call.draw(f"Effects in {Path(file).name}", answer.subtitle, draw_effects, answer.table)


@click.command()
@click.argument("file")
@click.option("--delta", required=True, metavar="DURATION", help="longest span of three events")
@click.option("--undirected", is_flag=True, help="fold the 36 classes into the 5 without arrows")
@options.threads
@options.reading
@options.output
def tmm(file: str, delta: str, undirected: bool, **values: Any) -> None:
    """Count the 36 three-event temporal motifs in FILE."""
    call, span = Invocation([file], values), DELTA.parse("delta", delta)
    from etmm.analyses import temporal_motifs

    graph = call.read(file, Direction.IGNORED if undirected else Direction.UNSAID).graph
    counts = temporal_motifs.count(graph, span, not undirected, call.threads)
    call.print_rows(["motif", "count"], counts.items())
