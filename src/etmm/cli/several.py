"""The commands that take several files, or the stretches of one."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS, Need, find_method
from etmm.core.settings import COMPARING, COUNTING, GAP_ADVICE
from etmm.figures.wording import in_words
from etmm.reading.direction import Direction
from etmm.support.errors import InputError
from etmm.support.notes import summing_up
from etmm.support.tables import Table

if TYPE_CHECKING:
    from etmm.egocentric.counting import Windows

_EVERY = options.every("take each stretch of this length as a log of its own")


@click.command()
@click.argument("files", nargs=-1, required=True)
@options.settings(*COUNTING)
@_EVERY
@options.labels
@click.option("--by-ego", is_flag=True, help="keep each ego's counts apart")
@options.reading
@options.output
def count(files: Sequence[str], by_ego: bool, **values: Any) -> None:
    """Count the signatures in FILES."""
    call = Invocation(files, values)
    from etmm.egocentric.counting import Windows

    if len(files) > 1 or values["every"]:
        call.print_table(_counts_of_each(call, files, by_ego))
        return
    graph = call.read(files[0]).graph
    call.print_table(_counts(Windows.of(graph, call.settings, call.labels(graph)), by_ego))


def _counts(windows: "Windows", by_ego: bool) -> Table:
    from etmm.egocentric.counting import count_table

    if not by_ego:
        return count_table(windows)
    from etmm.comparing.by_ego import by_ego_table, profiles_by_ego

    return by_ego_table(windows.nodes, profiles_by_ego(windows))


@summing_up()
def _counts_of_each(call: Invocation, files: Sequence[str], by_ego: bool) -> Table:
    from etmm.comparing.describing import windows_of_each

    table: Table = {}
    for name, windows in windows_of_each(call.read_graphs(files), call.settings, call.labels):
        if windows is None:
            continue
        own = _counts(windows, by_ego)
        own = {"dataset": [name] * len(own["count"])} | own
        if table and own.keys() != table.keys():
            raise InputError(
                "only some of the files have labels; count them apart, or set --labels"
            )
        for column, cells in own.items():
            table.setdefault(column, []).extend(cells)
    return table


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option("--method", default="etm", show_default=True, metavar="|".join(METHODS))
@click.option("--errors", is_flag=True, help="for etn: a row for each pair, with its interval")
@options.settings(*COMPARING, gap_required=False)
@_EVERY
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
    from etmm.comparing.describing import check_paired, compare_graphs, distances_with_errors

    direction = None  # as the settings say
    if chosen.needs is Need.BASELINE:
        direction = Direction.UNSAID if chosen.has_direction else Direction.IGNORED
    graphs = call.read_graphs(files, direction, are_paired=True)
    if errors:
        check_paired(len(files))
        table = distances_with_errors(graphs, call.settings)
        matrix = Matrix.from_pairs(table["a"], table["b"], table["distance"])
    else:
        matrix = compare_graphs(graphs, method, call.settings, call.threads)
    if len(matrix.names) < 2:
        raise InputError("the file has only one stretch; a shorter --every gives more")
    if errors:
        call.print_table(table)
    else:
        call.print_rows(["dataset", *matrix.names], matrix.rows())
    if call.plot:
        from etmm.figures.matrices import draw_matrices

        subtitle = in_words(call.settings, chosen.mentioned(call.settings))
        call.draw(f"Distances: {chosen.title}", subtitle, draw_matrices, {"": matrix}, matrix.names)
