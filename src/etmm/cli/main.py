"""The `etmm` command: a user's mistake ends in one message and status 2."""

import io
import logging
import sys
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import click

from etmm.cli.commands import effect, info, mine, tmm
from etmm.cli.contrast import contrast
from etmm.cli.course import course
from etmm.cli.diff import diff
from etmm.cli.exploring import find, scan
from etmm.cli.options import mention_repeat
from etmm.cli.report import report
from etmm.cli.reproduce import reproduce
from etmm.cli.several import compare, count, merge
from etmm.cli.surrogate import surrogate
from etmm.core.settings import GAP_ADVICE
from etmm.support.errors import InputError, log


class _Commands(click.Group):
    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        """Click keeps the last value of an option that is given twice, and says nothing."""
        name, command, arguments = super().resolve_command(ctx, args)
        if command is None:
            return name, command, arguments
        with suppress(click.ClickException):  # the command will report it
            parser = command.make_parser(click.Context(command))
            _, _, given = parser.parse_args(list(arguments))
            for option, times in Counter(given).items():
                if times > 1 and not option.multiple:
                    mention_repeat(option.opts[0], times)
        return name, command, arguments


@click.group(
    cls=_Commands,
    commands=[
        info,
        scan,
        count,
        mine,
        effect,
        find,
        tmm,
        compare,
        contrast,
        course,
        merge,
        surrogate,
        report,
        reproduce,
        diff,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="etmm")
def etmm() -> None:
    """Mine egocentric temporal motifs. A FILE holds contacts; `-` is standard input."""


def main(arguments: Sequence[str] | None = None) -> int:
    if sys.stderr is None:  # it is closed, and `print` would then write messages into the table
        sys.stderr = io.StringIO()
    logging.basicConfig(format="%(message)s")
    log.setLevel(logging.INFO)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    try:
        return int(etmm.main(arguments, "etmm", standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as usage:
        usage.show()
        return 2
    except click.ClickException as error:
        problem = error.format_message()
        if problem == "Missing option '--gap'.":
            problem += f" {GAP_ADVICE}"
    except click.Abort:
        return 130
    except InputError as error:
        problem = str(error)
    except MemoryError:
        problem = "out of memory; a larger gap or a smaller order needs less"
    except RuntimeError as error:
        if "can't start new thread" not in str(error):
            raise
        problem = "the system would not start a thread; raise its limit on processes (ulimit -u)"
    except OSError as error:
        problem = f"cannot write {error.filename or 'the output'}: {error.strerror}"
    print(f"etmm: {problem}", file=sys.stderr)
    return 2
