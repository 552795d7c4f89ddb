"""Running Snakemake on the workflow of the checkout, or of the installed package."""

import gc
import io
import logging
import os
import re
import shlex
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import chdir, contextmanager, nullcontext, redirect_stderr, suppress
from itertools import chain
from pathlib import Path
from typing import Any

import click

from etmm.cli.failures import FailedJobs
from etmm.cli.options import mention_repeat
from etmm.cli.surroundings import check_system, writable_cache
from etmm.datasets.login import set_login_aside
from etmm.support import limits
from etmm.support.errors import InputError

# With one of these, Snakemake runs no job.
_LOOKING = (
    *("dryrun", "dag", "rulegraph", "filegraph", "d3dag", "lint", "summary", "detailed_summary"),
    *("list_rules", "list_target_rules", "list_changes", "list_input_changes", "list_untracked"),
    *("list_params_changes", "unlock", "report", "reporter", "print_compilation"),
    *("delete_all_output", "delete_temp_output", "cleanup_metadata", "cleanup_shadow", "archive"),
    *("list_conda_envs", "conda_cleanup_envs", "conda_create_envs_only", "containerize"),
    *("container_cleanup_images", "generate_unit_tests"),
)


_ADDING_UP = ("--config", "--configfile", "--configfiles")
_LOCAL_EXECUTORS = (None, "local", "dryrun", "touch")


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
    etmm reproduce paper
    etmm reproduce --config only=proximity order=3
    etmm reproduce --configfile my_data.yaml
    """
    return launch(arguments)


def launch(arguments: Sequence[str], is_report: bool = False) -> int:
    """Run Snakemake with the user's arguments, and end with a summary. Returns its status."""
    from etmm.experiment.summary import Earlier, Ending, closing_summary, earlier_results

    check_system()
    gc.set_threshold(50_000)  # loading Snakemake makes many objects, and little garbage
    for option, times in Counter(word.partition("=")[0] for word in arguments).items():
        if option.startswith("--") and option not in ("--profile", *_ADDING_UP) and times > 1:
            mention_repeat(option, times)
    logging.getLogger().handlers.clear()  # or Snakemake's lines would be printed twice
    arguments = _with_configs_joined(_without_password(arguments))
    # The profile is named, or a folder called `default` would take its place.
    root = workflow_root()
    profile = root / "profiles" / "default"
    words = [f"--snakefile={root / 'Snakefile'}", f"--workflow-profile={profile}", *arguments]
    is_unwatched = is_report and not sys.stderr.isatty()
    if is_unwatched:
        words = ["--quiet", "rules", "progress", "host", "reason", *words]
    asked = _parsed(words)
    folder, config = Path(asked.directory or "."), _config(asked)
    was_locked, earlier = _is_locked(folder), Earlier()
    with suppress(OSError), chdir(folder):
        earlier = earlier_results(config, root)
    words = [*_log_options(asked), *_cores_options(asked), *words]
    with (
        writable_cache(),
        _errors_only() if is_unwatched else nullcontext(),
        FailedJobs() as failed,
    ):
        status = _run_snakemake(words)
    if status:
        _say(*failed.causes(folder))
    if status and was_locked and _is_locked(folder):
        _advise_unlocking(arguments)
    elif _runs_jobs(asked):
        ending = Ending(
            has_succeeded=status == 0,
            is_whole=not (asked.targets or asked.until or asked.omit_from),
            is_for_paper="paper" in asked.targets and not (asked.until or asked.omit_from),
            results_option="--results " if is_report else "--config results=",
            working_folder=folder,
        )
        with suppress(InputError, OSError), chdir(folder):  # the run has reported these
            _say(*closing_summary(config, root, earlier, ending))
    return status


def _without_password(arguments: Sequence[str]) -> list[str]:
    """Snakemake copies its command line into its log, and into the scripts of cluster jobs."""

    def cleaned(words: Sequence[str]) -> list[str]:
        kept = []
        for word in words:
            option, mirror, url = word.partition("mirror=")
            kept.append(option + mirror + set_login_aside(url))
        return kept

    sys.argv = cleaned(sys.argv)
    return cleaned(arguments)


