# Draws the figures. workflow/figures.yaml lists each with its tables and its number in the paper.

FIGURE_TABLE = read_yaml(ROOT / "workflow" / "figures.yaml")
FIGURES = plan_figures(FIGURE_TABLE, TABLES, SUITES, OF_ONE_OWN_FILE)
OF_ROLES = [file for file, figure in FIGURES.items() if figure.drawer == "roles"]
COPIES = [file for file, figure in FIGURES.items() if figure.copy_of]


rule draw:
    """Draw a figure from its tables."""
    input:
        unpack(lambda wildcards: drawn_from([FIGURES[wildcards.figure]], FACTS)),
    output:
        f"{RESULTS}/{{figure}}.pdf",
        in_report("{figure}"),
    log:
        "logs/etmm/draw/{figure}.log",
    wildcard_constraints:
        figure=one_of(file for file in FIGURES if file not in OF_ROLES + COPIES),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("draw"),
        paper=no_trigger(PAPER.folder),
        results=no_trigger(str(PREFIX / RESULTS)),
        figures=lambda wildcards: json.dumps(
            commissions([wildcards.figure], FIGURES, EXPERIMENT, INPUTS)
        ),
        caption=lambda wildcards: FIGURES[wildcards.figure].description,
    shell:
        "{params.script} --figures {params.figures:q} --results={params.results:q}"
        " --facts {input.facts:q} --paper {params.paper:q} > {log:q} 2>&1"


rule draw_roles:
    """Draw all figures of roles in one job, as loading the libraries takes longer than one."""
    input:
        unpack(lambda wildcards: drawn_from([FIGURES[file] for file in OF_ROLES], FACTS)),
    output:
        results(f"{file}.pdf" for file in OF_ROLES),
        [in_report(file) for file in OF_ROLES],
    log:
        "logs/etmm/draw_roles.log",
    priority: 2  # it is long, so it should not come last
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("draw"),
        paper=no_trigger(PAPER.folder),
        results=no_trigger(str(PREFIX / RESULTS)),
        figures=lambda wildcards: json.dumps(commissions(OF_ROLES, FIGURES, EXPERIMENT, INPUTS)),
        caption=lambda wildcards: FIGURES[OF_ROLES[0]].description,
    shell:
        "{params.script} --figures {params.figures:q} --results={params.results:q}"
        " --facts {input.facts:q} --paper {params.paper:q} > {log:q} 2>&1"


rule copy_figure:
    """Copy one of the paper's figures to the folder of the suite that it shows."""
    input:
        pdf=lambda wildcards: f"{RESULTS}/{FIGURES[wildcards.figure].copy_of}.pdf",
        png=lambda wildcards: f"{RESULTS}/{FIGURES[wildcards.figure].copy_of}.png",
    output:
        pdf=f"{RESULTS}/{{figure}}.pdf",
        png=in_report("{figure}"),
    log:
        "logs/etmm/copy_figure/{figure}.log",
    wildcard_constraints:
        figure=one_of(COPIES),
    localrule: True
    conda:
        ENVIRONMENT
    params:
        caption=lambda wildcards: FIGURES[wildcards.figure].description,
    shell:
        "(cp {input.pdf:q} {output.pdf:q} && cp {input.png:q} {output.png:q}) 2> {log:q}"


FROM_FIGURES = expand("{figure}.{suffix}", figure=list(FIGURES), suffix=["pdf", "png"])
