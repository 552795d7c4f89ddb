"""The commands that take several files, or the stretches of one."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation, short_names
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS, find_method
from etmm.core.settings import COMPARING, COUNTING, GAP_ADVICE
from etmm.reading.direction import Direction
from etmm.support.errors import InputError, log

_EVERY = options.every("take each stretch of this length as a log of its own")
_LEAST = click.option("--least-events", metavar="N", help="leave out the stretches with fewer")


@click.command()
@click.argument("files", nargs=-1, required=True)
@options.settings(*COUNTING)
@_EVERY
@_LEAST
@options.labels
@click.option("--by-ego", is_flag=True, help="keep each ego's counts apart")
@options.reading
@options.output
def count(files: Sequence[str], by_ego: bool, **values: Any) -> None:
    """Count the signatures in FILES."""
    call = Invocation(files, values)
    from etmm.analyses import counts

    if len(files) > 1 or values["every"]:
        logs = call.read_graphs(files)
        table = counts.count_each(logs, call.settings, lambda _, log: call.labels(log), by_ego)
    else:
        graph = call.read(files[0]).graph
        table = counts.count(graph, call.settings, call.labels(graph), by_ego)
    call.print_table(table)


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option("--method", default="etn", show_default=True, metavar="|".join(METHODS))
@click.option("--errors", is_flag=True, help="for etn: a row for each pair, with its interval")
@options.settings(*COMPARING, gap_required=False)
@_EVERY
@_LEAST
@options.threads
@options.plot
@options.reading
@options.output
def compare(files: Sequence[str], method: str, errors: bool, **values: Any) -> None:
    """Print the distances between FILES."""
    call, chosen = Invocation(files, values), find_method(method)
    if len(files) < 2 and not values["every"]:
        raise InputError("compare needs two files or more, or --every")
    if errors and (method, call.settings.metric) != ("etn", "cosine"):
        raise InputError("--errors are known only for --method etn, with the metric cosine")
    if "gap" in chosen.mentions and call.settings.gap is None:
        raise InputError(f"method {method} needs --gap. {GAP_ADVICE}")
    from etmm.analyses.distances import check_paired, distances, distances_with_errors

    direction = None  # as the settings say
    if "directed" not in chosen.mentions:
        direction = Direction.IGNORED
    elif method == "tmm" and call.settings.tmm_classes:
        direction = Direction.UNSAID  # the classes decide
    graphs = call.read_graphs(files, direction, are_paired=True)
    if errors:
        check_paired(len(files))
        table, subtitle, *_ = distances_with_errors(graphs, call.settings)
        matrix = Matrix.from_pairs(table["a"], table["b"], table["distance"])
    else:
        matrix, subtitle, *_ = distances(graphs, method, call.settings, call.threads)
    if len(matrix.names) < 2:
        raise InputError("the file has only one stretch; a shorter --every gives more")
    if errors:
        call.print_table(table)
    else:
        call.print_rows(["dataset", *matrix.names], matrix.rows())
    if call.plot:
        _draw(call, f"Distances: {chosen.title}", subtitle, matrix)


def _draw(call: Invocation, title: str, subtitle: str, matrix: Matrix) -> None:
    from etmm.figures.matrices import draw_matrices

    file_of = {}
    if call.stretches:
        shown = {name: f"{file}, {start}" for name, (file, start) in call.stretches.items()}
        file_of = {shown[name]: file for name, (file, _) in call.stretches.items()}
        matrix = matrix.renamed(shown.__getitem__)
    call.draw(title, subtitle, partial(draw_matrices, file_of=file_of), {"": matrix}, matrix.names)


@click.command()
@click.argument("files", nargs=-1, required=True)
@options.reading
@options.output
def merge(files: Sequence[str], **values: Any) -> None:
    """Print FILES as one log, in which each is a layer."""
    call = Invocation(files, values)
    from etmm.core.merging import merge as merge_as_layers
    from etmm.reading.raw_table import spell_options
    from etmm.reading.writing import event_table

    # A condition applies to the files that have its column, and some must.
    readings = list(call.read_each(files, Direction.UNSAID, may_lack_columns=True))
    for condition in call.reading_options.conditions():
        if not any(reading.has_subject_of(condition) for reading in readings):
            readings[-1].subject_of(condition)  # which refuses it, and names the nearest column
    graphs = [reading.graph for reading in readings]
    merged = merge_as_layers(dict(zip(short_names(files), graphs, strict=True)))
    call.print_table(event_table(merged))
    clock = merged.clock
    unwritten = {
        "layers": "layer",
        "time_unit": None if clock.dates else clock.unit,
        "time_zone": clock.zone,
        "ends": "open" if clock.open_ends else None,
        "split": "none" if any(set(node) & set(",;|<[") for node in merged.nodes) else None,
    }
    needed = {name: value for name, value in unwritten.items() if value}
    log.warning("read it with %s", spell_options(needed))
