# Looks at which datasets are at hand, and holds the functions that need to know.

# When this workflow is a module with a `prefix`, Snakemake adds that to a rule's paths, but not to
# those that are read while parsing. The log of the first rule shows what it adds.
PREFIX = Path(str(rules.stamp.log)).parents[4]

CODE = digests_of_code(ROOT)
PLACES = Places(EXPERIMENT.mirror, EXPERIMENT.offline, PREFIX / "resources")
INPUTS = Inputs(EXPERIMENT, PLACES, CODE.mining)
STAMPS = Stamps(EXPERIMENT, INPUTS, CODE)
# A {graph} is a dataset's name and a digest of its files, its reading options and the code.
GRAPHS = INPUTS.graphs

# The cache. A {version} is a digest of a suite's graphs, and of the settings that shape the file.
GRAPH = f"{CACHE}/{{graph}}/graph.npz"
FACTS = f"{CACHE}/{{graph}}/facts.json"
MINED = f"{CACHE}/{{graph}}/{{study}}/{{shard}}of{{shards}}.json"
DESCRIBED = f"{CACHE}/suites/{{suite}}/descriptions~{{version}}.json"
DAYS = f"{CACHE}/suites/{{suite}}/days~{{version}}.json"
DRAWS = f"{CACHE}/suites/{{suite}}/draws~{{version}}.json"


def cached(pattern, suite, datasets=None):
    """The graph or the facts of each of a suite's datasets, or of the named."""
    return expand(pattern, graph=INPUTS.graphs_of(suite, datasets))


def mined(suite, topics, datasets=None):
    """Every shard of these studies, for each of a suite's datasets or for the named."""
    return expand(
        MINED,
        graph=INPUTS.graphs_of(suite, datasets),
        study=STUDIES.names(suite, *topics),
        shard=range(1, EXPERIMENT.shards + 1),
        shards=EXPERIMENT.shards,
    )


def described(suite):
    version = digest([INPUTS.graphs_of(suite), describing(SUITES[suite].settings)])
    return DESCRIBED.format(suite=suite, version=version)


def days_of(suite):
    settings = SUITES[suite].settings
    shaping = [INPUTS.graphs_of(suite), Mining.serving(settings).as_text(), describing(settings)]
    return DAYS.format(suite=suite, version=digest(shaping))


def draws_of(suite):
    settings = of_draws(SUITES[suite])
    shaping = [INPUTS.graphs_of(suite), Mining.serving(settings).as_text(), describing(settings)]
    return DRAWS.format(suite=suite, version=digest([shaping, SUITES[suite].draws]))


def folder_of(suite=""):
    """As a param: the folder of a suite's results, or that of all."""
    return no_trigger(str(PREFIX / RESULTS / suite))


def receipt_for(wildcards):
    """The receipt as an input of the job that reads a published file.

    A new receipt redoes the job only if it passed on a failure, or if a file has no checksum.
    """
    downloads, facts = GRAPHS[wildcards.graph].downloads, PREFIX / FACTS.format(**wildcards)
    if not downloads:
        return []
    if not facts.exists() or read_json(facts)["reason"] or read_json(facts)["lacks_labels"]:
        return RECEIPT
    return ancient(RECEIPT) if all(source.checksum for source in downloads) else RECEIPT


def needs_to_parse(wildcards):
    return needs.to_parse(GRAPHS[wildcards.graph].rows)


def needs_to_mine(wildcards):
    settings = [mining.settings for mining in STUDIES.by_name[wildcards.study].minings]
    return needs.to_mine(GRAPHS[wildcards.graph].rows, settings, EXPERIMENT.shards)


def needs_of_suite(wildcards, suite=None):
    """Of a job that takes a suite's datasets in turn."""
    suite = suite or wildcards.suite
    rows = [member.rows for member in INPUTS.by_suite[suite].values()]
    return needs.to_examine(rows, SUITES[suite].settings)
