# Draws the figures from the tables, writes the report, and clears away what is no longer current.


rule draw:
    """Draw a figure from its tables. src/etmm/report/contents.py lists them."""
    input:
        unpack(figure_inputs),
    output:
        f"{RESULTS}/{{figure}}.pdf",
        in_report(f"{RESULTS}/{{figure}}.png"),
    log:
        "logs/draw/{figure}.log",
    wildcard_constraints:
        figure=one_of(stem for stem in LAYOUT.figures if stem not in LAYOUT.copies),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("draw"),
        options=figure_options,
        caption=caption,
    shell:
        "{params.script} {params.options} --tables {input.tables:q} --facts {input.facts:q}"
        " --files {output:q} > {log:q} 2>&1"


rule copy_figure:
    """Copy a figure to its number in the paper, or to another suite that would draw the same."""
    input:
        pdf=lambda w: f"{RESULTS}/{LAYOUT.copies[w.figure]}.pdf",
        png=lambda w: f"{RESULTS}/{LAYOUT.copies[w.figure]}.png",
    output:
        pdf=f"{RESULTS}/{{figure}}.pdf",
        png=in_report(f"{RESULTS}/{{figure}}.png"),
    log:
        "logs/copy_figure/{figure}.log",
    wildcard_constraints:
        figure=one_of(LAYOUT.copies),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        caption=caption,
    shell:
        "(cp {input.pdf:q} {output.pdf:q} && cp {input.png:q} {output.png:q}) 2> {log:q}"


rule record_provenance:
    """Write the merged settings, the inputs' checksums and the packages' versions."""
    input:
        stamps("record_provenance"),
        settings=results(f"{suite}/settings.yaml" for suite in SUITES),
        facts=[path for m in INPUTS.members for path in facts([m]) + labels([m])],
    output:
        f"{RESULTS}/provenance.yaml",
    log:
        "logs/record_provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("record_provenance"),
    shell:
        "{params.script} --settings {input.settings:q} --facts {input.facts:q} --record {output:q}"
        " > {log:q} 2>&1"


rule write_report:
    """Write the page that says whether the paper reproduced."""
    input:
        stamps("write_report"),
        results(path for path in LAYOUT.everything if path != "report.html"),
        paper=ancient(PAPER),
    output:
        report(f"{RESULTS}/report.html", caption="../captions/report.rst", category="Report"),
    log:
        "logs/write_report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("write_report"),
        options=lambda w: options(
            suites=list(SUITES), figures=LAYOUT.figures, sources=LAYOUT.sources()
        ),
    message:
        "Writing the report."
    shell:
        "{params.script} {params.options} --paper {input.paper:q} --page {output:q} > {log:q} 2>&1"


rule tidy:
    """Remove the results that earlier runs wrote and these settings no longer give."""
    input:
        results=results(LAYOUT.everything),
        stamps=[stamp(subject) for subject in LAYOUT.results],
        receipt=[RECEIPT] * any(m.file and m.file.is_published for m in INPUTS.members),
    output:
        f"{RESULTS}/{STATE}/tidied",
    log:
        "logs/tidy.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("tidy"),
        options=lambda w: options(suites=list(SUITES)),
    message:
        "Removing results that are no longer current."
    shell:
        "{params.script} {params.options} --stamps {input.stamps:q} --done {output:q}"
        " > {log:q} 2>&1"
