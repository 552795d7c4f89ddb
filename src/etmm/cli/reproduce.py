"""Running Snakemake on the workflow of the checkout, or of the installed package."""

import io
import logging
import os
import shlex
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import chdir, redirect_stderr, suppress
from pathlib import Path
from typing import Any

import click

from etmm.support.errors import InputError

# With one of these, Snakemake runs no job.
_LOOKING = """dryrun dag rulegraph filegraph d3dag lint summary detailed_summary list_rules
    list_target_rules list_changes list_input_changes list_params_changes list_untracked unlock
    report reporter delete_all_output delete_temp_output cleanup_metadata print_compilation"""


def workflow_root() -> Path:
    package = Path(__file__).resolve().parents[1]
    return package / "bundled" if (package / "bundled").is_dir() else package.parents[1]


@click.command(
    context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False},
    options_metavar="",
)
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[SNAKEMAKE ARGS]")
def reproduce(arguments: Sequence[str]) -> int:
    """Run the whole workflow in the current folder.

    \b
    etmm reproduce --config only=proximity order=3
    etmm reproduce --configfile my_data.yaml
    """
    return launch(arguments)


def launch(arguments: Sequence[str]) -> int:
    if sys.platform == "win32":
        raise InputError("the workflow needs a POSIX shell: on Windows, run it under WSL")
    from snakemake import cli

    logging.getLogger().handlers.clear()  # or Snakemake's lines would be printed twice
    # No --config is added here: a second one would discard the user's.
    words = [f"--snakefile={workflow_root() / 'Snakefile'}", *arguments]
    given = _parsed(words)
    runs_jobs = not any(getattr(given, name, None) for name in _LOOKING.split())
    if given.cores is None and (given.jobs is None or given.executor not in (None, "local")):
        words.insert(0, "--cores=all")
    wants_text = given.logger or given.printshellcmds or given.verbose
    if runs_jobs and sys.stderr.isatty() and not wants_text:
        words[:0] = ["--logger", "rich"]
    folder = Path(given.directory or ".").absolute()
    config, was_locked, status = _config(given), _is_locked(folder), 0
    try:
        cli.main(words)
    except SystemExit as end:
        status = int(end.code or 0)
    if status and was_locked and _is_locked(folder):
        command = os.environ.get("ETMM_COMMAND", "etmm reproduce")
        _say(
            "This folder is locked. If no other run is using it, the last was killed.",
            "Unlock it with",
            f"  {command} {shlex.join(['--unlock', *arguments])}",
        )
    elif runs_jobs:
        from etmm.experiment.summary import closing_summary

        with suppress(InputError, OSError), chdir(folder):  # the run has reported these
            _say(*closing_summary(config, workflow_root(), succeeded=status == 0))
    return status


def _parsed(words: list[str]) -> Namespace:
    """With what the user's profile sets."""
    from snakemake import cli
    from snakemake.exceptions import WorkflowError

    said = io.StringIO()
    try:
        with redirect_stderr(said):  # the run will name its profiles again
            return Namespace(**vars(cli.parse_args(words)[1]))
    except SystemExit:
        print(said.getvalue(), end="", file=sys.stderr)
        raise
    except (cli.CliException, WorkflowError) as error:
        raise InputError(str(error)) from None


def _config(given: Namespace) -> dict[str, Any]:
    """What the user sets. Snakemake will report a file or a value that it cannot read."""
    from snakemake.cli import parse_config
    from snakemake.common.configfile import load_configfile
    from snakemake.utils import update_config

    config: dict[str, Any] = {}
    with suppress(Exception):
        for each in (*map(load_configfile, given.configfile or []), parse_config(given.config)):
            update_config(config, each)
    return config


def _is_locked(folder: Path) -> bool:
    return any((folder / ".snakemake" / "locks").glob("*"))


def _say(*lines: str) -> None:
    if lines:
        print("", *lines, sep="\n", file=sys.stderr)
