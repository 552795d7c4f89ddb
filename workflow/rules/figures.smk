# Draws the figures. workflow/figures.yaml lists each with its tables and its number in the paper.

FIGURE_TABLE = read_yaml(ROOT / "workflow" / "figures.yaml")
FIGURES = plan_figures(FIGURE_TABLE, TABLES, SUITES, OF_ONE_OWN_FILE)


rule draw:
    """Draw a figure from its tables."""
    input:
        unpack(figure_inputs),
    output:
        f"{RESULTS}/{{figure}}.pdf",
        in_report(f"{RESULTS}/{{figure}}.png"),
    log:
        "logs/draw/{figure}.log",
    wildcard_constraints:
        figure=one_of(file for file, figure in FIGURES.items() if not figure.copy_of),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("draw"),
        paper=no_trigger(PAPER.folder),
        options=figure_options,
        caption=figure_caption,
    shell:
        "{params.script} {params.options:q} --paper {params.paper:q} --tables {input.tables:q}"
        " --facts {input.facts:q} --files {output:q} > {log:q} 2>&1"


rule copy_figure:
    """Copy a suite's figure to its number in the paper."""
    input:
        pdf=lambda wildcards: f"{RESULTS}/{FIGURES[wildcards.figure].copy_of}.pdf",
        png=lambda wildcards: f"{RESULTS}/{FIGURES[wildcards.figure].copy_of}.png",
    output:
        pdf=f"{RESULTS}/{{figure}}.pdf",
        png=in_report(f"{RESULTS}/{{figure}}.png"),
    log:
        "logs/copy_figure/{figure}.log",
    wildcard_constraints:
        figure=one_of(file for file, figure in FIGURES.items() if figure.copy_of),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        caption=figure_caption,
    shell:
        "(cp {input.pdf:q} {output.pdf:q} && cp {input.png:q} {output.png:q}) 2> {log:q}"


FROM_FIGURES = expand("{figure}.{suffix}", figure=list(FIGURES), suffix=["pdf", "png"])
