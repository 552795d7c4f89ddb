# A result has one name whatever its settings, so it takes stamps as input: files named by a digest
# of a suite's settings and data, of a script's code, or of the whole run. A new digest redoes the
# result even when .snakemake/, and with it Snakemake's record of params, is gone.


rule stamp:
    """Note that a digest is now the current one, and which results go with it."""
    input:
        lambda w: stamp_inputs(w.subject),
    output:
        f"{RESULTS}/{STATE}/stamps/{{subject}}/{{digest}}.stamp",
    log:
        "logs/stamp/{subject}/{digest}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("stamp"),
        options=lambda w: options(results=LAYOUT.results.get(w.subject, [])),
    shell:
        "{params.script} {params.options} --stamp {output:q} > {log:q} 2>&1"
