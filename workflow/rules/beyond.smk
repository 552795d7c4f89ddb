# Asks what the paper does not: whether a motif survives stricter nulls, and who shows it.

WITH_BLOCKS = [name for name, suite in SUITES.items() if suite.blocks]
WITH_NULL_MODELS = [name for name, suite in SUITES.items() if suite.by_null_model]
OF_ONE_OWN_FILE = EXPERIMENT.suites_of_own_files(1)
OF_TWO_OWN_FILES = EXPERIMENT.suites_of_own_files(2)


rule count_survivors:
    """Count the motifs that remain when snapshots are shuffled only within blocks."""
    input:
        stamps("count_survivors"),
        nulls=lambda wildcards: MINED.nulls(wildcards.suite, SUITES[wildcards.suite].blocks),
    output:
        f"{RESULTS}/{{suite}}/blocks.tsv",
    log:
        "logs/count_survivors/{suite}.log",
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
        "logs/compare_null_models/{suite}.log",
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
        "logs/profile_roles/{suite}/{dataset}.log",
    benchmark:
        "logs/profile_roles/{suite}/{dataset}.benchmark.tsv"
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


rule explore:
    """For a suite of one file of the user's: scan its gaps, and find when its motifs occur."""
    input:
        stamps("explore"),
        graph=lambda wildcards: cached(GRAPH, INPUTS.of(wildcards.suite)),
        facts=lambda wildcards: cached(FACTS, INPUTS.of(wildcards.suite)),
        motifs=lambda wildcards: results(
            f"{wildcards.suite}/motifs/{dataset}.tsv"
            for dataset in INPUTS.by_suite[wildcards.suite]
        ),
    output:
        reading=f"{RESULTS}/{{suite}}/reading.tsv",
        scan=f"{RESULTS}/{{suite}}/scan.tsv",
        occurrences=f"{RESULTS}/{{suite}}/occurrences.tsv",
        activity=f"{RESULTS}/{{suite}}/activity.tsv",
    log:
        "logs/explore/{suite}.log",
    benchmark:
        "logs/explore/{suite}.benchmark.tsv"
    wildcard_constraints:
        suite=one_of(OF_ONE_OWN_FILE),
    conda:
        ENVIRONMENT
    threads: request(needs.to_explore, "threads")
    resources:
        mem_mb=request(needs.to_explore, "mem_mb"),
        runtime=request(needs.to_explore, "runtime"),
    params:
        script=script("explore"),
        settings=lambda wildcards: SUITES[wildcards.suite].settings.as_text(),
    shell:
        "{params.script} --settings {params.settings:q} --graph {input.graph:q}"
        " --facts {input.facts:q} --motifs {input.motifs:q} --threads {threads}"
        " --reading {output.reading:q} --scan {output.scan:q}"
        " --occurrences {output.occurrences:q} --activity {output.activity:q} > {log:q} 2>&1"


rule contrast_files:
    """For a suite of two files of the user's: test which signatures differ between them."""
    input:
        stamps("contrast"),
        kernels("mine"),
        graphs=lambda wildcards: cached(GRAPH, INPUTS.of(wildcards.suite)),
    output:
        table=f"{RESULTS}/{{suite}}/contrast.tsv",
        sides=f"{RESULTS}/{{suite}}/contrast_sides.tsv",
    log:
        "logs/contrast_files/{suite}.log",
    wildcard_constraints:
        suite=one_of(OF_TWO_OWN_FILES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_profile, "mem_mb"),
        runtime=request(needs.to_profile, "runtime"),
    params:
        script=script("contrast"),
        datasets=lambda wildcards: json.dumps(SUITES[wildcards.suite].datasets),
        settings=lambda wildcards: SUITES[wildcards.suite].settings.as_text(),
    shell:
        "{params.script} --datasets {params.datasets:q} --graphs {input.graphs:q}"
        " --settings {params.settings:q}"
        " --table {output.table:q} --sides {output.sides:q} > {log:q} 2>&1"


rule contrast_roles:
    """For a labelled file of the user's: the same between its two largest roles."""
    input:
        stamps("contrast"),
        kernels("mine"),
        graphs=lambda wildcards: cached(GRAPH, INPUTS.of(wildcards.suite, [wildcards.dataset])),
        labels=lambda wildcards: cached(LABELS, INPUTS.of(wildcards.suite, [wildcards.dataset])),
    output:
        table=f"{RESULTS}/{{suite}}/roles/{{dataset}}/contrast.tsv",
        sides=f"{RESULTS}/{{suite}}/roles/{{dataset}}/contrast_sides.tsv",
    log:
        "logs/contrast_roles/{suite}/{dataset}.log",
    wildcard_constraints:
        dataset=one_of(filter(EXPERIMENT.is_own, EXPERIMENT.datasets)),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_profile, "mem_mb"),
        runtime=request(needs.to_profile, "runtime"),
    params:
        script=script("contrast"),
        datasets=lambda wildcards: json.dumps([wildcards.dataset]),
        settings=lambda wildcards: SUITES[wildcards.suite].settings.as_text(),
    shell:
        "{params.script} --datasets {params.datasets:q} --graphs {input.graphs:q}"
        " --labels {input.labels:q} --settings {params.settings:q}"
        " --table {output.table:q} --sides {output.sides:q} > {log:q} 2>&1"


ROLE_TABLES = []
for name in SUITES:
    with_roles = [member.name for member in labelled(INPUTS.of(name))]
    ROLE_TABLES += expand(outputs(rules.profile_roles), suite=name, dataset=with_roles)
    own = list(filter(EXPERIMENT.is_own, with_roles))
    ROLE_TABLES += expand(outputs(rules.contrast_roles), suite=name, dataset=own)

FROM_BEYOND = [
    *expand(outputs(rules.count_survivors), suite=WITH_BLOCKS),
    *expand(outputs(rules.compare_null_models), suite=WITH_NULL_MODELS),
    *expand(outputs(rules.contrast_files), suite=OF_TWO_OWN_FILES),
    *expand(outputs(rules.explore), suite=OF_ONE_OWN_FILE),
    *ROLE_TABLES,
]
