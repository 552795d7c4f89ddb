# Turns files and generators into graphs.

# A download may fail, and the run should go on without it. So `fetch` does not have the downloads as
# its output, but a *receipt* that lists the failures. Later jobs pass a failure on in empty files,
# and the next run tries again. The whole graph of jobs is thus known before the first one runs.
LAST_RECEIPT = read_json(PREFIX / RECEIPT) if (PREFIX / RECEIPT).exists() else {}
MUST_FETCH = bool(INPUTS.to_fetch or LAST_RECEIPT.get("failures"))
ATTEMPT = LAST_RECEIPT.get("attempt", 0) + (1 if MUST_FETCH else 0)


wildcard_constraints:
    suite=one_of(SUITES),
    graph=one_of(GRAPHS),
    study=one_of(STUDIES.by_name),


rule fetch:
    """Download or copy the publishers' files into resources/. One that fails is noted, not fatal."""
    input:
        start_if(MUST_FETCH),
    output:
        RECEIPT,
    log:
        "logs/etmm/fetch.log",
    localrule: True  # compute nodes often have no network
    conda:
        ENVIRONMENT
    params:
        script=script("fetch"),
        attempt=ATTEMPT,  # a new value reruns the job
        files=no_trigger(json.dumps(list(INPUTS.to_fetch))),
        registries=no_trigger(json.dumps(EXPERIMENT.registries)),
        mirror=no_trigger(PLACES.mirror or ""),
        offline=no_trigger(json.dumps(PLACES.offline)),
        resources=no_trigger(str(PLACES.resources)),
    shell:
        "{params.script} --files {params.files:q} --registries {params.registries:q}"
        " --mirror={params.mirror:q} --offline {params.offline} --resources {params.resources:q}"
        " --attempt {params.attempt} --receipt {output:q} > {log:q} 2>&1"


rule parse:
    """Read a dataset's files into a graph. They are no input, as they count by their checksums."""
    input:
        receipt=receipt_for,
    output:
        graph=GRAPH,
        facts=FACTS,
    log:
        "logs/etmm/parse/{graph}.log",
    benchmark:
        "logs/etmm/parse/{graph}.benchmark.tsv"
    wildcard_constraints:
        graph=one_of(graph for graph in GRAPHS if GRAPHS[graph].file),
    priority: 3
    conda:
        ENVIRONMENT
    resources:
        mem_mb=asking(needs_to_parse, "mem_mb"),
        runtime=asking(needs_to_parse, "runtime"),
    params:
        script=script("parse"),
        recipe=lambda wildcards: json.dumps(GRAPHS[wildcards.graph].recipe()),
    shell:
        "{params.script} --recipe {params.recipe:q} --receipt {input.receipt:q}"
        " --graph {output.graph:q} --facts {output.facts:q} > {log:q} 2>&1"


rule generate:
    """Draw a random graph, and swap its edges from snapshot to snapshot."""
    output:
        graph=GRAPH,
        facts=FACTS,
    log:
        "logs/etmm/generate/{graph}.log",
    wildcard_constraints:
        graph=one_of(graph for graph in GRAPHS if not GRAPHS[graph].file),
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("generate"),
        recipe=lambda wildcards: json.dumps(GRAPHS[wildcards.graph].recipe()),
    shell:
        "{params.script} --recipe {params.recipe:q}"
        " --graph {output.graph:q} --facts {output.facts:q} > {log:q} 2>&1"


OVERVIEW = ["datasets.tsv", "notes.tsv", "provenance.yaml"]


rule list_datasets:
    """List each dataset's status, size and notes, and what else the run is made of."""
    input:
        STAMPS.of(None),
        facts=expand(FACTS, graph=list(GRAPHS)),
    output:
        results(OVERVIEW),
    log:
        "logs/etmm/list_datasets.log",
    priority: 3  # so that a gap that does not suit the data stops the run early
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("list_datasets"),
        suites=as_json({name: suite.record() for name, suite in SUITES.items()}),
        readings=as_json(EXPERIMENT.readings()),
        absent=as_json(INPUTS.absent),
        unlabelled=as_json(INPUTS.unlabelled),
        results=folder_of(),
    shell:
        "{params.script} --suites {params.suites:q} --readings {params.readings:q}"
        " --absent {params.absent:q} --unlabelled {params.unlabelled:q}"
        " --facts {input.facts:q} --results={params.results:q} > {log:q} 2>&1"


rule require_data:
    """Fail if a dataset is missing. Only a run with `require_data` asks for it."""
    input:
        f"{RESULTS}/datasets.tsv",
    output:
        f"{RESULTS}/{BOOKS}/complete",
    log:
        "logs/etmm/require_data.log",
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("require_data"),
    shell:
        "{params.script} --datasets {input:q} --done {output:q} > {log:q} 2>&1"
