# Applies the motif test to what was mined, and compares a suite's datasets.

WITH_SWEEP = [name for name, suite in SUITES.items() if suite.sweep]


rule tabulate:
    """Write a dataset's egocentric motifs, and its temporal motifs."""
    input:
        stamps("tabulate"),
        nulls=lambda wildcards: MINED.nulls(
            wildcards.suite, [SUITES[wildcards.suite].settings], [wildcards.dataset]
        ),
        descriptions=lambda wildcards: MINED.descriptions(wildcards.suite, [wildcards.dataset]),
    output:
        motifs=f"{RESULTS}/{{suite}}/motifs/{{dataset}}.tsv",
        temporal=f"{RESULTS}/{{suite}}/temporal_motifs/{{dataset}}.tsv",
    log:
        "logs/etmm/tabulate/{suite}/{dataset}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("tabulate"),
        settings=lambda wildcards: SUITES[wildcards.suite].settings.as_text(),
    shell:
        "{params.script} --settings {params.settings:q}"
        " --stored {input.nulls:q} {input.descriptions:q}"
        " --motifs {output.motifs:q} --temporal {output.temporal:q} > {log:q} 2>&1"


rule compare:
    """Write the distances by one method, or by ETM at one point of the sensitivity analysis.

    It reads the datasets' nulls for ETM, their counts for ETN, and their descriptions otherwise.
    """
    input:
        stamps("compare"),
        stored=lambda wildcards: MINED.needed_for(wildcards.suite, compared(wildcards)),
    output:
        matrix=f"{RESULTS}/{{suite}}/{{folder}}/{{table}}.tsv",
        reasons=f"{RESULTS}/{{suite}}/undefined/{{folder}}_{{table}}.tsv",
    log:
        "logs/etmm/compare/{suite}/{folder}/{table}.log",
    wildcard_constraints:
        folder="distances|sensitivity",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("compare"),
        method=lambda wildcards: compared(wildcards).method,
        settings=lambda wildcards: compared(wildcards).settings.as_text(),
    shell:
        "{params.script} --method {params.method} --settings {params.settings:q}"
        " --stored {input.stored:q}"
        " --matrix {output.matrix:q} --reasons {output.reasons:q} > {log:q} 2>&1"


rule sweep:
    """Write the ETM distances for each combination of the settings that a suite sweeps."""
    input:
        stamps("sweep"),
        nulls=lambda wildcards: MINED.nulls(wildcards.suite, SUITES[wildcards.suite].swept),
    output:
        distances=f"{RESULTS}/{{suite}}/sweep/distances.tsv",
        motifs=f"{RESULTS}/{{suite}}/sweep/motifs.tsv",
    log:
        "logs/etmm/sweep/{suite}.log",
    wildcard_constraints:
        suite=one_of(WITH_SWEEP),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("sweep"),
        suite=suite_as_json,
    shell:
        "{params.script} --suite {params.suite:q} --nulls {input.nulls:q}"
        " --distances {output.distances:q} --motifs {output.motifs:q} > {log:q} 2>&1"


rule record_settings:
    """Write a suite's settings beside its results."""
    input:
        stamps("record_settings"),
        facts=lambda wildcards: cached(FACTS, INPUTS.of(wildcards.suite)),
    output:
        f"{RESULTS}/{{suite}}/settings.yaml",
    log:
        "logs/etmm/record_settings/{suite}.log",
    priority: 2  # so that a gap that does not suit the data stops the run early
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("record_settings"),
        suite=suite_as_json,
    shell:
        "{params.script} --suite {params.suite:q} --facts {input.facts:q}"
        " --record {output:q} > {log:q} 2>&1"


rule tabulate_galleries:
    """Write a suite's most frequent motifs, egocentric and temporal, and its most discriminative."""
    input:
        stamps("tabulate_galleries"),
        nulls=lambda wildcards: MINED.nulls(
            wildcards.suite, [SUITES[wildcards.suite].settings, SUITES[wildcards.suite].gallery]
        ),
        descriptions=lambda wildcards: MINED.descriptions(wildcards.suite),
    output:
        gallery=f"{RESULTS}/{{suite}}/gallery.tsv",
        temporal=f"{RESULTS}/{{suite}}/temporal_gallery.tsv",
        discriminative=f"{RESULTS}/{{suite}}/discriminative.tsv",
    log:
        "logs/etmm/tabulate_galleries/{suite}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("tabulate_galleries"),
        suite=suite_as_json,
    shell:
        "{params.script} --suite {params.suite:q} --stored {input.nulls:q} {input.descriptions:q}"
        " --gallery {output.gallery:q} --temporal {output.temporal:q}"
        " --discriminative {output.discriminative:q} > {log:q} 2>&1"


rule summarise:
    """Write a suite's snapshots, how many of its motifs are chance, and its distances' drivers."""
    input:
        stamps("summarise"),
        nulls=lambda wildcards: MINED.nulls(wildcards.suite, [SUITES[wildcards.suite].with_decoys]),
        descriptions=lambda wildcards: MINED.descriptions(wildcards.suite),
    output:
        snapshots=f"{RESULTS}/{{suite}}/snapshots.tsv",
        chance=f"{RESULTS}/{{suite}}/false_discoveries.tsv",
        drivers=f"{RESULTS}/{{suite}}/drivers.tsv",
    log:
        "logs/etmm/summarise/{suite}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("summarise"),
        suite=suite_as_json,
    shell:
        "{params.script} --suite {params.suite:q} --stored {input.nulls:q} {input.descriptions:q}"
        " --snapshots {output.snapshots:q} --chance {output.chance:q}"
        " --drivers {output.drivers:q} > {log:q} 2>&1"


FROM_COMPARE = expand(outputs(rules.sweep), suite=WITH_SWEEP)
for name, suite in SUITES.items():
    FROM_COMPARE += expand(outputs(rules.record_settings), suite=name)
    FROM_COMPARE += expand(outputs(rules.tabulate_galleries), suite=name)
    FROM_COMPARE += expand(outputs(rules.summarise), suite=name)
    FROM_COMPARE += expand(outputs(rules.tabulate), suite=name, dataset=list(INPUTS.by_suite[name]))
    matrix = outputs(rules.compare)
    FROM_COMPARE += expand(matrix, suite=name, folder="distances", table=list(METHODS))
    FROM_COMPARE += expand(matrix, suite=name, folder="sensitivity", table=list(suite.points))
