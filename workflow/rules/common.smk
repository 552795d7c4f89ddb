# Checks the config, and gives the rules their inputs, resources and commands from the plan.

import atexit
import os
import shlex
import sys
from functools import lru_cache

from snakemake.exceptions import IncompleteCheckpointException

from etmm import InputError
from etmm.experiment.code import PACKAGE
from etmm.experiment.jobs import CACHE, STATE
from etmm.experiment.launch import Launch
from etmm.figures.kinds import KINDS
from etmm.files import read_json

try:
    LAUNCH = Launch(config, ROOT)
    if workflow.is_main_process:
        LAUNCH.trigger_planning_if_stale()
except (InputError, OSError) as error:
    print(f"etmm: {error}", file=sys.stderr, flush=True)
    os._exit(2)  # Snakemake would wrap any exception in a traceback

# No rule uses path variables, and a dataset named <b> must not be taken for one.
workflow.pathvars.apply = str

RESULTS = LAUNCH.experiment.results
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
CAPTIONS = ROOT / "workflow" / "captions"


wildcard_constraints:
    name="[^/]+",
    suite="[^/]+",
    dataset="[^/]+",
    table="[^/]+",
    kind="distances|sensitivity",


def script_command(script, *arguments):
    """A shell command, because `script:` fails under paths with spaces."""
    python = shlex.quote(sys.executable)
    if any(method.name == "CONDA" for method in workflow.deployment_settings.deployment_method):
        python = f"PYTHONPATH={shlex.quote(str(PACKAGE.parent))} python"
    return f"{python} {shlex.join([str(ROOT / 'scripts' / script) + '.py', *arguments])}"


def command_before_plan(script):
    return lambda wildcards, output: script_command(
        script, LAUNCH.config, LAUNCH.manifest, LAUNCH.plan
    )


@lru_cache(maxsize=1)
def read_plan(path, modified):
    return read_json(path)


def current_plan():
    checkpoints.plan.get()
    return read_plan(LAUNCH.plan, os.stat(LAUNCH.plan).st_mtime_ns)


def planned_results(wildcards):
    return current_plan()["targets"]


def key_of(rule_name, wildcards):
    order = ("name", "figure", "suite", "dataset", "kind", "table")
    return "/".join([rule_name, *filter(None, map(wildcards.get, order))])


def planned_job(rule_name, wildcards):
    key = key_of(rule_name, wildcards)
    if key not in current_plan()["jobs"]:
        raise WorkflowError(f"these settings and datasets give no such file (job {key})")
    return current_plan()["jobs"][key]


def inputs(rule_name):
    def of_job(wildcards):
        job = planned_job(rule_name, wildcards)
        # A data file counts by its checksum, which is in the output's name, and not by its time.
        # A brace in its path would be taken for a wildcard.
        return job["inputs"] + [ancient(path) for path in job["given"] if "{" not in path]

    return of_job


def need(rule_name, resource):
    """A retry asks for more, as a file's size only hints at the work in it."""

    def of_job(wildcards, attempt):
        try:
            asked = planned_job(rule_name, wildcards)[resource]
        except IncompleteCheckpointException:
            return 1  # asked again once there is a plan
        return asked if resource == "threads" else asked * 3 ** (attempt - 1)

    return of_job


def command(rule_name):
    # Naming `output` keeps it from the rerun triggers, so a moved checkout reruns nothing.
    return lambda wildcards, output: script_command(
        rule_name, LAUNCH.plan, key_of(rule_name, wildcards)
    )


def caption(wildcards, output):
    try:
        kind = KINDS[planned_job("draw", wildcards)["spec"]["kind"]]
    except IncompleteCheckpointException:
        return ""
    return f"**{kind.title}.** {kind.caption}"


def figure_category(wildcards):
    return Path(wildcards.figure).parts[0]


def figure_labels(wildcards):
    return {"figure": " ".join(Path(wildcards.figure).parts[1:]).removeprefix("figures ")}


def say_last_words(locks, was_locked):
    """At exit, because Snakemake skips `onsuccess` when there is nothing to do."""
    lines = LAUNCH.last_words()
    if was_locked and any(locks.glob("*")):
        launcher = os.environ.get("ETMM_COMMAND")
        # The launcher adds the first argument itself.
        arguments = shlex.join(["--unlock", *sys.argv[2 if launcher else 1 :]])
        lines = [
            "This folder is locked. If no other run is using it, the last was killed. Unlock it with",
            f"  {launcher or 'snakemake'} {arguments}",
        ]
    if lines:
        print("", *lines, sep="\n", file=sys.stderr)


if workflow.is_main_process:
    LOCKS = Path(".snakemake", "locks").absolute()
    atexit.register(say_last_words, LOCKS, any(LOCKS.glob("*")))
