# Records what the run was made of, and writes the report.


rule record_provenance:
    """Write the merged settings, how each input was read, its checksum, and the packages' versions."""
    input:
        stamps("record_provenance"),
        settings=results(f"{suite}/settings.yaml" for suite in SUITES),
        facts=[
            cached(FACTS, [member]) + cached(LABELS, labelled([member]))
            for member in INPUTS.members
        ],
    output:
        f"{RESULTS}/provenance.yaml",
    log:
        "logs/etmm/record_provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("record_provenance"),
        reading=lambda wildcards: json.dumps(EXPERIMENT.readings()),
    shell:
        "{params.script} --settings {input.settings:q} --facts {input.facts:q}"
        " --reading {params.reading:q} --record {output:q} > {log:q} 2>&1"


rule write_report:
    """Write the page that says whether the paper reproduced."""
    input:
        stamps("write_report"),
        results(TABLES + FROM_FIGURES),
        rules.record_provenance.output,
    output:
        report(f"{RESULTS}/report.html", caption="../captions/report.rst", category="Report"),
    log:
        "logs/etmm/write_report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("write_report"),
        paper=no_trigger(PAPER.folder),
        suites=lambda wildcards: json.dumps(list(SUITES)),
        figures=lambda wildcards: json.dumps(FIGURES),
        credits=lambda wildcards: json.dumps(EXPERIMENT.credits()),
        names=json.dumps(EXPERIMENT.names),
    message:
        "Writing the report."
    shell:
        "{params.script} --paper {params.paper:q} --suites {params.suites:q}"
        " --figures {params.figures:q} --credits {params.credits:q}"
        " --names {params.names} --page {output:q} > {log:q} 2>&1"


FROM_REPORT = outputs(rules.record_provenance) + outputs(rules.write_report)
