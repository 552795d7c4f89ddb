"""Which signatures differ between two logs, two parts of one, or two roles."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.settings import COUNTING
from etmm.reading.conditions import Condition, names_of_sides, parse_condition
from etmm.reading.options import RowSide
from etmm.support.errors import InputError, log
from etmm.support.notes import held_back

if TYPE_CHECKING:
    from etmm.core.graph import Graph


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

    logs, times = _read_by(call, files[0], by) if by else (list(call.read_graphs(files)), [])
    names = None if roles is None else [role.strip() for role in roles.split(",")]
    date_order = call.reading_options.date_order
    labels = None if roles is None else call.labels(logs[0][1])
    answer = analysis.contrast(logs, call.settings, names, labels, times, date_order)
    call.show(answer)
    if call.plot:
        from etmm.figures.contrast import draw_contrast

        a, b = answer.details["sides"]
        call.draw(f"{a} against {b}", answer.subtitle, draw_contrast, answer.table, (a, b))


def _read_by(
    call: Invocation, file: str, by: Sequence[str]
) -> tuple[list[tuple[str, "Graph"]], list[tuple[Condition, str]]]:
    """The whole log and the conditions, if they are on time. Else a log of each side's rows."""
    from etmm.comparing.sides import mention_seams

    conditions = [parse_condition(text) for text in by]
    with held_back() as on_reading:
        whole = call.read(file, wants_clock_columns=True)
    subjects = [(condition, whole.subject_of(condition)) for condition in conditions]
    on_time = [(condition, subject) for condition, subject in subjects if isinstance(subject, str)]
    if len(on_time) == len(conditions):
        for note in on_reading:
            log.handle(note)
        return [(file, whole.graph)], on_time
    if on_time:
        raise InputError(
            "--by cannot mix conditions on time, which part the windows, with others, which part "
            "the rows; give one of the two sorts to --where"
        )
    if file == "-" or Path(file).is_fifo():
        raise InputError("--by reads its file once for each side, so it needs a plain file")
    logs = []
    for name, is_the_rest in zip(names_of_sides(conditions), (False, True), strict=True):
        logs.append((name, call.read(file, side=RowSide(conditions, is_the_rest)).graph))
    mention_seams(*(graph for _, graph in logs))
    return logs, []
