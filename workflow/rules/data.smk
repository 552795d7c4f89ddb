# Turns files and generators into graphs.

GRAPH = f"{CACHE}/{{graph}}/graph.npz"
FACTS = f"{CACHE}/{{graph}}/facts.json"
LABELS = f"{CACHE}/{{graph}}/labels~{{labels}}.json"

# A download may fail, and the run should go on without it. So `fetch` does not have the downloads as
# its output, but a *receipt* that lists the failures. Later jobs pass a failure on in empty files,
# and the next run tries again. The whole graph of jobs is thus known before the first one runs.
LAST_RECEIPT = read_json(PREFIX / RECEIPT) if (PREFIX / RECEIPT).exists() else {}
MUST_FETCH = bool(INPUTS.to_fetch or LAST_RECEIPT.get("failures"))
ATTEMPT = LAST_RECEIPT.get("attempt", 0) + (1 if MUST_FETCH else 0)


wildcard_constraints:
    suite=one_of(SUITES),
    graph=one_of(GRAPHS),
    dataset="[^/]+",
    settings="[^/]+",
    mining="[^/]+",
    labels="[^/]+",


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
    """Read a dataset's file into a graph.

    The file is no input, as it counts by its checksum and not by its time.
    """
    input:
        receipt=lambda wildcards: receipt_for(
            GRAPHS[wildcards.graph].file, FACTS.format(**wildcards)
        ),
    output:
        graph=GRAPH,
        facts=FACTS,
    log:
        "logs/etmm/parse/{graph}.log",
    benchmark:
        "logs/etmm/parse/{graph}.benchmark.tsv"
    wildcard_constraints:
        graph=one_of(graph for graph in GRAPHS if GRAPHS[graph].file),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_parse, "mem_mb"),
        runtime=request(needs.to_parse, "runtime"),
    params:
        script=script("parse"),
        dataset=dataset_of_graph,
        file=lambda wildcards: json.dumps(GRAPHS[wildcards.graph].file.to_find()),
        reading=lambda wildcards: json.dumps(GRAPHS[wildcards.graph].dataset.reading()),
    shell:
        "{params.script} --dataset={params.dataset:q} --file {params.file:q}"
        " --reading {params.reading:q} --receipt {input.receipt:q}"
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
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("generate"),
        dataset=dataset_of_graph,
        generator=lambda wildcards: json.dumps(GRAPHS[wildcards.graph].dataset.generator),
        settings=lambda wildcards: GRAPHS[wildcards.graph].generating,
    shell:
        "{params.script} --dataset={params.dataset:q} --generator {params.generator:q}"
        " --settings={params.settings:q}"
        " --graph {output.graph:q} --facts {output.facts:q} > {log:q} 2>&1"


rule label:
    """Give each node its label, from a file or from the event file's columns."""
    input:
        graph=GRAPH,
        receipt=lambda wildcards: receipt_for(
            GRAPHS[wildcards.graph].labels, LABELS.format(**wildcards)
        ),
    output:
        LABELS,
    log:
        "logs/etmm/label/{graph}~{labels}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("label"),
        dataset=dataset_of_graph,
        file=lambda wildcards: json.dumps(GRAPHS[wildcards.graph].labels_to_find()),
        reading=lambda wildcards: json.dumps(GRAPHS[wildcards.graph].dataset.label_reading()),
    shell:
        "{params.script} --dataset={params.dataset:q} --file {params.file:q}"
        " --reading {params.reading:q} --receipt {input.receipt:q} --graph {input.graph:q}"
        " --labels {output:q} > {log:q} 2>&1"


rule list_datasets:
    """List each dataset's status and size, and the notes from reading it."""
    input:
        stamps("list_datasets"),
        facts=cached(FACTS, INPUTS.members),
        labels=cached(LABELS, labelled(INPUTS.members)),
    output:
        datasets=f"{RESULTS}/datasets.tsv",
        notes=f"{RESULTS}/notes.tsv",
    log:
        "logs/etmm/list_datasets.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("list_datasets"),
        names=lambda wildcards: json.dumps(list(EXPERIMENT.datasets)),
        directed=lambda wildcards: json.dumps(EXPERIMENT.counted_with_direction()),
        absent=lambda wildcards: json.dumps(INPUTS.absent),
        unlabelled=lambda wildcards: json.dumps(INPUTS.unlabelled),
    shell:
        "{params.script} --names {params.names:q} --directed {params.directed:q}"
        " --absent {params.absent:q}"
        " --unlabelled {params.unlabelled:q} --facts {input.facts:q} --labels {input.labels:q}"
        " --datasets {output.datasets:q} --notes {output.notes:q} > {log:q} 2>&1"


rule require_data:
    """Fail if a dataset is missing. Only a run with `require_data` asks for it."""
    input:
        datasets=f"{RESULTS}/datasets.tsv",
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
        names=lambda wildcards: json.dumps(EXPERIMENT.required),
    shell:
        "{params.script} --names {params.names:q} --datasets {input.datasets:q}"
        " --done {output:q} > {log:q} 2>&1"


FROM_DATA = outputs(rules.list_datasets)
if EXPERIMENT.required:
    FROM_DATA += outputs(rules.require_data)
