# Asks what the paper does not: whether a motif survives stricter nulls, and who shows it.

WITH_BLOCKS = [name for name, suite in SUITES.items() if suite.blocks]
WITH_NULL_MODELS = [name for name, suite in SUITES.items() if suite.by_null_model]


rule count_survivors:
    """Count the motifs that remain when snapshots are shuffled only within blocks."""
    input:
        stamps("count_survivors"),
        nulls=lambda wildcards: MINED.nulls(wildcards.suite, SUITES[wildcards.suite].blocks),
    output:
        f"{RESULTS}/{{suite}}/blocks.tsv",
    log:
        "logs/etmm/count_survivors/{suite}.log",
    wildcard_constraints:
        suite=one_of(WITH_BLOCKS),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("count_survivors"),
        suite=suite_as_json,
    shell:
        "{params.script} --suite {params.suite:q} --nulls {input.nulls:q}"
        " --table {output:q} > {log:q} 2>&1"


rule compare_null_models:
    """Count the motifs against shuffled snapshots, against swapped timelines, and against both."""
    input:
        stamps("compare_null_models"),
        nulls=lambda wildcards: MINED.nulls(wildcards.suite, SUITES[wildcards.suite].by_null_model),
    output:
        table=f"{RESULTS}/{{suite}}/null_models.tsv",
        gallery=f"{RESULTS}/{{suite}}/null_models_gallery.tsv",
    log:
        "logs/etmm/compare_null_models/{suite}.log",
    wildcard_constraints:
        suite=one_of(WITH_NULL_MODELS),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("compare_null_models"),
        suite=suite_as_json,
    shell:
        "{params.script} --suite {params.suite:q} --nulls {input.nulls:q}"
        " --table {output.table:q} --gallery {output.gallery:q} > {log:q} 2>&1"


rule profile_roles:
    """Write a labelled dataset's motifs, its counts by ego, and each role's profile and tests."""
    input:
        stamps("profile_roles"),
        graph=lambda wildcards: cached(GRAPH, INPUTS.of(wildcards.suite, [wildcards.dataset])),
        labels=lambda wildcards: cached(LABELS, INPUTS.of(wildcards.suite, [wildcards.dataset])),
        nulls=lambda wildcards: MINED.nulls(
            wildcards.suite, [SUITES[wildcards.suite].gallery], [wildcards.dataset]
        ),
        labelled_nulls=lambda wildcards: MINED.labelled_nulls(wildcards.suite, wildcards.dataset),
    output:
        motifs=f"{RESULTS}/{{suite}}/roles/{{dataset}}/motifs.tsv",
        egos=f"{RESULTS}/{{suite}}/roles/{{dataset}}/egos.tsv",
        profiles=f"{RESULTS}/{{suite}}/roles/{{dataset}}/profiles.tsv",
        distances=f"{RESULTS}/{{suite}}/roles/{{dataset}}/distances.tsv",
        tests=f"{RESULTS}/{{suite}}/roles/{{dataset}}/tests.tsv",
    log:
        "logs/etmm/profile_roles/{suite}/{dataset}.log",
    benchmark:
        "logs/etmm/profile_roles/{suite}/{dataset}.benchmark.tsv"
    wildcard_constraints:
        dataset=one_of(member.name for member in labelled(INPUTS.members)),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_profile, "mem_mb"),
        runtime=request(needs.to_profile, "runtime"),
    params:
        script=script("profile_roles"),
        settings=lambda wildcards: SUITES[wildcards.suite].gallery.as_text(),
    shell:
        "{params.script} --settings {params.settings:q} --graph {input.graph:q}"
        " --labels {input.labels:q} --nulls {input.nulls:q}"
        " --labelled_nulls {input.labelled_nulls:q}"
        " --motifs {output.motifs:q} --egos {output.egos:q} --profiles {output.profiles:q}"
        " --distances {output.distances:q} --tests {output.tests:q} > {log:q} 2>&1"


ROLE_TABLES = []
for name in SUITES:
    with_roles = [member.name for member in labelled(INPUTS.of(name))]
    ROLE_TABLES += expand(outputs(rules.profile_roles), suite=name, dataset=with_roles)

FROM_BEYOND = [
    *expand(outputs(rules.count_survivors), suite=WITH_BLOCKS),
    *expand(outputs(rules.compare_null_models), suite=WITH_NULL_MODELS),
    *ROLE_TABLES,
]
