# Does the costly work, and keeps it in the cache. No threshold of the motif test shapes these files.
# src/etmm/paper/plan/studies.py says what a {study} is.


rule mine:
    """Mine one study of one dataset: its motifs, its sensitivity grid, its nulls or its roles."""
    input:
        GRAPH,
    output:
        MINED,
    log:
        "logs/etmm/mine/{graph}/{study}/{shard}of{shards}.log",
    benchmark:
        "logs/etmm/mine/{graph}/{study}/{shard}of{shards}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: lambda wildcards: needs_to_mine(wildcards).threads
    resources:
        mem_mb=asking(needs_to_mine, "mem_mb"),
        runtime=asking(needs_to_mine, "runtime"),
    params:
        script=script("mine"),
        dataset=lambda wildcards: GRAPHS[wildcards.graph].name,
        study=lambda wildcards: STUDIES.by_name[wildcards.study].as_text(),
    shell:
        "{params.script} --dataset={params.dataset:q} --graph {input:q} --study {params.study:q}"
        " --shard {wildcards.shard} --shards {wildcards.shards} --threads {threads}"
        " --records {output:q} > {log:q} 2>&1"


rule describe:
    """Describe a suite's datasets by all their signatures, and for each baseline."""
    input:
        lambda wildcards: cached(GRAPH, wildcards.suite),
    output:
        DESCRIBED,
    log:
        "logs/etmm/describe/{suite}/{version}.log",
    benchmark:
        "logs/etmm/describe/{suite}/{version}.benchmark.tsv"
    priority: 2
    conda:
        ENVIRONMENT
    threads: lambda wildcards: needs_of_suite(wildcards).threads
    resources:
        mem_mb=asking(needs_of_suite, "mem_mb"),
        runtime=asking(needs_of_suite, "runtime"),
    params:
        script=script("describe"),
        datasets=lambda wildcards: json.dumps(INPUTS.names_of(wildcards.suite)),
        settings=lambda wildcards: describing(SUITES[wildcards.suite].settings),
    shell:
        "{params.script} --datasets {params.datasets:q} --graphs {input:q}"
        " --settings {params.settings:q} --threads {threads} --records {output:q} > {log:q} 2>&1"


rule mine_days:
    """Cut a suite's datasets into days, and mine and describe each day."""
    input:
        lambda wildcards: cached(GRAPH, wildcards.suite),
    output:
        DAYS,
    log:
        "logs/etmm/mine_days/{suite}/{version}.log",
    benchmark:
        "logs/etmm/mine_days/{suite}/{version}.benchmark.tsv"
    priority: 2
    conda:
        ENVIRONMENT
    threads: lambda wildcards: needs_of_suite(wildcards).threads
    resources:
        mem_mb=asking(needs_of_suite, "mem_mb"),
        runtime=asking(needs_of_suite, "runtime"),
    params:
        script=script("mine_days"),
        datasets=lambda wildcards: json.dumps(INPUTS.names_of(wildcards.suite)),
        mining=lambda wildcards: Mining.serving(SUITES[wildcards.suite].settings).as_text(),
        describing=lambda wildcards: describing(SUITES[wildcards.suite].settings),
    shell:
        "{params.script} --datasets {params.datasets:q} --graphs {input:q}"
        " --mining {params.mining:q} --describing {params.describing:q} --threads {threads}"
        " --records {output:q} > {log:q} 2>&1"


rule mine_draws:
    """Generate a suite's random graphs from their seed and the next ones, and mine and describe each."""
    output:
        DRAWS,
    log:
        "logs/etmm/mine_draws/{suite}/{version}.log",
    benchmark:
        "logs/etmm/mine_draws/{suite}/{version}.benchmark.tsv"
    priority: 2
    conda:
        ENVIRONMENT
    resources:
        mem_mb=asking(needs_of_suite, "mem_mb"),
        runtime=asking(needs_of_suite, "runtime"),
    params:
        script=script("mine_draws"),
        generators=lambda wildcards: json.dumps(INPUTS.generators(wildcards.suite)),
        seeds=lambda wildcards: json.dumps(seeds_of_draws(SUITES[wildcards.suite])),
        mining=lambda wildcards: Mining.serving(of_draws(SUITES[wildcards.suite])).as_text(),
        describing=lambda wildcards: describing(SUITES[wildcards.suite].settings),
    shell:
        "{params.script} --generators {params.generators:q} --seeds {params.seeds:q}"
        " --mining {params.mining:q} --describing {params.describing:q}"
        " --records {output:q} > {log:q} 2>&1"