def _with_configs_joined(arguments: list[str]) -> list[str]:
    """Snakemake keeps only the last --config or --configfile, so a last one gets all values."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--config", "-C", nargs="*", action="append", default=[])
    parser.add_argument("--configfile", "--configfiles", nargs="*", action="append", default=[])
    joined = []
    for option, given in vars(parser.parse_known_args(arguments)[0]).items():
        if len(given) > 1:
            joined += [f"--{option}", *chain.from_iterable(given)]
    end = arguments.index("--") if "--" in arguments else len(arguments)
    return [*arguments[:end], *joined, *arguments[end:]]


def _config(asked: Namespace) -> dict[str, Any]:
    """What the user sets. Snakemake will report a file or a value that it cannot read."""
    from snakemake.cli import parse_config
    from snakemake.common.configfile import load_configfile
    from snakemake.utils import update_config

    from etmm.experiment.spelling import with_names_as_written

    config: dict[str, Any] = {}
    with suppress(Exception):
        for file in asked.configfile or []:
            update_config(config, load_configfile(file))
        update_config(config, parse_config(asked.config))
        config = with_names_as_written(config, asked.configfile or [], asked.config or [])
    return config


def _runs_jobs(asked: Namespace) -> bool:
    return not any(getattr(asked, option, None) for option in _LOOKING)


def _log_options(asked: Namespace) -> list[str]:
    """Progress bars on a terminal, and else a few short lines a job, unless the user has chosen."""
    words, left_out = [], ["host"]
    wants_details = asked.logger or asked.printshellcmds or asked.verbose
    if _runs_jobs(asked) and not wants_details:
        if sys.stderr.isatty():
            words += ["--logger", "rich"]
        else:
            left_out.append("rules")
    if asked.quiet is None:
        words += ["--quiet", *left_out]
    return words


def _cores_options(asked: Namespace) -> list[str]:
    """All cores of this machine, unless the user has chosen, or the jobs run elsewhere."""
    if asked.cores is not None:
        return []
    if asked.executor in _LOCAL_EXECUTORS:
        return ["--cores=all"] if asked.jobs is None else []
    # On a cluster, --cores caps each job's threads. Without it, a dry run would show one for each.
    return [f"--cores={limits.THREADS}"] if asked.dryrun else []


def _run_snakemake(words: list[str]) -> int:
    from snakemake import cli
    from snakemake.exceptions import print_exception

    parser, arguments = cli.parse_args(words)
    unset = parser.get_source_to_settings_dict()["defaults"]
    if arguments.executor in _LOCAL_EXECUTORS and "--max-jobs-per-timespan" in unset:
        # Local jobs need no limit on their rate, and under one the scheduler wakes ever more
        # often. Snakemake's API has none by default, but no flag can say so.
        arguments.max_jobs_per_timespan = None
    try:
        return 0 if cli.args_to_api(arguments, parser) else 1
    except SystemExit as end:
        return int(end.code or 0)
    except Exception as error:
        print_exception(error)
        return 1


@contextmanager
def _errors_only() -> Iterator[None]:
    """Snakemake's `--quiet all` hides errors too, and anything less leaves lines on scheduling."""
    said = io.StringIO()
    try:
        with redirect_stderr(said):
            yield
    finally:
        first_error = re.search(r"^.*(Error|Exception|etmm: )", said.getvalue(), re.MULTILINE)
        if first_error:
            print(said.getvalue()[first_error.start() :], end="", file=sys.stderr)


def _advise_unlocking(arguments: Sequence[str]) -> None:
    command = os.environ.get("ETMM_COMMAND", "etmm reproduce")
    _say(
        "This folder is locked. If no other run is using it, the last was killed.",
        "Unlock it with",
        f"  {command} {shlex.join(['--unlock', *arguments])}",
    )


def _parsed(words: list[str]) -> Namespace:
    """Snakemake's arguments, with what the user's profile sets."""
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


def _is_locked(folder: Path) -> bool:
    return any((folder / ".snakemake" / "locks").glob("*"))


def _say(*lines: str) -> None:
    if lines:
        print("", *lines, sep="\n", file=sys.stderr)
