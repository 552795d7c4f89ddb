# Draws the figures, judges the paper's claims and writes the report.
# In: result tables only. Out: figures, reproduction.tsv, claims.tsv and report.html.


rule draw:
    input:
        inputs("draw"),
    output:
        f"{RESULTS}/{{figure}}.pdf",
        report(
            f"{RESULTS}/{{figure}}.png",
            caption=str(CAPTIONS / "figure.rst"),
            category=figure_category,
            labels=figure_labels,
        ),
    log:
        "logs/draw/{figure}.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("draw", "threads")
    resources:
        mem_mb=need("draw", "mem_mb"),
        runtime=need("draw", "runtime"),
    params:
        command=command("draw"),
        caption=caption,
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule assess:
    input:
        inputs("assess"),
    output:
        f"{RESULTS}/reproduction.tsv",
        f"{RESULTS}/claims.tsv",
    log:
        "logs/assess.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("assess", "threads")
    resources:
        mem_mb=need("assess", "mem_mb"),
        runtime=need("assess", "runtime"),
    params:
        command=command("assess"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule record_provenance:
    input:
        inputs("record_provenance"),
    output:
        f"{RESULTS}/provenance.yaml",
    log:
        "logs/record_provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("record_provenance", "threads")
    resources:
        mem_mb=need("record_provenance", "mem_mb"),
        runtime=need("record_provenance", "runtime"),
    params:
        command=command("record_provenance"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule write_report:
    input:
        inputs("write_report"),
    output:
        report(f"{RESULTS}/report.html", caption=str(CAPTIONS / "report.rst"), category="Report"),
    log:
        "logs/write_report.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("write_report", "threads")
    resources:
        mem_mb=need("write_report", "mem_mb"),
        runtime=need("write_report", "runtime"),
    params:
        command=command("write_report"),
    message:
        "Writing the report."
    shell:
        "{params.command} {threads} > {log:q} 2>&1"
