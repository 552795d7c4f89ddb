"""Running Snakemake on the workflow of the checkout, or of the installed package."""

import gc
import io
import logging
import os
import shlex
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import redirect_stderr, suppress
from itertools import chain
from pathlib import Path
from typing import Any

from etmm.paper.data.login import set_login_aside
from etmm.paper.launcher.failures import FailedJobs
from etmm.paper.launcher.summary import Summary
from etmm.paper.launcher.surroundings import check_system, writable_cache
from etmm.paper.plan.spelling import with_names_as_written
from etmm.paper.reference import workflow_root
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

_LOCAL_EXECUTORS = (None, "local", "dryrun", "touch")


def launch(arguments: Sequence[str]) -> int:
    """Run Snakemake with the user's arguments, and end with a summary. Returns its status."""
    check_system()
    gc.set_threshold(50_000)  # loading Snakemake makes many objects, and little garbage
    logging.getLogger().handlers.clear()  # or Snakemake's lines would be printed twice
    arguments = _with_configs_joined(_without_password(arguments))
    # The profile is named, or a folder called `default` would take its place.
    root = workflow_root()
    profile = root / "profiles" / "default"
    words = [f"--snakefile={root / 'Snakefile'}", f"--workflow-profile={profile}", *arguments]
    asked = _parsed(words)
    folder, config = Path(asked.directory or "."), _config(asked)
    was_locked, summary = _is_locked(folder), None
    with suppress(InputError, OSError):  # the run will report these
        summary = Summary(config, root, folder)

    with writable_cache(), FailedJobs() as failed:
        status = _run_snakemake([*_log_options(asked), *_cores_options(asked), *words])
    if status:
        _say(*failed.causes(folder))
    if status and was_locked and _is_locked(folder):
        _advise_unlocking(arguments)
    elif summary and _runs_jobs(asked):
        targets = ["some"] if asked.until or asked.omit_from else asked.targets
        with suppress(InputError, OSError):
            _say(*summary.lines(has_succeeded=status == 0, targets=targets))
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
