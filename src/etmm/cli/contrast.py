"""Which signatures differ between two logs, two parts of one, or two roles."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation, short_names
from etmm.core.settings import CONTRAST_LEVEL, COUNTING
from etmm.figures.wording import in_words
from etmm.reading.conditions import parse_condition
from etmm.support.errors import InputError, log, plural

if TYPE_CHECKING:
    from etmm.comparing.contrast import Side


@click.command()
@click.argument("files", nargs=-1, required=True, metavar="FILE [OTHER]")
@click.option("--by", metavar="'COLUMN OP VALUE'", help="the rows that meet this, against the rest")
@click.option("--roles", metavar="A,B", help="the egos of one label, against those of another")
@options.settings(*COUNTING)
@options.labels
@options.plot
@options.reading
@options.output
def contrast(files: Sequence[str], by: str | None, roles: str | None, **values: Any) -> None:
    """Show which signatures differ between two files, or between two sides of one."""
    call = Invocation(files, values)
    if len(files) + (by is not None) + (roles is not None) != 2:
        raise InputError("contrast takes two files, or one file and either --by or --roles")
    if roles is None and (values["labels"] or values["label_column"]):
        raise InputError("in a contrast, labels serve only to choose the --roles")
    from etmm.comparing import contrast as contrasting

    a, b = _sides(call, files, by, roles)
    notes: list[str] = []
    table = contrasting.contrast(a, b, notes)
    call.print_table(table)
    for note in notes:
        log.warning("%s", note)
    differing = sum(q_value <= CONTRAST_LEVEL for q_value in table["q_value"])
    tested = plural(len(table["q_value"]), "signature")
    finding = f"q is {CONTRAST_LEVEL} or less for {differing} of {tested}"
    log.warning("a is %s and b is %s; %s", a.name, b.name, finding)
    if call.plot:
        from etmm.figures.contrast import draw_contrast

        subtitle = in_words(call.settings, COUNTING)
        call.draw(f"{a.name} against {b.name}", subtitle, draw_contrast, table, (a.name, b.name))


def _sides(
    call: Invocation, files: Sequence[str], by: str | None, roles: str | None
) -> Sequence["Side"]:
    from etmm.comparing.contrast import Side, sides_of_roles

    file = files[0]
    if roles is not None:
        graph, names = call.read(file).graph, [role.strip() for role in roles.split(",")]
        return sides_of_roles(graph, call.labels(graph), names, call.settings)
    if by is None:
        named = zip(short_names(files), files, strict=True)
        return [Side.of(name, call.read(each).graph, call.settings) for name, each in named]
    if file == "-" or Path(file).is_fifo():
        raise InputError("--by reads its file once for each side, so it needs a plain file")
    sides = []
    for split in (parse_condition(by), parse_condition(by).opposite()):
        sides.append(Side.of(split.text, call.read(file, side=split).graph, call.settings))
    return sides
