# Checks the config, and spells the rules' commands. Parsing only reads.

import json
import re
import shlex
import sys
from pathlib import Path

from snakemake.utils import validate

ROOT = Path(str(workflow.current_basedir)).parents[1]
sys.path.append(str(ROOT / "src"))  # for a Snakemake that has no etmm installed beside it

from etmm import InputError
from etmm.experiment import needs
from etmm.experiment.code import digest_of_code
from etmm.experiment.config import CACHE, STATE, read_experiment

try:
    EXPERIMENT = read_experiment(config, ROOT, workflow.config_settings.replace_workflow_config)
except (InputError, OSError) as error:
    print(f"etmm: {error}", file=sys.stderr)
    sys.exit(2)
validate(json.loads(json.dumps(config, default=str)), "../schemas/config.schema.yaml")

RESULTS, SUITES = EXPERIMENT.results, EXPERIMENT.suites
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
CODE = {path.stem: digest_of_code(path) for path in (ROOT / "scripts").glob("[a-z]*.py")}
# No rule uses path variables, and a dataset named <b> must not be taken for one.
workflow.pathvars.apply = lambda path: path


def script(name):
    """For `shell:`, because `script:` fails under paths with spaces."""
    methods = workflow.deployment_settings.deployment_method
    python = "python" if any(method.name == "CONDA" for method in methods) else sys.executable
    # A param that takes `output` is no rerun trigger, so a moved checkout reruns nothing.
    return lambda wildcards, output: shlex.join([python, str(ROOT / "scripts" / f"{name}.py")])


def options(**named):
    """Named arguments for a script: a tuple is several words, and what is not text is JSON."""
    words = []
    for name, value in named.items():
        if isinstance(value, tuple):
            words += [f"--{name}", *value]
        else:
            words.append(f"--{name}={value if isinstance(value, str) else json.dumps(value)}")
    return shlex.join(words)


def one_of(names):
    """A wildcard constraint."""
    return "|".join(map(re.escape, names)) or "(?!)"


def need(estimate, resource):
    """A retry asks for more, as a file's size only hints at the work in it."""
    growth = 1 if resource == "threads" else 3
    return lambda wildcards, attempt: getattr(estimate(wildcards), resource) * growth ** (
        attempt - 1
    )
