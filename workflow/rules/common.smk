# Reads the config, and holds the functions that need Snakemake: its linter allows none in a file of
# rules. All else is in src/etmm/experiment/. Parsing the rules writes nothing.

import json
import re
import shlex
import sys
from contextlib import contextmanager
from pathlib import Path

from snakemake.utils import validate

ROOT = Path(str(workflow.current_basedir)).parents[1]
sys.path.append(str(ROOT / "src"))  # for a Snakemake that has no etmm installed beside it

from etmm import InputError
from etmm.comparing.methods import METHODS
from etmm.datasets.places import Places
from etmm.experiment import needs
from etmm.experiment.cache import Mining, describing_as_text
from etmm.experiment.cache_files import MinedFiles, cached, comparison, labelled
from etmm.experiment.code import digest_of_code
from etmm.experiment.config import CACHE, RECEIPT, BOOKS, read_experiment
from etmm.experiment.drawing import commissions
from etmm.experiment.inputs import Inputs
from etmm.experiment.ledger import check_none_is_foreign
from etmm.experiment.spelling import with_names_as_written
from etmm.experiment.stamps import Stamps
from etmm.experiment.workloads import workload
from etmm.report.contents import plan_figures
from etmm.report.paper import FACE_TO_FACE, SEEDS
from etmm.report.reference import Paper, at_gap60, needed
from etmm.support.files import read_json, read_yaml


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
PAPER = Paper(ROOT / "workflow")
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
# For each script, a digest of all the code that it runs.
CODE = {path.stem: digest_of_code(path) for path in (ROOT / "scripts").glob("[a-z]*.py")}
STAMPS = Stamps(EXPERIMENT, CODE)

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


def suite_as_json(wildcards):
    return json.dumps(SUITES[wildcards.suite].record())


def compared(wildcards):
    """The method and the settings of a matrix."""
    return comparison(SUITES[wildcards.suite], wildcards.folder, wildcards.table)


def kernels(rule):
    """As an input: the mark that a rule's kernels are compiled."""
    return ancient(f"{CACHE}/kernels/{rule}~{CODE[rule]}.done")


def stamps(script):
    """As an input: the stamps of a rule's script, and of its suite or else of the whole run."""
    return lambda wildcards: STAMPS.of_job(script, wildcards.get("suite"))


def start_if(is_due):
    """An input that starts a job even if no target asks for its output.

    Snakemake's own folder is newer than any result of which it has no record.
    """
    return local(".snakemake") if is_due else ancient(local(".snakemake"))


def results(paths):
    """From paths under the results folder to those that a rule takes."""
    return [f"{RESULTS}/{path}" for path in paths]


def in_report(figure):
    """As an output: a figure's PNG, marked for `snakemake --report` under its folder."""

    def folders(wildcards):
        return Path(figure.format(**wildcards)).parts

    def label(wildcards):
        return {"figure": " ".join(folders(wildcards)[1:]).removeprefix("figures ")}

    return report(
        f"{RESULTS}/{figure}.png",
        caption=str(ROOT / "workflow" / "captions" / "figure.rst"),
        category=lambda wildcards: folders(wildcards)[0],
        labels=label,
    )
