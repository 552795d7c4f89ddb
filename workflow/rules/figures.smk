# Draws the figures. workflow/figures.yaml lists those of the paper, and names the list of the others.

FIGURES = figures_of(EXPERIMENT, TABLES, ROOT)

for (title, name), figures in by_job(FIGURES).items():
    tables = [table for figure in figures.values() for table in figure.tables]
    suites = [suite for suite in SUITES if tables and name in (suite, None)]

    rule:
        """Draw a suite's figures, or those that the paper has of it, from their tables."""
        name:
            named(title, name)
        input:
            STAMPS.path("figures"),
            STAMPS.of(name) if tables else [],
            results(dict.fromkeys(tables)),
            facts=cached(FACTS, name) if name else [],
        output:
            results(f"{file}.pdf" for file in figures),
            [in_report(file, figure) for file, figure in figures.items()],
        log:
            f"logs/etmm/draw/{named(title, name)}.log",
        priority: 3
        localrule: True
        conda:
            ENVIRONMENT
        params:
            script=script("draw"),
            figures=as_json(figures),
            suites=as_json({suite: SUITES[suite].record() for suite in suites}),
            advice=as_json(INPUTS.advice(SUITES[name].datasets) if name else {}),
            names=as_json(EXPERIMENT.names and name is not None),
            results=folder_of(),
        shell:
            "{params.script} --figures {params.figures:q} --suites {params.suites:q}"
            " --facts {input.facts:q} --advice {params.advice:q} --names {params.names}"
            " --results={params.results:q} --files {output:q} > {log:q} 2>&1"


NUMBERED = [file for file, figure in FIGURES.items() if figure.number]
if not EXPERIMENT.has_paper:  # then only `paper` asks for the figures on the method
    FIGURES = {file: figure for file, figure in FIGURES.items() if figure.suite}
DRAWINGS = expand("{figure}.{suffix}", figure=list(FIGURES), suffix=["pdf", "png"])


rule draw:
    """Every figure."""
    input:
        results(DRAWINGS),
    output:
        touch(f"{RESULTS}/{BOOKS}/drawn"),
    localrule: True
