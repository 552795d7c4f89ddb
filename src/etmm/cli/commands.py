"""The commands. Each imports what it needs, so that `--help` answers at once."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.comparing.methods import METHODS, Need, find_method
from etmm.core.durations import DELTA
from etmm.core.settings import COMPARING, COUNTING, GAP_ADVICE, MINING
from etmm.figures.wording import in_words
from etmm.reading.direction import Direction
from etmm.support.errors import InputError, log, plural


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
@options.settings(*COUNTING)
@options.labels
@click.option("--by-ego", is_flag=True, help="keep each ego's counts apart")
@options.reading
@options.output
def count(file: str, by_ego: bool, **values: Any) -> None:
    """Count the signatures in FILE."""
    call = Invocation([file], values)
    from etmm.egocentric.counting import Windows, by_ego_table, count_by_ego, count_table

    graph = call.read(file).graph
    windows = Windows.of(graph, call.settings, call.labels(graph))
    if by_ego:
        call.print_table(by_ego_table(graph.nodes, *count_by_ego(windows)))
    else:
        call.print_table(count_table(windows))


@click.command()
@click.argument("file")
@options.settings(*MINING)
@options.labels
@options.threads
@options.plot
@options.reading
@options.output
def mine(file: str, **values: Any) -> None:
    """Find the egocentric temporal motifs in FILE."""
    call = Invocation([file], values)
    from etmm.egocentric.nulls import null_statistics
    from etmm.egocentric.significance import motif_table, only_motifs

    threads, graph = call.threads, call.read(file).graph
    stats = null_statistics(graph, call.settings, threads, call.labels(graph))
    table = motif_table(stats, call.settings)
    call.print_table(table)
    motifs = only_motifs(table)
    seen = f"{plural(len(stats.counts), 'signature')} seen {call.settings.gamma} times or more"
    log.warning("%s among %s", plural(len(motifs), "motif"), seen)
    if call.settings.fdr is None:
        log.warning("this test finds motifs even in noise; --fdr 0.05 limits the false ones")
    if call.plot:
        from etmm.figures.galleries import draw_motifs

        subtitle = in_words(call.settings, MINING, graph.clock.unit == "s")
        call.draw(f"The most frequent motifs of {Path(file).name}", subtitle, draw_motifs, motifs)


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
    from etmm.baselines.temporal_classes import fold
    from etmm.baselines.temporal_motifs import count_classes

    graph = call.read(file, Direction.IGNORED if undirected else Direction.UNSAID).graph
    counts = count_classes(graph, span, call.threads)
    call.print_rows(["motif", "count"], (fold(counts) if undirected else counts).items())


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option("--method", default="etm", show_default=True, metavar="|".join(METHODS))
@options.settings(*COMPARING, gap_required=False)
@options.threads
@options.plot
@options.reading
@options.output
def compare(files: Sequence[str], method: str, **values: Any) -> None:
    """Print the distances between FILES."""
    call, chosen = Invocation(files, values), find_method(method)
    if len(files) < 2:
        raise InputError("compare needs two files or more")
    if "gap" in chosen.mentions and call.settings.gap is None:
        raise InputError(f"method {method} needs --gap. {GAP_ADVICE}")
    from etmm.comparing.describing import compare_graphs

    direction = None  # as the settings say
    if chosen.needs is Need.BASELINE:
        direction = Direction.UNSAID if chosen.has_direction else Direction.IGNORED
    graphs = call.read_graphs(files, direction)
    matrix = compare_graphs(graphs, method, call.settings, call.threads)
    names = matrix.names
    call.print_rows(["dataset", *names], matrix.rows())
    if call.plot:
        from etmm.figures.matrices import draw_matrices

        subtitle = in_words(call.settings, chosen.mentioned(call.settings))
        call.draw(f"Distances: {chosen.title}", subtitle, draw_matrices, {"": matrix}, names)
