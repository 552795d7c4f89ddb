# Sets the run against the paper: Table 1, the published distances, and the claims.


rule tabulate_synthetic:
    """Write Table 1: the sizes of the synthetic graphs, beside the paper's."""
    input:
        stamps("tabulate_synthetic"),
        facts=lambda w: facts(members("synthetic")),
    output:
        tsv=f"{RESULTS}/paper/table_1.tsv",
        tex=f"{RESULTS}/paper/table_1.tex",
    log:
        "logs/tabulate_synthetic.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("tabulate_synthetic"),
        options=lambda w: options(
            published={m.name: m.dataset.paper_size for m in members("synthetic")}
        ),
    shell:
        "{params.script} {params.options} --facts {input.facts:q} --tsv {output.tsv:q}"
        " --tex {output.tex:q} > {log:q} 2>&1"


rule check_conventions:
    """Measure the error under each of the paper's conventions, over 50 seeds, and at gap 60."""
    input:
        stamps("check_conventions"),
        nulls=lambda w: nulls("proximity", checks().settings, LAYOUT.checked),
        paper=ancient(PAPER),
    output:
        conventions=f"{RESULTS}/paper/checks/conventions.tsv",
        gap60=f"{RESULTS}/paper/checks/gap60.tsv",
        seeds=f"{RESULTS}/paper/checks/seeds.tsv",
    log:
        "logs/check_conventions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("check_conventions"),
        options=lambda w: options(settings=SUITES["proximity"].settings.as_text()),
    shell:
        "{params.script} {params.options} --stored {input.nulls:q} --paper {input.paper:q}"
        " --conventions {output.conventions:q} --gap60 {output.gap60:q} --seeds {output.seeds:q}"
        " > {log:q} 2>&1"


rule assess:
    """Compare each published distance with this run's, and judge each of the paper's claims."""
    input:
        stamps("assess"),
        tables=[path for suite in SUITES for path in results(LAYOUT.tables(suite))],
        settings=results(f"{suite}/settings.yaml" for suite in SUITES),
        gap60=rules.check_conventions.output.gap60 if LAYOUT.checks else [],
        paper=ancient(PAPER),
    output:
        reproduction=f"{RESULTS}/reproduction.tsv",
        claims=f"{RESULTS}/claims.tsv",
        agreement=f"{RESULTS}/agreement.tsv",
    log:
        "logs/assess.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("assess"),
    shell:
        "{params.script} --settings {input.settings:q} --gap60 {input.gap60:q}"
        " --paper {input.paper:q} --reproduction {output.reproduction:q}"
        " --claims {output.claims:q}"
        " --agreement {output.agreement:q} > {log:q} 2>&1"
