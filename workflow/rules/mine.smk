# Does the costly work on each graph. A file's name holds a digest of its data, settings and code,
# so suites share it, and going back to earlier settings finds it again.


rule compile_kernels:
    """Compile once what the jobs of `mine` or `describe` would each compile."""
    output:
        f"{CACHE}/kernels/{{user}}~{{version}}.done",
    log:
        "logs/compile_kernels/{user}~{version}.log",
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("compile_kernels"),
    shell:
        "{params.script} --rule {wildcards.user} --done {output:q} > {log:q} 2>&1"


rule mine:
    """Count a graph's signatures in the data, and in one shard of the shuffles of its snapshots."""
    input:
        kernels("mine"),
        graph=f"{CACHE}/{{graph}}/graph.npz",
        labels=lambda w: labels([GRAPHS[w.graph]]) if BATCH[w.batch].labelled else [],
    output:
        f"{CACHE}/{{graph}}/nulls/{{batch}}/{{shard}}of{{shards}}.tsv",
    log:
        "logs/mine/{graph}/{batch}/{shard}of{shards}.log",
    benchmark:
        "logs/mine/{graph}/{batch}/{shard}of{shards}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: need(to_mine, "threads")
    resources:
        mem_mb=need(to_mine, "mem_mb"),
        runtime=need(to_mine, "runtime"),
    params:
        script=script("mine"),
        options=lambda w: options(dataset=GRAPHS[w.graph].name, **BATCH[w.batch]._asdict()),
    shell:
        "{params.script} {params.options} --graph {input.graph:q} --labels {input.labels:q}"
        " --shard {wildcards.shard} --shards {wildcards.shards} --threads {threads}"
        " --nulls {output:q} > {log:q} 2>&1"


rule describe:
    """Describe a graph for each baseline: NetSimile, the Laplacian and temporal motifs."""
    input:
        kernels("describe"),
        graph=f"{CACHE}/{{graph}}/graph.npz",
    output:
        f"{CACHE}/{{graph}}/descriptions~{{version}}.tsv",
    log:
        "logs/describe/{graph}~{version}.log",
    benchmark:
        "logs/describe/{graph}~{version}.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=need(to_describe, "mem_mb"),
        runtime=need(to_describe, "runtime"),
    params:
        script=script("describe"),
        options=lambda w: options(dataset=GRAPHS[w.graph].name, settings=DESCRIPTION[w.version]),
    shell:
        "{params.script} {params.options} --graph {input.graph:q} --threads {threads}"
        " --descriptions {output:q} > {log:q} 2>&1"
