# Applies the motif test to what was mined, and compares a suite's datasets.


rule tabulate:
    """Write a dataset's egocentric motifs, and its temporal motifs."""
    input:
        lambda w: stamps("tabulate", w.suite),
        nulls=lambda w: nulls(w.suite, [SUITES[w.suite].settings], [w.dataset]),
        descriptions=lambda w: descriptions(w.suite, [w.dataset]),
    output:
        motifs=f"{RESULTS}/{{suite}}/motifs/{{dataset}}.tsv",
        temporal=f"{RESULTS}/{{suite}}/temporal_motifs/{{dataset}}.tsv",
    log:
        "logs/tabulate/{suite}/{dataset}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("tabulate"),
        options=lambda w: options(settings=SUITES[w.suite].settings.as_text()),
    shell:
        "{params.script} {params.options} --stored {input.nulls:q} {input.descriptions:q}"
        " --motifs {output.motifs:q} --temporal {output.temporal:q} > {log:q} 2>&1"


rule compare:
    """Write the distances by one method, or by ETM in one cell of the sensitivity grid."""
    input:
        lambda w: stamps("compare", w.suite),
        stored=matrix_inputs,
    output:
        matrix=f"{RESULTS}/{{suite}}/{{kind}}/{{table}}.tsv",
        reasons=f"{RESULTS}/{{suite}}/undefined/{{kind}}_{{table}}.tsv",
    log:
        "logs/compare/{suite}/{kind}/{table}.log",
    wildcard_constraints:
        kind="distances|sensitivity",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("compare"),
        options=lambda w: options(
            method=matrix_settings(w)[0], settings=matrix_settings(w)[1].as_text()
        ),
    shell:
        "{params.script} {params.options} --stored {input.stored:q} --matrix {output.matrix:q}"
        " --reasons {output.reasons:q} > {log:q} 2>&1"


rule summarise:
    """Write a suite's settings, its leading motifs, and how many of its motifs are chance."""
    input:
        lambda w: stamps("summarise", w.suite),
        nulls=lambda w: nulls(w.suite, [SUITES[w.suite].settings, SUITES[w.suite].gallery]),
        descriptions=lambda w: descriptions(w.suite),
        facts=lambda w: facts(members(w.suite)),
    output:
        settings=f"{RESULTS}/{{suite}}/settings.yaml",
        gallery=f"{RESULTS}/{{suite}}/gallery.tsv",
        temporal=f"{RESULTS}/{{suite}}/temporal_gallery.tsv",
        discriminative=f"{RESULTS}/{{suite}}/discriminative.tsv",
        snapshots=f"{RESULTS}/{{suite}}/snapshots.tsv",
        chance=f"{RESULTS}/{{suite}}/false_discoveries.tsv",
    log:
        "logs/summarise/{suite}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("summarise"),
        options=lambda w: options(suite=SUITES[w.suite].record()),
    shell:
        "{params.script} {params.options} --stored {input.nulls:q} {input.descriptions:q}"
        " --facts {input.facts:q}"
        " --settings {output.settings:q} --gallery {output.gallery:q}"
        " --temporal {output.temporal:q} --discriminative {output.discriminative:q}"
        " --snapshots {output.snapshots:q}"
        " --chance {output.chance:q} > {log:q} 2>&1"
