"""The commands. Each imports what it needs, so that `--help` answers at once."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation, short_names
from etmm.comparing.methods import METHODS, find_method
from etmm.core.durations import DELTA
from etmm.core.settings import COUNTING, DECLARED, GAP_ADVICE, MINING, SHUFFLING, TESTING
from etmm.figures.wording import in_words
from etmm.support.errors import InputError, log, plural


@click.command()
@click.argument("file")
@options.reading
@options.output
def info(file: str, **given: Any) -> None:
    """Show what was understood of FILE."""
    from etmm.reading.summary import summarise

    call = Invocation([file], given)
    call.print_rows(["property", "value"], summarise(call.read(file)).items())


@click.command()
@click.argument("file")
@options.settings(*COUNTING)
@options.labels
@click.option("--by-ego", is_flag=True, help="keep each ego's counts apart")
@options.reading
@options.output
def count(file: str, by_ego: bool, **given: Any) -> None:
    """Count the signatures in FILE."""
    call = Invocation([file], given)
    from etmm.egocentric.counting import Windows, by_ego_table, count_by_ego, count_table

    graph = call.read(file).graph
    windows = Windows.of(graph, call.settings, call.labels(graph))
    call.print_table(
        by_ego_table(graph.nodes, *count_by_ego(windows)) if by_ego else count_table(windows)
    )


@click.command()
@click.argument("file")
@options.settings(*SHUFFLING, *TESTING)
@options.labels
@options.threads
@options.plot
@options.reading
@options.output
def mine(file: str, **given: Any) -> None:
    """Find the egocentric temporal motifs in FILE."""
    call = Invocation([file], given)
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
def tmm(file: str, delta: str, undirected: bool, **given: Any) -> None:
    """Count the 36 three-event temporal motifs in FILE."""
    call, span = Invocation([file], given), DELTA.parse("delta", delta)
    from etmm.baselines.temporal_classes import fold
    from etmm.baselines.temporal_motifs import count_classes

    counts = count_classes(call.read(file).graph, span, call.threads)
    call.print_rows(["motif", "count"], (fold(counts) if undirected else counts).items())


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option("--method", default="etm", show_default=True, metavar="|".join(METHODS))
@options.settings(*(name for name in DECLARED if name != "synthetic_seed"), gap_required=False)
@options.threads
@options.plot
@options.reading
@options.output
def compare(files: Sequence[str], method: str, **given: Any) -> None:
    """Print the distances between FILES."""
    call, chosen = Invocation(files, given), find_method(method)
    if len(files) < 2:
        raise InputError("compare needs two files or more")
    if "gap" in chosen.described_by and call.settings.gap is None:
        raise InputError(f"method {method} needs --gap. {GAP_ADVICE}")
    from etmm.comparing.describing import compare_graphs

    names = short_names(files)
    graphs = ((name, call.read(file).graph) for name, file in zip(names, files, strict=True))
    matrix = compare_graphs(graphs, method, call.settings, call.threads)
    call.print_rows(["dataset", *names], matrix.rows())
    if call.plot:
        from etmm.figures.matrices import draw_matrices

        subtitle = in_words(call.settings, chosen.shaped_by(call.settings) + chosen.compared_by)
        call.draw(f"Distances: {chosen.title}", subtitle, draw_matrices, {"": matrix}, names)
