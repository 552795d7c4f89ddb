"""Command-line options. Those for method settings are made from their declarations."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from etmm.core.settings import DECLARED

Decorator = Callable[[Any], Any]
_PICTURE_SUFFIXES = (".pdf", ".png", ".svg")


def _together(*decorators: Decorator) -> Decorator:
    def decorate(command: Any) -> Any:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def settings(*names: str, gap_required: bool = True) -> Decorator:
    def option(name: str) -> Decorator:
        declared = DECLARED[name]
        kind, flag = declared.metadata["kind"], "--" + name.replace("_", "-")
        look: dict[str, Any] = {"help": declared.metadata["meaning"]}
        if isinstance(declared.default, bool):  # both the bare flag and `--flag false` work
            look |= {"is_flag": False, "flag_value": "true", "metavar": "[true|false]"}
        else:
            look["metavar"] = "|".join(kind.choices) or ("DURATION" if name == "gap" else "N")
        if declared.default is not None:
            look |= {"default": str(declared.default).lower(), "show_default": True}
        return click.option(flag, required=name == "gap" and gap_required, **look)

    return _together(*map(option, names))


def _writable(context: click.Context, option: click.Parameter, text: str | None) -> Path | None:
    """Refuse a bad destination before the work, not after it."""
    if text is None or (text == "-" and option.name == "output"):
        return None
    path = Path(text)
    if option.name == "plot" and path.suffix.lower() not in _PICTURE_SUFFIXES:
        raise click.BadParameter(f"{text} must end in one of {', '.join(_PICTURE_SUFFIXES)}")
    if path.is_dir():
        raise click.BadParameter(f"{text} is a folder")
    return path


reading = _together(
    click.option(
        "--columns",
        metavar="ROLES",
        help="roles by position (source,target,_,time) or by name (time=when,source=a,target=b)",
    ),
    click.option("--date-order", metavar="dmy|mdy", help="how to read 03/04/2021"),
    click.option("--decimal", metavar="point|comma", help="how to read 1,234"),
    click.option("--encoding", metavar="NAME", help="for text that is not Unicode, such as cp1250"),
)
output = click.option(
    "--output", "-o", metavar="FILE", callback=_writable, help="instead of standard output"
)
plot = click.option("--plot", metavar="FILE", callback=_writable, help="draw to a pdf, png or svg")
threads = click.option("--threads", metavar="N", help="by default, all cores")
labels = click.option("--labels", metavar="FILE", help="rows of node, then label")
