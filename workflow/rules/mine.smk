# Does the costly work on each graph, one setting a job, and keeps it in the cache.
# {settings} spells those that shape the file and are not at their default: gap=300,order=3.
# {mining} does the same for null statistics, and ends in their `decoys` if they have any.
# src/etmm/experiment/cache.py has the details. A digest of the code follows each ~.

COUNTS = f"{CACHE}/{{graph}}/counts~{CODE['count']}/{{settings}}.json"
DESCRIPTIONS = f"{CACHE}/{{graph}}/descriptions~{CODE['describe']}/{{settings}}.json"
SHARD = f"{CODE['mine']}/{{mining}}/{{shard}}of{{shards}}.json"
NULLS = f"{CACHE}/{{graph}}/nulls~{SHARD}"
LABELLED_NULLS = f"{CACHE}/{{graph}}/labels~{{labels}}/nulls~{SHARD}"
MINED = MinedFiles(EXPERIMENT, INPUTS, NULLS, LABELLED_NULLS, COUNTS, DESCRIPTIONS)


rule compile_kernels:
    """Compile once what the jobs of `mine` or `describe` would each compile."""
    output:
        f"{CACHE}/kernels/{{user}}~{{code}}.done",
    log:
        "logs/etmm/compile_kernels/{user}~{code}.log",
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("compile_kernels"),
    shell:
        "{params.script} --rule {wildcards.user} --done {output:q} > {log:q} 2>&1"


rule count:
    """Count all of a graph's signatures."""
    input:
        kernels("mine"),
        graph=GRAPH,
    output:
        COUNTS,
    log:
        "logs/etmm/count/{graph}/{settings}.log",
    benchmark:
        "logs/etmm/count/{graph}/{settings}.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_count, "mem_mb"),
        runtime=request(needs.to_count, "runtime"),
    params:
        script=script("count"),
        dataset=dataset_of_graph,
    shell:
        "{params.script} --dataset={params.dataset:q} --graph {input.graph:q}"
        " --settings {wildcards.settings:q} --counts {output:q} > {log:q} 2>&1"


rule mine:
    """Count a graph's frequent signatures in the data, and in one shard of its null models."""
    input:
        kernels("mine"),
        graph=GRAPH,
    output:
        NULLS,
    log:
        "logs/etmm/mine/{graph}/{mining}/{shard}of{shards}.log",
    benchmark:
        "logs/etmm/mine/{graph}/{mining}/{shard}of{shards}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: request(needs.to_mine, "threads")
    resources:
        mem_mb=request(needs.to_mine, "mem_mb"),
        runtime=request(needs.to_mine, "runtime"),
    params:
        script=script("mine"),
        dataset=dataset_of_graph,
    shell:
        "{params.script} --dataset={params.dataset:q} --graph {input.graph:q}"
        " --mining {wildcards.mining:q} --shard {wildcards.shard} --shards {wildcards.shards}"
        " --threads {threads} --nulls {output:q} > {log:q} 2>&1"


rule mine_labelled:
    """The same, with neighbourhoods that differ in their labels kept apart."""
    input:
        kernels("mine"),
        graph=GRAPH,
        labels=LABELS,
    output:
        LABELLED_NULLS,
    log:
        "logs/etmm/mine_labelled/{graph}~{labels}/{mining}/{shard}of{shards}.log",
    benchmark:
        "logs/etmm/mine_labelled/{graph}~{labels}/{mining}/{shard}of{shards}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: request(needs.to_mine, "threads")
    resources:
        mem_mb=request(needs.to_mine, "mem_mb"),
        runtime=request(needs.to_mine, "runtime"),
    params:
        script=script("mine"),
        dataset=dataset_of_graph,
    shell:
        "{params.script} --dataset={params.dataset:q} --graph {input.graph:q}"
        " --labels {input.labels:q}"
        " --mining {wildcards.mining:q} --shard {wildcards.shard} --shards {wildcards.shards}"
        " --threads {threads} --nulls {output:q} > {log:q} 2>&1"


rule describe:
    """Describe a graph for each baseline: NetSimile, the Laplacian and temporal motifs."""
    input:
        kernels("describe"),
        graph=GRAPH,
    output:
        DESCRIPTIONS,
    log:
        "logs/etmm/describe/{graph}/{settings}.log",
    benchmark:
        "logs/etmm/describe/{graph}/{settings}.benchmark.tsv"
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_describe, "mem_mb"),
        runtime=request(needs.to_describe, "runtime"),
    params:
        script=script("describe"),
        dataset=dataset_of_graph,
    shell:
        "{params.script} --dataset={params.dataset:q} --graph {input.graph:q}"
        " --settings {wildcards.settings:q} --threads {threads}"
        " --descriptions {output:q} > {log:q} 2>&1"
