"""Which signatures differ between two logs, two parts of one, or two roles."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.settings import COUNTING
from etmm.reading.conditions import WITHOUT_A_SIDE, Condition, names_of_sides, parse_condition
from etmm.reading.options import RowSide
from etmm.support.errors import InputError, log
from etmm.support.notes import held_back, show, topic_of

if TYPE_CHECKING:
    from etmm.comparing.sides import Times
    from etmm.core.graph import Graph

Logs = list[tuple[str, "Graph"]]


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE [OTHER]")
@click.option(
    "--by",
    metavar="'COLUMN OP VALUE'",
    multiple=True,
    help="where all these hold, against the rest",
)
@click.option("--roles", metavar="A,B", help="the egos of one label, against those of another")
@options.settings(*COUNTING)
@options.labels
@options.plot
@options.reading
@options.output
def contrast(files: Sequence[str], by: Sequence[str], roles: str | None, **values: Any) -> None:
    """Show which signatures differ between two files, or between two sides of one."""
    call = Invocation(files, values)
    if len(files) + bool(by) + (roles is not None) != 2:
        raise InputError("contrast takes two files, or one file and either --by or --roles")
    if roles is None and (values["labels"] or call.label_options.stated()):
        raise InputError("in a contrast, labels serve only to choose the --roles")
    from etmm.analyses import contrast as analysis

    logs, times = _read_by(call, files[0], by) if by else (list(call.read_graphs(files)), None)
    names = None if roles is None else [role.strip() for role in roles.split(",")]
    labels = None if roles is None else call.labels(logs[0][1])
    answer = analysis.contrast(logs, call.settings, names, labels, times)
    call.show(answer)
    if call.plot:
        from etmm.figures.contrast import draw_contrast

        a, b = answer.details["sides"]
        call.draw(f"{a} against {b}", answer.subtitle, draw_contrast, answer.table, (a, b))


def _read_by(call: Invocation, file: str, by: Sequence[str]) -> tuple[Logs, "Times | None"]:
    """The whole log and its times, if the conditions part these. Else a log of each side's rows."""
    from etmm.comparing.sides import Times, are_phases, events_among

    conditions = [parse_condition(text) for text in by]
    with held_back() as of_the_whole:
        whole = call.read(file, wants_clock_columns=True)
    of_the_clock, on_cells = [], []
    for condition in conditions:
        subject = whole.subject_of(condition)
        if isinstance(subject, str):
            of_the_clock.append((condition, subject))
        else:
            on_cells.append(condition)
    times = Times(conditions, of_the_clock, date_order=call.reading_options.date_order)
    if not on_cells:
        show(of_the_whole)
        return [(file, whole.graph)], times

    with held_back() as of_the_sides:
        sides = _read_sides(call, file, on_cells)
    (name, a), (_, b) = sides
    if are_phases(a, b):
        show(of_the_whole)
        show(note for note in of_the_sides if topic_of(note) == WITHOUT_A_SIDE)
        log.warning("%s holds in long runs of rows, so it is taken as a condition on time", name)
        return [(file, whole.graph)], times._replace(is_in_phase=events_among(whole.graph, a))
    if of_the_clock:
        raise InputError(
            "--by cannot mix conditions on time, which part the windows, with others, which part "
            "the rows; give one of the two sorts to --where"
        )
    show(of_the_sides)
    return sides, None


def _read_sides(call: Invocation, file: str, conditions: list[Condition]) -> Logs:
    if file == "-" or Path(file).is_fifo():
        raise InputError("--by reads its file once for each side, so it needs a plain file")
    logs = []
    for name, is_the_rest in zip(names_of_sides(conditions), (False, True), strict=True):
        logs.append((name, call.read(file, side=RowSide(conditions, is_the_rest)).graph))
    return logs
