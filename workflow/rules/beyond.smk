# Asks what the paper does not: whether a motif is more than the daily rhythm, and who shows it.


rule count_survivors:
    """Count the motifs that remain when snapshots are shuffled only within blocks."""
    input:
        lambda w: stamps("count_survivors", w.suite),
        nulls=lambda w: nulls(w.suite, SUITES[w.suite].blocks),
    output:
        f"{RESULTS}/{{suite}}/blocks.tsv",
    log:
        "logs/count_survivors/{suite}.log",
    wildcard_constraints:
        suite=one_of(name for name in SUITES if SUITES[name].blocks),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("count_survivors"),
        options=lambda w: options(settings=tuple(each.as_text() for each in SUITES[w.suite].blocks)),
    shell:
        "{params.script} {params.options} --stored {input.nulls:q} --table {output:q}"
        " > {log:q} 2>&1"


rule profile_roles:
    """Write a labelled dataset's motifs, its counts by ego, and each role's profile and tests."""
    input:
        lambda w: stamps("profile_roles", w.suite),
        graph=lambda w: graph(*members(w.suite, [w.dataset])),
        labels=lambda w: labels(members(w.suite, [w.dataset])),
        nulls=lambda w: nulls(w.suite, [SUITES[w.suite].gallery], [w.dataset], labelled=True),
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
        dataset=one_of(member.name for member in INPUTS.members if member.is_labelled),
    conda:
        ENVIRONMENT
    resources:
        mem_mb=need(to_profile, "mem_mb"),
        runtime=need(to_profile, "runtime"),
    params:
        script=script("profile_roles"),
        options=lambda w: options(settings=SUITES[w.suite].gallery.as_text()),
    shell:
        "{params.script} {params.options} --graph {input.graph:q} --labels {input.labels:q}"
        " --stored {input.nulls:q} --motifs {output.motifs:q} --egos {output.egos:q}"
        " --profiles {output.profiles:q} --distances {output.distances:q}"
        " --tests {output.tests:q} > {log:q} 2>&1"


rule copy_roles:
    """Copy those tables from a suite that has the same dataset under the same settings."""
    input:
        lambda w: stamps("profile_roles", w.folder.partition("/")[0]),
        tables=lambda w: results(f"{LAYOUT.copied_roles[w.folder]}/{t}.tsv" for t in ROLE_TABLES),
    output:
        results(f"{{folder}}/{table}.tsv" for table in ROLE_TABLES),
    log:
        "logs/copy_roles/{folder}.log",
    wildcard_constraints:
        folder=one_of(LAYOUT.copied_roles),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        folder=subpath(output[0], parent=True),
    shell:
        "cp {input.tables:q} {params.folder:q} 2> {log:q}"


ruleorder: copy_roles > profile_roles


rule explore:
    """For a suite of one file of the user's: scan its gaps, and find when its motifs occur."""
    input:
        lambda w: stamps("explore", w.suite),
        graph=lambda w: graph(*members(w.suite)),
        facts=lambda w: facts(members(w.suite)),
        motifs=lambda w: f"{RESULTS}/{w.suite}/motifs/{SUITES[w.suite].datasets[0]}.tsv",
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
        suite=one_of(LAYOUT.explored),
    conda:
        ENVIRONMENT
    threads: need(to_explore, "threads")
    resources:
        mem_mb=need(to_explore, "mem_mb"),
        runtime=need(to_explore, "runtime"),
    params:
        script=script("explore"),
        options=lambda w: options(settings=SUITES[w.suite].settings.as_text()),
    shell:
        "{params.script} {params.options} --graph {input.graph:q} --facts {input.facts:q}"
        " --motifs {input.motifs:q} --threads {threads} --reading {output.reading:q}"
        " --scan {output.scan:q} --occurrences {output.occurrences:q}"
        " --activity {output.activity:q} > {log:q} 2>&1"
