# Reads the config, and holds the functions that need Snakemake: its linter allows none in a file of
# rules. All else is in src/etmm/paper/plan/. Parsing the rules writes nothing.

import json
import re
import shlex
import sys
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from snakemake.utils import validate

ROOT = Path(str(workflow.current_basedir)).parents[1]
sys.path.append(str(ROOT / "src"))  # for a Snakemake that has no etmm installed beside it

from etmm import InputError
from etmm.comparing.methods import METHODS
from etmm.paper.data.places import Places
from etmm.paper.facts import FACE_TO_FACE
from etmm.paper.plan import needs
from etmm.paper.plan.code import digests_of_code
from etmm.paper.plan.config import CACHE, RECEIPT, read_experiment
from etmm.paper.plan.figures import by_job, figures_of
from etmm.paper.plan.inputs import Inputs
from etmm.paper.plan.spelling import with_names_as_written
from etmm.paper.plan.stamps import Stamps, listed_by
from etmm.paper.plan.studies import Studies, describing, seeds_of_draws
from etmm.paper.reference import Checks, of_draws
from etmm.report.ledger import BOOKS, check_none_is_foreign
from etmm.studies.minings import Mining
from etmm.suites.contents import tables_by_topic, tables_of_answers
from etmm.support.files import digest, read_json


@contextmanager
def refusing():
    """End a user's mistake with one message, where Snakemake would print a traceback."""
    try:
        yield
    except (InputError, OSError) as error:
        print(f"etmm: {error}", file=sys.stderr)
        sys.exit(2)


with refusing():
    GIVEN = workflow.config_settings
    config = with_names_as_written(config, GIVEN.configfiles or [], GIVEN.config_args or [])
    EXPERIMENT = read_experiment(config, ROOT, GIVEN.replace_workflow_config)
if EXPERIMENT.mirror and "mirror" in workflow.config:
    # Without its password, as Snakemake's report shows the config.
    config["mirror"] = workflow.config["mirror"] = EXPERIMENT.mirror
validate(json.loads(json.dumps(config, default=str)), "../schemas/config.schema.yaml")

RESULTS = EXPERIMENT.results
SUITES = EXPERIMENT.suites
STUDIES = Studies(SUITES)
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")

# No rule uses path variables, and a dataset named <b> must not be taken for one.
workflow.pathvars.apply = lambda path: path


def script(name):
    """The start of a command. Rules use `shell:`, because `script:` fails under paths with spaces."""
    methods = workflow.deployment_settings.deployment_method
    python = "python" if any(method.name == "CONDA" for method in methods) else sys.executable
    return no_trigger(shlex.join([python, str(ROOT / "scripts" / f"{name}.py")]))


def no_trigger(value):
    """A param whose change reruns nothing, such as a path in a checkout that may be moved.

    Snakemake keeps no record of a param that takes `output`.
    """
    return lambda wildcards, output: value


def one_of(names):
    """A wildcard constraint."""
    return "|".join(re.escape(name) for name in names) or "(?!)"


def as_json(value):
    """A param. As a plain text, its braces would be taken for wildcards."""
    return lambda wildcards: json.dumps(value)


def named(title, suite):
    """The name of a suite's own rule. A suite has these, as its datasets decide the outputs."""
    if suite is None:
        return title
    if re.fullmatch(r"\w+", suite, re.ASCII):
        return f"{title}_of_{suite}"
    return f"{title}_of_{digest(suite)}"


def asking(needs_of, resource):
    """A retry asks for more, as a file's size only hints at the work in it."""
    return lambda wildcards, attempt: getattr(needs_of(wildcards), resource) * 3 ** (attempt - 1)


def start_if(is_due):
    """An input that starts a job even if no target asks for its output.

    Snakemake's own folder is newer than any result of which it has no record.
    """
    return local(".snakemake") if is_due else ancient(local(".snakemake"))


def results(paths):
    """From paths under the results folder to those that a rule takes."""
    return [f"{RESULTS}/{path}" for path in paths]


def under(folder, paths):
    return [f"{folder}/{path}" for path in paths]


def in_report(file, figure):
    """As an output: a figure's PNG, marked for `snakemake --report` under its folder."""
    folder, *inside = Path(file).parts
    return report(
        f"{RESULTS}/{file}.png",
        caption=str(ROOT / "workflow" / "captions" / "figure.rst"),
        category=folder,
        labels={"figure": " ".join(inside).removeprefix("figures "), "shows": figure.title},
    )
