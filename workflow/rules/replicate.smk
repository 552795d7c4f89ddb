# Asks whether the findings carry over: to other draws of the random graphs, and to single days.


rule mine_draws:
    """Generate a graph again from each of several seeds, and describe each for every method."""
    input:
        kernels("mine"),
        kernels("describe"),
    output:
        f"{CACHE}/{{graph}}/draws~{{version}}.tsv",
    log:
        "logs/mine_draws/{graph}~{version}.log",
    benchmark:
        "logs/mine_draws/{graph}~{version}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=need(to_mine_parts, "mem_mb"),
        runtime=need(to_mine_parts, "runtime"),
    params:
        script=script("mine_draws"),
        options=lambda w: options(
            dataset=(m := GRAPHS[w.graph]).name, generator=m.dataset.generator, **PARTS[w.version]
        ),
    shell:
        "{params.script} {params.options} --draws {output:q} > {log:q} 2>&1"


rule compare_draws:
    """Write the distances within each draw, and the clustering of its graphs."""
    input:
        lambda w: stamps("compare_draws", w.suite),
        stored=lambda w: DRAWS[w.suite],
    output:
        distances=f"{RESULTS}/{{suite}}/draws.tsv",
        clustering=f"{RESULTS}/{{suite}}/clustering.tsv",
    log:
        "logs/compare_draws/{suite}.log",
    wildcard_constraints:
        suite=one_of(name for name in SUITES if SUITES[name].draws and DRAWS[name]),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("compare_draws"),
        options=lambda w: options(settings=DRAWN[w.suite].as_text()),
    shell:
        "{params.script} {params.options} --stored {input.stored:q}"
        " --distances {output.distances:q} --clustering {output.clustering:q} > {log:q} 2>&1"


rule mine_days:
    """Cut a dataset into days, and describe each for every method."""
    input:
        kernels("mine"),
        kernels("describe"),
        graph=f"{CACHE}/{{graph}}/graph.npz",
    output:
        f"{CACHE}/{{graph}}/days~{{version}}.tsv",
    log:
        "logs/mine_days/{graph}~{version}.log",
    benchmark:
        "logs/mine_days/{graph}~{version}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=need(to_mine_parts, "mem_mb"),
        runtime=need(to_mine_parts, "runtime"),
    params:
        script=script("mine_days"),
        options=lambda w: options(dataset=GRAPHS[w.graph].name, **PARTS[w.version]),
    shell:
        "{params.script} {params.options} --graph {input.graph:q} --days {output:q} > {log:q} 2>&1"


rule recognise_days:
    """Count the days whose nearest day in another dataset is of the same kind, by each method."""
    input:
        lambda w: stamps("recognise_days", w.suite),
        stored=lambda w: DAYS[w.suite],
    output:
        f"{RESULTS}/{{suite}}/recognition.tsv",
    log:
        "logs/recognise_days/{suite}.log",
    wildcard_constraints:
        suite=one_of(name for name in SUITES if SUITES[name].kinds),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("recognise_days"),
        options=lambda w: options(
            settings=SUITES[w.suite].settings.as_text(), kinds=SUITES[w.suite].kinds
        ),
    shell:
        "{params.script} {params.options} --stored {input.stored:q} --table {output:q}"
        " > {log:q} 2>&1"
