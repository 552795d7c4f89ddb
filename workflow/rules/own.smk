# Asks of the user's own files: which gap, when, how they differ, and how sure that is.

OF_OWN_FILES = EXPERIMENT.suites_of_own_files()
OF_ONE_OWN_FILE = [name for name in OF_OWN_FILES if len(SUITES[name].datasets) == 1]
OF_TWO_OWN_FILES = [name for name in OF_OWN_FILES if len(SUITES[name].datasets) == 2]
OF_SEVERAL_OWN_FILES = [name for name in OF_OWN_FILES if len(SUITES[name].datasets) > 1]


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
        "logs/etmm/explore/{suite}.log",
    benchmark:
        "logs/etmm/explore/{suite}.benchmark.tsv"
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
        "logs/etmm/contrast_files/{suite}.log",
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
        "logs/etmm/contrast_roles/{suite}/{dataset}.log",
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


rule follow_course:
    """For a file of the user's: find its unusual stretches and its states."""
    input:
        stamps("follow_course"),
        kernels("mine"),
        graph=lambda wildcards: cached(GRAPH, INPUTS.of(wildcards.suite, [wildcards.dataset])),
    output:
        table=f"{RESULTS}/{{suite}}/course/{{dataset}}/course.tsv",
        summary=f"{RESULTS}/{{suite}}/course/{{dataset}}/summary.tsv",
    log:
        "logs/etmm/follow_course/{suite}/{dataset}.log",
    wildcard_constraints:
        dataset=one_of(filter(EXPERIMENT.is_own, EXPERIMENT.datasets)),
    conda:
        ENVIRONMENT
    threads: request(needs.to_follow, "threads")
    resources:
        mem_mb=request(needs.to_follow, "mem_mb"),
        runtime=request(needs.to_follow, "runtime"),
    params:
        script=script("follow_course"),
        settings=lambda wildcards: SUITES[wildcards.suite].settings.as_text(),
    shell:
        "{params.script} --graph {input.graph:q} --settings {params.settings:q} --threads {threads}"
        " --table {output.table:q} --summary {output.summary:q} > {log:q} 2>&1"


rule estimate_errors:
    """For a suite of several files of the user's: give each ETN distance its interval."""
    input:
        stamps("estimate_errors"),
        kernels("mine"),
        graphs=lambda wildcards: cached(GRAPH, INPUTS.of(wildcards.suite)),
    output:
        f"{RESULTS}/{{suite}}/distance_errors.tsv",
    log:
        "logs/etmm/estimate_errors/{suite}.log",
    wildcard_constraints:
        suite=one_of(OF_SEVERAL_OWN_FILES),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=request(needs.to_profile, "mem_mb"),
        runtime=request(needs.to_profile, "runtime"),
    params:
        script=script("estimate_errors"),
        datasets=lambda wildcards: json.dumps(SUITES[wildcards.suite].datasets),
        settings=lambda wildcards: SUITES[wildcards.suite].settings.as_text(),
    shell:
        "{params.script} --datasets {params.datasets:q} --graphs {input.graphs:q}"
        " --settings {params.settings:q} --table {output:q} > {log:q} 2>&1"


FROM_OWN = [
    *expand(outputs(rules.explore), suite=OF_ONE_OWN_FILE),
    *expand(outputs(rules.contrast_files), suite=OF_TWO_OWN_FILES),
    *expand(outputs(rules.estimate_errors), suite=OF_SEVERAL_OWN_FILES),
]
for name in SUITES:
    own = [member for member in INPUTS.of(name) if EXPERIMENT.is_own(member.name)]
    names, with_roles = ([member.name for member in some] for some in (own, labelled(own)))
    FROM_OWN += expand(outputs(rules.contrast_roles), suite=name, dataset=with_roles)
    FROM_OWN += expand(outputs(rules.follow_course), suite=name, dataset=names)
