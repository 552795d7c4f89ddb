"""Command-line options. Those for method settings are made from their declarations."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from etmm.core.durations import GAP
from etmm.core.settings import DECLARED
from etmm.reading.options import LABEL_OPTIONS, OPTIONS
from etmm.support.errors import InputError, log
from etmm.support.files import check_writable
from etmm.support.tables import COMPRESSORS
from etmm.support.value_types import FLAG

Decorator = Callable[[Any], Any]
_SHAPES = {"gap": "DURATION", "origin": "TIME"}
# Both the bare flag and `--flag false` work for these, so a file cannot follow them.
_FLAGS_WITH_A_VALUE = ("tmm_static_filter",)
_PICTURE_SUFFIXES = (".pdf", ".png", ".svg")
_OTHER_FORMATS = (".xlsx", ".xls", ".ods", ".parquet", ".feather", ".zip", ".zst", ".7z")


def _together(*decorators: Decorator) -> Decorator:
    def decorate(command: Any) -> Any:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def _setting_option(name: str, is_required: bool) -> Decorator:
    declared = DECLARED[name]
    look: dict[str, Any] = {"help": declared.meaning, "required": is_required}
    if declared.value_type is FLAG and name not in _FLAGS_WITH_A_VALUE:
        return click.option("--" + name.replace("_", "-"), is_flag=True, **look)
    if declared.value_type is FLAG:
        look.update(is_flag=False, flag_value="true", metavar="[true|false]")
    else:
        look["metavar"] = "|".join(declared.value_type.choices) or _SHAPES.get(name, "N")
    if declared.default is not None:
        look.update(default=str(declared.default).lower(), show_default=True)
    return click.option("--" + name.replace("_", "-"), **look)


def settings(*names: str, gap_required: bool = True) -> Decorator:
    """An option for each of these settings, in the order of their declarations."""
    chosen = [name for name in DECLARED if name in names]
    return _together(*(_setting_option(name, name == "gap" and gap_required) for name in chosen))


def _writable(context: click.Context, option: click.Parameter, text: str | None) -> Path | None:
    """Refuse a bad destination before the work, not after it."""
    if text is None or (text == "-" and option.name == "output"):
        return None
    path = Path(text)
    if option.name == "plot" and path.suffix.lower() not in _PICTURE_SUFFIXES:
        raise click.BadParameter(f"{text} must end in one of {', '.join(_PICTURE_SUFFIXES)}")
    if path.is_dir():
        raise click.BadParameter(f"{text} is a folder")
    if option.name == "output" and path.suffix.lower() in _OTHER_FORMATS:
        raise click.BadParameter(
            f"tables are written as text with tabs, so {text} would not be what its name says; "
            f"use .tsv, or compress it as {', '.join(COMPRESSORS)}"
        )
    try:
        check_writable(path)
    except OSError as error:
        raise InputError(f"cannot write {text}: {error.strerror}") from None
    return path


def mention_repeat(option: str, times: int) -> None:
    log.warning("%s is given %s times, and only the last counts", option, times)


def _length(context: click.Context, option: click.Parameter, text: str | None) -> str | None:
    return None if text is None else str(GAP.parse("every", text))


def every(meaning: str, is_required: bool = False) -> Decorator:
    look: dict[str, Any] = {"help": meaning, "required": is_required}
    return click.option("--every", metavar="DURATION", callback=_length, **look)


def _reading_option(name: str) -> Decorator:
    declared, flag = OPTIONS[name], "--" + name.replace("_", "-")
    if name == "bipartite":
        flag += "/--no-bipartite"
    if declared.value_type is FLAG:
        return click.option(flag, is_flag=True, default=None, help=declared.meaning)
    shape = declared.shape or "|".join(declared.value_type.choices)
    return click.option(flag, metavar=shape, help=declared.meaning, multiple=name == "where")


reading = _together(*map(_reading_option, OPTIONS))
output = click.option(
    "--output", "-o", metavar="FILE", callback=_writable, help="instead of standard output"
)
plot = click.option("--plot", metavar="FILE", callback=_writable, help="draw to a pdf, png or svg")
threads = click.option("--threads", metavar="N", help="by default, all cores")
within = click.option(
    "--within", metavar="NAME|N", help="deal labels only within this column's groups"
)
labels = _together(
    click.option("--labels", metavar="FILE", help="rows of node, then label"),
    *(
        click.option("--" + name.replace("_", "-"), metavar="NAME|N", help=meaning)
        for name, meaning in LABEL_OPTIONS.items()
    ),
)
