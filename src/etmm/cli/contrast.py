"""Which signatures differ between two logs, two parts of one, or two roles."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation
from etmm.core.settings import COUNTING, DISCOVERY_LEVEL
from etmm.figures.wording import in_words
from etmm.reading.conditions import names_of_sides, parse_condition
from etmm.reading.options import RowSide
from etmm.support.errors import InputError, log, plural
from etmm.support.notes import held_back

if TYPE_CHECKING:
    from etmm.comparing.sides import Side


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
    if roles is None and (values["labels"] or values["label_column"]):
        raise InputError("in a contrast, labels serve only to choose the --roles")
    from etmm.comparing import contrast as contrasting

    a, b = _sides(call, files, by, roles)
    table = contrasting.contrast(a, b)
    call.print_table(table)
    differing = sum(q_value <= DISCOVERY_LEVEL for q_value in table["q_value"])
    tested = plural(len(table["q_value"]), "signature")
    finding = f"q is {DISCOVERY_LEVEL} or less for {differing} of {tested}"
    log.warning("a is %s and b is %s; %s", a.name, b.name, finding)
    log.warning("%s", contrasting.closing_line(a, b, table))
    if call.plot:
        from etmm.figures.contrast import draw_contrast

        subtitle = in_words(call.settings, COUNTING)
        call.draw(f"{a.name} against {b.name}", subtitle, draw_contrast, table, (a.name, b.name))


def _sides(
    call: Invocation, files: Sequence[str], by: Sequence[str], roles: str | None
) -> list["Side"]:
    from etmm.comparing.sides import sides_of_logs, sides_of_roles

    if roles is not None:
        graph, names = call.read(files[0]).graph, [role.strip() for role in roles.split(",")]
        return sides_of_roles(graph, call.labels(graph), names, call.settings)
    if by:
        return _sides_by_conditions(call, files[0], by)
    return sides_of_logs(list(call.read_graphs(files)), call.settings)


def _sides_by_conditions(call: Invocation, file: str, by: Sequence[str]) -> list["Side"]:
    """Conditions on time part the windows of the whole log. Any others part its rows."""
    from etmm.comparing.sides import sides_of_logs, sides_of_times

    conditions = [parse_condition(text) for text in by]
    with held_back() as on_reading:
        whole = call.read(file)
    subjects = [(condition, whole.subject_of(condition)) for condition in conditions]
    on_time = [(condition, subject) for condition, subject in subjects if isinstance(subject, str)]
    if len(on_time) == len(conditions):
        for note in on_reading:
            log.handle(note)
        date_order = call.reading_options.date_order
        return sides_of_times(whole.graph, on_time, call.settings, date_order)
    if on_time:
        raise InputError(
            "--by cannot mix conditions on time, which part the windows, with others, which part "
            "the rows; give one of the two sorts to --where"
        )
    if file == "-" or Path(file).is_fifo():
        raise InputError("--by reads its file once for each side, so it needs a plain file")
    graphs = []
    for name, is_the_rest in zip(names_of_sides(conditions), (False, True), strict=True):
        graphs.append((name, call.read(file, side=RowSide(conditions, is_the_rest)).graph))
    return sides_of_logs(graphs, call.settings)
