# Looks at which datasets are at hand, and holds the functions that need to know.

# When this workflow is a module with a `prefix`, Snakemake adds that to a rule's paths, but not to
# those that are read while parsing. The log of the first rule shows what it adds.
PREFIX = Path(str(rules.stamp.log)).parents[4]

PLACES = Places(EXPERIMENT.mirror, EXPERIMENT.offline, PREFIX / "resources")
INPUTS = Inputs(EXPERIMENT, PLACES, CODE)
# A {graph} is a dataset's name and a digest of its file, its reading options and the reader's code.
GRAPHS = INPUTS.graphs


def outputs(rule):
    """The patterns of a rule's output, as paths under the results folder."""
    return [Path(str(path)).relative_to(PREFIX / RESULTS).as_posix() for path in rule.output]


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


def drawn_from(figures, facts_pattern):
    """The inputs of a job that draws these figures."""
    inputs = {"stamps": [], "tables": [], "facts": []}
    for figure in figures:
        inputs["tables"] += results(figure.tables)
        if figure.suite:
            inputs["facts"] += cached(facts_pattern, INPUTS.of(figure.suite))
        if figure.tables:
            inputs["stamps"] += STAMPS.of_job("draw", figure.suite)
        else:  # it explains the method, and the miner gives it its signatures
            inputs["stamps"] += [STAMPS.path("code/draw"), kernels("mine")]
    return {name: list(dict.fromkeys(files)) for name, files in inputs.items()}


def request(estimate, resource):
    """What a job asks for. A retry asks for more, as a file's size only hints at the work in it."""

    def amount(wildcards, attempt):
        work = workload(dict(wildcards.items()), EXPERIMENT, INPUTS)
        first = getattr(estimate(work), resource)
        return first if resource == "threads" else first * 3 ** (attempt - 1)

    return amount
