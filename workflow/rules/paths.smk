# Which datasets are at hand, and the names of the files that the rules take as input.

from etmm.comparing.methods import BASELINES, METHODS
from etmm.core.settings import Settings
from etmm.datasets.places import Places
from etmm.experiment.batches import batches_of, labels_version, shaping_baselines, shaping_parts
from etmm.experiment.inputs import Inputs
from etmm.experiment.layout import ROLE_TABLES, Layout
from etmm.figures.kinds import KINDS
from etmm.report.paper import PAPER_NULLS
from etmm.report.reference import Paper
from etmm.support.files import digest, read_json

# A module's `prefix`, which Snakemake adds to a rule's paths but not to those that are read here.
PREFIX = Path(str(rules.stamp.log)).parents[3]
PAPER = [ROOT / "workflow" / name for name in ("paper.yaml", "published_distances.tsv")]
RECEIPT = f"{CACHE}/receipt.json"

PLACES = Places(EXPERIMENT.mirror, EXPERIMENT.offline, PREFIX / "resources")
INPUTS = Inputs(EXPERIMENT, PLACES, CODE)
LAYOUT = Layout(EXPERIMENT, INPUTS, Paper(*PAPER), CODE)
LAST_RECEIPT = read_json(PREFIX / RECEIPT) if (PREFIX / RECEIPT).exists() else {}
MUST_FETCH = bool(INPUTS.to_fetch or LAST_RECEIPT.get("failures"))
MEMBERS = INPUTS.by_suite
GRAPHS = {member.graph: member for suite in MEMBERS.values() for member in suite.values()}


def batches(suite, member):
    is_checked = LAYOUT.checks and suite == "proximity" and member.name in LAYOUT.checked
    return batches_of(member, SUITES[suite], LAYOUT.checks.settings if is_checked else [], CODE)


BATCHES = {
    (suite, name): batches(suite, MEMBERS[suite][name])
    for suite in SUITES
    for name in MEMBERS[suite]
}
BATCH = {name: batch for each in BATCHES.values() for name, batch in each.items()}
DESCRIBED = {suite: shaping_baselines(SUITES[suite].settings) for suite in SUITES}
DESCRIPTION = {digest([text, CODE["describe"]]): text for text in DESCRIBED.values()}
DRAWN = {suite: SUITES[suite].settings.but(nulls=PAPER_NULLS) for suite in SUITES}
PARTS = {}  # the options of `mine_days` and `mine_draws`, by the digest in a file's name


def members(suite, names=None):
    """A suite's datasets that are at hand or may arrive, or the named ones."""
    for name in set(names or []) - MEMBERS[suite].keys():
        raise WorkflowError(INPUTS.absent.get(name) or f"the suite {suite} has no dataset {name}")
    return [MEMBERS[suite][name] for name in names or MEMBERS[suite]]


def graph(member):
    return f"{CACHE}/{member.graph}/graph.npz"


def facts(members):
    return [f"{CACHE}/{member.graph}/facts.json" for member in members]


def labels(members):
    labelled = [member for member in members if member.is_labelled]
    return [f"{CACHE}/{m.graph}/labels~{labels_version(m, CODE)}.json" for m in labelled]


def nulls(suite, settings, names=None, labelled=False):
    """Every shard of the batches that hold these settings."""
    shards = EXPERIMENT.shards
    return [
        f"{CACHE}/{member.graph}/nulls/{name}/{shard}of{shards}.tsv"
        for member in members(suite, names)
        for name, batch in BATCHES[suite, member.name].items()
        if batch.holds(settings, labelled)
        for shard in range(1, shards + 1)
    ]


def descriptions(suite, names=None):
    version = digest([DESCRIBED[suite], CODE["describe"]])
    return [f"{CACHE}/{m.graph}/descriptions~{version}.tsv" for m in members(suite, names)]


def parts(kind, members, **given):
    version = digest([given, CODE[f"mine_{kind}"]])
    PARTS[version] = given
    return [f"{CACHE}/{member.graph}/{kind}~{version}.tsv" for member in members]


def days(suite):
    return parts("days", members(suite), settings=shaping_parts(SUITES[suite].settings))


def draws(suite):
    first = DRAWN[suite].synthetic_seed
    given = {
        "seeds": [*range(first, first + SUITES[suite].draws)],
        "settings": shaping_parts(DRAWN[suite]),
    }
    return parts("draws", [member for member in members(suite) if not member.file], **given)


DAYS, DRAWS = ({suite: files(suite) for suite in SUITES} for files in (days, draws))


