# Turns files and generators into graphs.


rule fetch:
    """Download or copy the publishers' files into resources/. One that fails is noted, not fatal."""
    input:
        records(MUST_FETCH),
    output:
        RECEIPT,
    log:
        "logs/fetch.log",
    localrule: True  # compute nodes often have no network
    conda:
        ENVIRONMENT
    params:
        script=script("fetch"),
        attempt=LAST_RECEIPT.get("attempt", 0) + MUST_FETCH,  # a new value reruns the job
        sources=lambda w, output: options(
            files=list(INPUTS.to_fetch),
            registries=tuple(EXPERIMENT.registries),
            mirror=PLACES.mirror or "",
            offline=PLACES.offline,
            resources=str(PLACES.resources),
        ),
    shell:
        "{params.script} {params.sources} --attempt {params.attempt} --receipt {output:q}"
        " > {log:q} 2>&1"


rule parse:
    """Read a dataset's file into a graph."""
    input:
        file=lambda w: own_file(GRAPHS[w.graph].file),
        receipt=lambda w: receipt(GRAPHS[w.graph].file, *facts([GRAPHS[w.graph]])),
    output:
        graph=f"{CACHE}/{{graph}}/graph.npz",
        facts=f"{CACHE}/{{graph}}/facts.json",
    log:
        "logs/parse/{graph}.log",
    benchmark:
        "logs/parse/{graph}.benchmark.tsv"
    wildcard_constraints:
        graph=one_of(name for name in GRAPHS if GRAPHS[name].file),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=need(to_parse, "mem_mb"),
        runtime=need(to_parse, "runtime"),
    params:
        script=script("parse"),
        options=lambda w: file_options(m := GRAPHS[w.graph], m.file, m.dataset.reading()),
    shell:
        "{params.script} {params.options} --receipt {input.receipt:q} --graph {output.graph:q}"
        " --facts {output.facts:q} > {log:q} 2>&1"


rule generate:
    """Draw a random graph, and swap its edges from snapshot to snapshot."""
    output:
        graph=f"{CACHE}/{{graph}}/graph.npz",
        facts=f"{CACHE}/{{graph}}/facts.json",
    log:
        "logs/generate/{graph}.log",
    wildcard_constraints:
        graph=one_of(name for name in GRAPHS if not GRAPHS[name].file),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("generate"),
        options=lambda w: options(
            dataset=(m := GRAPHS[w.graph]).name, generator=m.dataset.generator, seed=m.seed
        ),
    shell:
        "{params.script} {params.options} --graph {output.graph:q} --facts {output.facts:q}"
        " > {log:q} 2>&1"


rule label:
    """Give each node its label, from a file or from the event file's columns."""
    input:
        graph=lambda w: graph(GRAPHS[w.graph]),
        file=lambda w: own_file(GRAPHS[w.graph].labels),
        receipt=lambda w: receipt(GRAPHS[w.graph].labels, *labels([GRAPHS[w.graph]])),
    output:
        f"{CACHE}/{{graph}}/labels~{{version}}.json",
    log:
        "logs/label/{graph}~{version}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("label"),
        options=lambda w: file_options(m := GRAPHS[w.graph], m.labels, m.dataset.label_reading()),
    shell:
        "{params.script} {params.options} --receipt {input.receipt:q} --graph {input.graph:q}"
        " --labels {output:q} > {log:q} 2>&1"


rule list_datasets:
    """List each dataset's status and size, and the notes from reading it."""
    input:
        stamps("list_datasets"),
        facts=facts(INPUTS.members),
        labels=labels(INPUTS.members),
    output:
        datasets=f"{RESULTS}/datasets.tsv",
        notes=f"{RESULTS}/notes.tsv",
    log:
        "logs/list_datasets.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("list_datasets"),
        options=lambda w: options(
            names=list(EXPERIMENT.datasets), absent=INPUTS.absent, unlabelled=INPUTS.unlabelled
        ),
    shell:
        "{params.script} {params.options} --facts {input.facts:q} --labels {input.labels:q}"
        " --datasets {output.datasets:q} --notes {output.notes:q} > {log:q} 2>&1"


rule require_data:
    """Fail if a dataset is missing. Only a run with `require_data` asks for it."""
    input:
        datasets=f"{RESULTS}/datasets.tsv",
    output:
        f"{RESULTS}/{STATE}/complete",
    log:
        "logs/require_data.log",
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("require_data"),
        options=lambda w: options(names=EXPERIMENT.required),
    shell:
        "{params.script} {params.options} --datasets {input.datasets:q} --done {output:q}"
        " > {log:q} 2>&1"
