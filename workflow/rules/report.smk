# Writes the report, and ends a whole run by clearing away what is no longer current.

EVERYTHING = [*OVERVIEW, *TABLES, *DRAWINGS, "report.html"]
if workflow.is_main_process:
    with refusing():
        check_none_is_foreign(PREFIX / RESULTS, EVERYTHING, "--config results=")


rule write_report:
    """Write the page that says whether the paper reproduced, or what the user's files show."""
    input:
        STAMPS.path("figures"),
        STAMPS.of(None),
        results(OVERVIEW + TABLES + DRAWINGS),
    output:
        report(f"{RESULTS}/report.html", caption="../captions/report.rst", category="Report"),
    log:
        "logs/etmm/write_report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("write_report"),
        suites=as_json(list(SUITES)),
        has_paper=as_json(EXPERIMENT.has_paper),
        figures=as_json(FIGURES),
        credits=as_json(EXPERIMENT.credits()),
        names=as_json(EXPERIMENT.names),
    shell:
        "{params.script} --suites {params.suites:q} --has_paper {params.has_paper}"
        " --figures {params.figures:q} --credits {params.credits:q} --names {params.names}"
        " --page {output:q} > {log:q} 2>&1"


rule tidy:
    """Remove the results that earlier runs wrote and these settings no longer give."""
    input:
        results(EVERYTHING),
        rules.compare.output,
        rules.draw.output,
        RECEIPT if any(member.downloads for member in GRAPHS.values()) else [],
        stamps=STAMPS.all(),
    output:
        f"{RESULTS}/{BOOKS}/tidied",
    log:
        "logs/etmm/tidy.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("tidy"),
        suites=as_json(list(SUITES)),
    shell:
        "{params.script} --suites {params.suites:q} --stamps {input.stamps:q}"
        " --done {output:q} > {log:q} 2>&1"
