# Asks whether the findings carry over: to other draws of the random graphs, and to single days.

DRAWS = f"{CACHE}/{{graph}}/draws~{CODE['mine_draws']}/{{mining}}/{{settings}}/{{repeats}}.json"
DAYS = f"{CACHE}/{{graph}}/days~{CODE['mine_days']}/{{mining}}/{{settings}}.json"

GENERATED = {name: [member for member in INPUTS.of(name) if not member.file] for name in SUITES}
WITH_DRAWS = [name for name, suite in SUITES.items() if suite.draws and GENERATED[name]]
WITH_KINDS = [name for name, suite in SUITES.items() if suite.kinds]


rule mine_draws:
    """Generate a graph from its seed and the next ones, and describe each for every method."""
    input:
        kernels("mine"),
        kernels("describe"),
    output:
        DRAWS,
    log:
        "logs/etmm/mine_draws/{graph}/{mining}/{settings}/{repeats}.log",
    benchmark:
        "logs/etmm/mine_draws/{graph}/{mining}/{settings}/{repeats}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_mine, "mem_mb"),
        runtime=request(needs.to_mine, "runtime"),
    params:
        script=script("mine_draws"),
        dataset=dataset_of_graph,
        generator=lambda wildcards: json.dumps(GRAPHS[wildcards.graph].dataset.generator),
        generating=lambda wildcards: GRAPHS[wildcards.graph].generating,
    shell:
        "{params.script} --dataset={params.dataset:q} --generator {params.generator:q}"
        " --generating={params.generating:q} --repeats {wildcards.repeats}"
        " --mining {wildcards.mining:q} --describing {wildcards.settings:q}"
        " --draws {output:q} > {log:q} 2>&1"


rule compare_draws:
    """Write the distances within each draw, and the clustering of its graphs."""
    input:
        stamps("compare_draws"),
        draws=lambda wildcards: cached(
            DRAWS,
            GENERATED[wildcards.suite],
            mining=Mining.serving(SUITES[wildcards.suite].of_draws).as_text(),
            settings=describing_as_text(SUITES[wildcards.suite].of_draws),
            repeats=SUITES[wildcards.suite].draws,
        ),
    output:
        distances=f"{RESULTS}/{{suite}}/draws.tsv",
        clustering=f"{RESULTS}/{{suite}}/clustering.tsv",
    log:
        "logs/etmm/compare_draws/{suite}.log",
    wildcard_constraints:
        suite=one_of(WITH_DRAWS),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("compare_draws"),
        settings=lambda wildcards: SUITES[wildcards.suite].of_draws.as_text(),
    shell:
        "{params.script} --settings {params.settings:q} --stored {input.draws:q}"
        " --distances {output.distances:q} --clustering {output.clustering:q} > {log:q} 2>&1"


rule mine_days:
    """Cut a dataset into days, and describe each for every method."""
    input:
        kernels("mine"),
        kernels("describe"),
        graph=GRAPH,
    output:
        DAYS,
    log:
        "logs/etmm/mine_days/{graph}/{mining}/{settings}.log",
    benchmark:
        "logs/etmm/mine_days/{graph}/{mining}/{settings}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_mine, "mem_mb"),
        runtime=request(needs.to_mine, "runtime"),
    params:
        script=script("mine_days"),
        dataset=dataset_of_graph,
    shell:
        "{params.script} --dataset={params.dataset:q} --graph {input.graph:q}"
        " --mining {wildcards.mining:q} --describing {wildcards.settings:q}"
        " --days {output:q} > {log:q} 2>&1"


rule recognise_days:
    """Count the days whose nearest day in another dataset is of the same kind, by each method."""
    input:
        stamps("recognise_days"),
        days=lambda wildcards: cached(
            DAYS,
            INPUTS.of(wildcards.suite),
            mining=Mining.serving(SUITES[wildcards.suite].settings).as_text(),
            settings=describing_as_text(SUITES[wildcards.suite].settings),
        ),
    output:
        f"{RESULTS}/{{suite}}/recognition.tsv",
    log:
        "logs/etmm/recognise_days/{suite}.log",
    wildcard_constraints:
        suite=one_of(WITH_KINDS),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("recognise_days"),
        settings=lambda wildcards: SUITES[wildcards.suite].settings.as_text(),
        kinds=lambda wildcards: json.dumps(SUITES[wildcards.suite].kinds),
    shell:
        "{params.script} --settings {params.settings:q} --kinds {params.kinds:q}"
        " --stored {input.days:q} --table {output:q} > {log:q} 2>&1"


FROM_REPLICATE = [
    *expand(outputs(rules.compare_draws), suite=WITH_DRAWS),
    *expand(outputs(rules.recognise_days), suite=WITH_KINDS),
]
