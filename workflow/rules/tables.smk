# Applies the motif test to what was mined, and writes each suite's tables.

MATRICES = expand(["distances/{method}.tsv", "undefined/distances_{method}.tsv"], method=METHODS)
SUMMARIES = expand("{name}.tsv", name=["snapshots", "false_discoveries", "drivers"])
GALLERIES = expand("{name}.tsv", name=["gallery", "temporal_gallery", "discriminative"])
OF_A_DATASET = ["motifs/{dataset}.tsv", "temporal_motifs/{dataset}.tsv"]
OF_ROLES = ["motifs", "egos", "profiles", "distances", "tests"]

# Paths under the results folder. Each rule adds its own.
COMPARISONS, TABLES = [], []

for name, suite in SUITES.items():
    tables = ["settings.yaml", *MATRICES, *SUMMARIES, *GALLERIES]
    tables += expand(OF_A_DATASET, dataset=INPUTS.names_of(name))
    COMPARISONS += under(name, tables)

    rule:
        """Write a suite's motifs, its distances by each method, and what these rest on."""
        name:
            named("distances", name)
        input:
            STAMPS.of(name),
            records=[*mined(name, ["motifs"]), described(name)],
            facts=cached(FACTS, name),
        output:
            results(under(name, tables)),
        log:
            f"logs/etmm/distances/{name}.log",
        priority: 3
        localrule: True
        conda:
            ENVIRONMENT
        params:
            script=script("compare"),
            suite=as_json(suite.record()),
            folder=folder_of(name),
        shell:
            "{params.script} --suite {params.suite:q} --records {input.records:q}"
            " --facts {input.facts:q} --folder={params.folder:q} --tables {output:q} > {log:q} 2>&1"

    for topic, tables in tables_by_topic(suite).items():
        if topic == "sensitivity":
            COMPARISONS += under(name, tables)
        else:
            TABLES += under(name, tables)

        rule:
            """Vary the gap and order, the swept settings or the null, or compare single days."""
            name:
                named(topic, name)
            input:
                STAMPS.of(name),
                records=days_of(name) if topic == "days" else mined(name, ["motifs", topic]),
            output:
                results(under(name, tables)),
            log:
                f"logs/etmm/{topic}/{name}.log",
            priority: 3
            localrule: True
            conda:
                ENVIRONMENT
            params:
                script=script("vary"),
                topic=topic,
                suite=as_json(suite.record()),
                folder=folder_of(name),
            shell:
                "{params.script} --topic {params.topic} --suite {params.suite:q}"
                " --records {input.records:q} --folder={params.folder:q} > {log:q} 2>&1"

    labelled = INPUTS.labelled(name)
    if labelled:
        tables = expand("roles/{dataset}/{table}.tsv", dataset=labelled, table=OF_ROLES)
        TABLES += under(name, tables)

        rule:
            """Write each labelled dataset's motifs, its counts by ego, and its roles' profiles."""
            name:
                named("roles", name)
            input:
                STAMPS.of(name),
                graphs=cached(GRAPH, name, labelled),
                records=mined(name, ["motifs"], labelled),
                labelled=mined(name, ["roles"], labelled),
            output:
                results(under(name, tables)),
            log:
                f"logs/etmm/roles/{name}.log",
            benchmark:
                f"logs/etmm/roles/{name}.benchmark.tsv"
            priority: 3
            conda:
                ENVIRONMENT
            resources:
                mem_mb=asking(partial(needs_of_suite, suite=name), "mem_mb"),
                runtime=asking(partial(needs_of_suite, suite=name), "runtime"),
            params:
                script=script("profile_roles"),
                suite=as_json(suite.record()),
                datasets=as_json(labelled),
                folder=folder_of(name),
            shell:
                "{params.script} --suite {params.suite:q} --datasets {params.datasets:q}"
                " --graphs {input.graphs:q} --records {input.records:q}"
                " --labelled {input.labelled:q} --folder={params.folder:q} --tables {output:q}"
                " > {log:q} 2>&1"

    own = INPUTS.own(name)
    if own:
        tables = tables_of_answers(own, labelled, len(suite.datasets))
        TABLES += under(name, tables)

        rule:
            """Ask of the user's own files: which gap, when, how they differ, and how sure that is."""
            name:
                named("answers", name)
            input:
                STAMPS.of(name),
                results(under(name, expand("motifs/{dataset}.tsv", dataset=own))),
                graphs=cached(GRAPH, name, own),
                facts=cached(FACTS, name, own),
            output:
                results(under(name, tables)),
            log:
                f"logs/etmm/answers/{name}.log",
            benchmark:
                f"logs/etmm/answers/{name}.benchmark.tsv"
            conda:
                ENVIRONMENT
            threads: needs_of_suite(None, name).threads
            resources:
                mem_mb=asking(partial(needs_of_suite, suite=name), "mem_mb"),
                runtime=asking(partial(needs_of_suite, suite=name), "runtime"),
            params:
                script=script("explore"),
                suite=as_json(suite.record()),
                labelled=as_json(labelled),
                folder=folder_of(name),
            shell:
                "{params.script} --suite {params.suite:q} --graphs {input.graphs:q}"
                " --facts {input.facts:q} --labelled {params.labelled:q} --threads {threads}"
                " --folder={params.folder:q} > {log:q} 2>&1"


WITH_DRAWS = [name for name, suite in SUITES.items() if suite.draws and INPUTS.generators(name)]


rule compare_draws:
    """Write the distances within each draw of a suite's random graphs, and their clustering."""
    input:
        lambda wildcards: STAMPS.of(wildcards.suite),
        records=lambda wildcards: draws_of(wildcards.suite),
    output:
        f"{RESULTS}/{{suite}}/draws.tsv",
        f"{RESULTS}/{{suite}}/clustering.tsv",
    log:
        "logs/etmm/draws/{suite}.log",
    wildcard_constraints:
        suite=one_of(WITH_DRAWS),
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("compare_draws"),
        suite=lambda wildcards: json.dumps(SUITES[wildcards.suite].record()),
        folder=lambda wildcards, output: Path(output[0]).parent,
    shell:
        "{params.script} --suite {params.suite:q} --records {input.records:q}"
        " --folder={params.folder:q} > {log:q} 2>&1"


rule compare:
    """Every suite's motifs and matrices."""
    input:
        results(COMPARISONS),
    output:
        touch(f"{RESULTS}/{BOOKS}/compared"),
    localrule: True


OF_DRAWS = expand("{suite}/{table}.tsv", suite=WITH_DRAWS, table=["draws", "clustering"])
TABLES += COMPARISONS + OF_DRAWS