def matrix_settings(w):
    """The method and settings of a matrix of distances, or of one cell of the grid."""
    suite = SUITES[w.suite]
    if w.table not in (METHODS if w.kind == "distances" else suite.grid):
        raise WorkflowError(f"these settings give no table {w.suite}/{w.kind}/{w.table}")
    return (w.table, suite.settings) if w.kind == "distances" else ("etm", suite.grid[w.table])


def matrix_inputs(w):
    method, settings = matrix_settings(w)
    return descriptions(w.suite) if method in BASELINES else nulls(w.suite, [settings])


def checks():
    if not LAYOUT.checks:
        raise WorkflowError("the checks need two face-to-face datasets, counted as in the paper")
    return LAYOUT.checks


def figure_inputs(w):
    figure = LAYOUT.figures[w.figure]
    if not figure.tables:  # the miner gives an explaining figure its signatures
        return {"stamps": [stamp("code/draw"), kernels("mine")], "tables": [], "facts": []}
    return {
        "stamps": stamps("draw", figure.suite),
        "tables": results(figure.tables.values()),
        "facts": facts(members(figure.suite)) if figure.suite else [],
    }


def figure_options(w):
    figure = LAYOUT.figures[w.figure]
    words = {key: getattr(figure, key) for key in ("kind", "title", "subtitle", "columns")}
    return options(**words, parts=list(figure.tables), datasets=LAYOUT.advice(figure.suite))


def in_report(png):
    """Marks a figure for `snakemake --report`."""
    return report(
        png,
        caption=str(ROOT / "workflow" / "captions" / "figure.rst"),
        category=lambda w: Path(w.figure).parts[0],
        labels=lambda w: {"figure": " ".join(Path(w.figure).parts[1:]).removeprefix("figures ")},
    )


def caption(w):
    kind = KINDS[LAYOUT.figures[w.figure].kind]
    return f"**{kind.title}.** {kind.caption}"


def kernels(script):
    return ancient(f"{CACHE}/kernels/{script}~{CODE[script]}.done")


def own_file(source):
    """It counts by its checksum, not by its time. A brace would be taken for a wildcard."""
    is_own = source and not source.is_published and "{" not in source.found
    return [ancient(local(source.found))] if is_own else []


def receipt(source, made):
    """A new receipt redoes only what a failed download, or one of unknown content, has `made`."""
    if not (source and source.is_published):
        return []
    is_sound = (PREFIX / made).exists() and "reason" not in read_json(PREFIX / made)
    return ancient(RECEIPT) if is_sound and source.version[-1] else RECEIPT


def file_options(member, source, reading):
    paths, sha256 = (source.paths, source.sha256) if source else ([], None)
    return options(dataset=member.name, file=tuple(paths), sha256=sha256 or "", reading=reading)


def stamp(subject):
    return f"{RESULTS}/{STATE}/stamps/{subject}/{LAYOUT.digests[subject]}.stamp"


def stamps(script, suite=None):
    return [stamp(f"code/{script}"), stamp(f"suites/{suite}" if suite else "run")]


def records(is_due):
    """Snakemake's folder is newer than any result of which it has no record. As an input, it
    starts a job that is due when nothing else would: one whose output no target asks for."""
    return local(".snakemake") if is_due else ancient(local(".snakemake"))


def stamp_inputs(subject):
    of_suites = [stamp(f"suites/{suite}") for suite in SUITES if subject == "run"]
    return [records(not (PREFIX / stamp(subject)).exists()), *of_suites]


def results(paths):
    return [f"{RESULTS}/{path}" for path in paths]


def to_parse(w):
    return needs.to_parse(GRAPHS[w.graph].rows)


def to_mine(w):
    tasks = map(Settings.from_text, BATCH[w.batch].tasks + BATCH[w.batch].labelled)
    return needs.to_mine(GRAPHS[w.graph].rows, list(tasks), int(w.shards))


def to_describe(w):
    dataset = GRAPHS[w.graph].dataset
    return needs.to_describe(GRAPHS[w.graph].rows, dataset.credit()["paper"].get("nodes"))


def to_mine_parts(w):
    given = PARTS[w.version]
    tasks = [Settings.from_text(given["settings"])] * len(given.get("seeds", [0]))
    return needs.to_mine(GRAPHS[w.graph].rows, tasks, 1)


def to_explore(w):
    (member,), settings = members(w.suite), SUITES[w.suite].settings
    return needs.to_mine(3 * member.rows, [settings.but(nulls=1000)], 1)  # ten gaps or so


def to_profile(w):
    gallery, (member,) = SUITES[w.suite].gallery, members(w.suite, [w.dataset])
    return needs.to_count(3 * member.rows, gallery.order, gallery.egos)  # its table is text


wildcard_constraints:
    suite=one_of(SUITES),
    dataset="[^/]+",
    graph=one_of(GRAPHS),
