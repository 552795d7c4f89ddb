# Reads the config, and holds the functions that the rules use: Snakemake's linter allows none in a
# file of rules. They only return values, and parsing the rules writes nothing.

import json
import platform
import re
import shlex
import sys
from collections import namedtuple
from pathlib import Path

from snakemake.utils import validate

ROOT = Path(str(workflow.current_basedir)).parents[1]
sys.path.append(str(ROOT / "src"))  # for a Snakemake that has no etmm installed beside it

from etmm import InputError
from etmm.comparing.methods import METHODS, ON_COUNTS, ON_MOTIFS
from etmm.core.settings import COUNTING, Settings
from etmm.datasets.places import Places
from etmm.experiment import cache, needs
from etmm.experiment.code import LIBRARIES, digest_of_code, version_of
from etmm.experiment.config import CACHE, RECEIPT, STATE, read_experiment
from etmm.experiment.inputs import Inputs
from etmm.experiment.ledger import suite_of
from etmm.experiment.spelling import with_names_as_written
from etmm.report.contents import plan_figures
from etmm.report.paper import FACE_TO_FACE, SEEDS
from etmm.report.reference import Paper, at_gap60
from etmm.support.files import digest, read_json, read_yaml

try:
    GIVEN = workflow.config_settings
    config = with_names_as_written(config, GIVEN.configfiles or [], GIVEN.config_args or [])
    EXPERIMENT = read_experiment(config, ROOT, GIVEN.replace_workflow_config)
except (InputError, OSError) as error:
    print(f"etmm: {error}", file=sys.stderr)
    sys.exit(2)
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

# No rule uses path variables, and a dataset named <b> must not be taken for one.
workflow.pathvars.apply = lambda path: path


# ---- Commands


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


def request(estimate, resource):
    """What a job asks for. A retry asks for more, as a file's size only hints at the work in it."""

    def amount(wildcards, attempt):
        first = getattr(estimate(workload(wildcards)), resource)
        return first if resource == "threads" else first * 3 ** (attempt - 1)

    return amount


def workload(wildcards):
    if wildcards.get("graph"):
        member = GRAPHS[wildcards.graph]
        settings = Settings.from_text(wildcards.get("settings", ""))
    elif wildcards.get("dataset"):  # its roles
        member = member_of(wildcards.suite, wildcards.dataset)
        settings = SUITES[wildcards.suite].gallery
    else:  # a suite of one or two files
        member = max(members(wildcards.suite), key=lambda member: member.rows)
        settings = SUITES[wildcards.suite].settings
    shards, repeats = int(wildcards.get("shards", 1)), int(wildcards.get("repeats", 1))
    nodes = member.dataset.size_in_paper.get("nodes")
    return needs.Workload(member.rows, nodes, settings, shards, repeats)


# ---- Datasets


def member_of(suite, dataset):
    if dataset not in MEMBERS[suite]:
        reason = INPUTS.absent.get(dataset, f"the suite {suite} has no dataset {dataset}")
        raise WorkflowError(reason)
    return MEMBERS[suite][dataset]


def members(suite, datasets=None):
    """A suite's datasets that are at hand or may arrive, or the named ones."""
    return [member_of(suite, dataset) for dataset in datasets or MEMBERS[suite]]


def dataset_of_graph(wildcards):
    return GRAPHS[wildcards.graph].name


def receipt_for(source, made):
    """The receipt as an input of the job that turns a published file into the file `made`.

    A new receipt redoes the job only if it passed on a failure, or if the file has no checksum.
    """
    if source is None or not source.is_published:
        return []
    is_sound = (PREFIX / made).exists() and "reason" not in read_json(PREFIX / made)
    return ancient(RECEIPT) if is_sound and source.checksum else RECEIPT


# ---- Files in the cache


def kernels(rule):
    return ancient(f"{CACHE}/kernels/{rule}~{CODE[rule]}.done")


def cached(pattern, members, **wildcards):
    """The files of one rule's output, for each of these datasets."""
    return expand(pattern, graph=[member.graph for member in members], **wildcards)


def labels(members):
    labelled = [member for member in members if member.is_labelled]
    return [LABELS.format(graph=member.graph, labels=member.labels_version) for member in labelled]


def nulls(suite, wanted, datasets=None):
    """Every shard of a suite's null statistics under each of the `wanted` settings."""
    spelt = dict.fromkeys(cache.spell_nulls(settings, SUITES[suite].mined) for settings in wanted)
    return cached(NULLS, members(suite, datasets), settings=list(spelt), **EVERY_SHARD)


def labelled_nulls(suite, dataset):
    member, settings = member_of(suite, dataset), cache.spell_nulls(SUITES[suite].gallery)
    return cached(
        LABELLED_NULLS, [member], labels=member.labels_version, settings=settings, **EVERY_SHARD
    )


def counts(suite):
    return cached(COUNTS, members(suite), settings=SUITES[suite].settings.as_text(*COUNTING))


def descriptions(suite, datasets=None):
    settings = cache.spell_descriptions(SUITES[suite].settings)
    return cached(DESCRIPTIONS, members(suite, datasets), settings=settings)


# ---- Results


def results(paths):
    """From paths under the results folder to those that a rule takes."""
    return [f"{RESULTS}/{path}" for path in paths]


def outputs(rule):
    """The reverse, for the patterns of a rule's output."""
    return [Path(str(path)).relative_to(PREFIX / RESULTS).as_posix() for path in rule.output]


def suite_as_json(wildcards):
    return json.dumps(SUITES[wildcards.suite].record())


Comparison = namedtuple("Comparison", ["method", "settings"])


def comparison(matrix):
    """For the wildcards of a matrix: one method's distances, or one point of the grid."""
    suite = SUITES[matrix.suite]
    if matrix.folder == "distances" and matrix.table in METHODS:
        return Comparison(matrix.table, suite.settings)
    if matrix.folder == "sensitivity" and matrix.table in suite.grid:
        return Comparison("etm", suite.grid[matrix.table])
    raise WorkflowError(f"these settings give no table {matrix.suite}/{matrix.folder}/{matrix.table}")


def what_is_compared(matrix):
    method, settings = comparison(matrix)
    if method in ON_MOTIFS:
        return nulls(matrix.suite, [settings])
    if method in ON_COUNTS:
        return counts(matrix.suite)
    return descriptions(matrix.suite)


def needed(check):
    """A check's settings, which are None if this run cannot make it."""
    if check is None:
        raise WorkflowError("the checks need two face-to-face datasets, counted as in the paper")
    return check


def figure_inputs(wildcards):
    figure = FIGURES[wildcards.figure]
    if not figure.tables:  # it explains the method, and the miner gives it its signatures
        return {"stamps": [stamp("code/draw"), kernels("mine")], "tables": [], "facts": []}
    return {
        "stamps": stamps("draw")({"suite": figure.suite}),
        "tables": results(figure.tables),
        "facts": cached(FACTS, members(figure.suite)) if figure.suite else [],
    }


def figure_options(wildcards):
    """What a figure's heading needs, and what it says if its datasets are missing."""
    figure = FIGURES[wildcards.figure]
    suites, advice, in_seconds = [], {}, False
    if figure.suite:
        suites = [figure.suite]
        advice = INPUTS.advice(SUITES[figure.suite].by_kind)
        in_seconds = EXPERIMENT.is_in_seconds(figure.suite)
    elif figure.tables:
        suites = list(SUITES)
    return [
        f"--drawer={figure.drawer}",
        f"--title={figure.title}",
        f"--suites={json.dumps({suite: SUITES[suite].record() for suite in suites})}",
        f"--advice={json.dumps(advice)}",
        f"--in_seconds={json.dumps(in_seconds)}",
    ]


def figure_caption(wildcards):
    figure = FIGURES[wildcards.figure]
    title, _, _ = figure.title.partition(": ")  # the rest is a user's text, which is no markup
    return f"**{title}.** {figure.caption}"


def in_report(png):
    """Marks a figure for `snakemake --report`, under its folder."""

    def category(wildcards):
        return Path(wildcards.figure).parts[0]

    def label(wildcards):
        return {"figure": " ".join(Path(wildcards.figure).parts[1:]).removeprefix("figures ")}

    caption = str(ROOT / "workflow" / "captions" / "figure.rst")
    return report(png, caption=caption, category=category, labels=label)


# ---- Stamps, which stamps.smk explains


def stamp(subject):
    return f"{RESULTS}/{STATE}/stamps/{subject}/{DIGESTS[subject]}.stamp"


def stamps(script):
    """As a rule's input: the stamps of its script, and of its suite or else of the whole run."""

    def of_job(wildcards):
        suite = wildcards.get("suite")
        return [stamp(f"code/{script}"), stamp(f"suites/{suite}" if suite else "run")]

    return of_job


def start_if(is_due):
    """An input that starts a job even if no target asks for its output.

    Snakemake's own folder is newer than any result of which it has no record.
    """
    return local(".snakemake") if is_due else ancient(local(".snakemake"))


def results_of(suite):
    """Those in a suite's folder, or for None, those of the run as a whole."""
    return [path for path in EVERYTHING if suite_of(path) == suite]


def digest_of_suite(suite):
    """Covers all that shapes a suite's results, but for the scripts that write them."""
    cached_code = ["count", "mine", "describe", "mine_days", "mine_draws"]
    return digest(
        {
            "settings": SUITES[suite].record(),
            "data": [(member.graph, member.labels_version) for member in members(suite)],
            "code": [CODE[script] for script in cached_code],
            "advice": INPUTS.advice(SUITES[suite].datasets),
            "results": results_of(suite),
            "figures": [figure for figure in FIGURES.values() if figure.suite == suite],
        }
    )


def digest_of_run():
    packages = ["etmm", "snakemake", *LIBRARIES]
    return digest(
        {
            "suites": [digest_of_suite(suite) for suite in SUITES],
            "datasets": [INPUTS.absent, INPUTS.unlabelled, EXPERIMENT.credits()],
            "paper": [PAPER.published, [suite.record() for suite in PAPER.suites.values()]],
            "code": CODE["mine_seeds"],
            "versions": [platform.python_version(), *map(version_of, packages)],
            "results": results_of(None),
            "figures": FIGURES,
        }
    )
