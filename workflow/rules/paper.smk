# Sets the run against the paper: Table 1, the published distances, and the claims.

TABLE_1 = ["paper/table_1.tsv", "paper/table_1.tex"] if "synthetic" in SUITES else []
ASSESSMENT = ["reproduction.tsv", "claims.tsv", "agreement.tsv"]

# What the headline result rests on is checked on the face-to-face datasets, if there are two.
CHECKS = []
if "proximity" in SUITES and len(INPUTS.graphs_of("proximity", FACE_TO_FACE)) >= 2:
    CHECKS.append("paper/checks/gap60.tsv")
    if Checks.of(SUITES["proximity"]).conventions:
        CHECKS += ["paper/checks/conventions.tsv", "paper/checks/seeds.tsv"]


if TABLE_1:

    rule tabulate_synthetic:
        """Write Table 1: the sizes of the synthetic graphs, beside the paper's."""
        input:
            STAMPS.of(None),
            facts=cached(FACTS, "synthetic"),
        output:
            tsv=f"{RESULTS}/paper/table_1.tsv",
            tex=f"{RESULTS}/paper/table_1.tex",
        log:
            "logs/etmm/tabulate_synthetic.log",
        localrule: True
        conda:
            ENVIRONMENT
        params:
            script=script("tabulate_synthetic"),
            published=as_json({name: each.paper_size for name, each in EXPERIMENT.datasets.items()}),
        shell:
            "{params.script} --published {params.published:q} --facts {input.facts:q}"
            " --tsv {output.tsv:q} --tex {output.tex:q} > {log:q} 2>&1"


if CHECKS:

    rule check:
        """Write the face-to-face ETM distances at gap 60, under each convention, and over 50 seeds."""
        input:
            STAMPS.of(None),
            records=mined("proximity", ["motifs", "checks"], FACE_TO_FACE),
        output:
            results(CHECKS),
        log:
            "logs/etmm/check.log",
        priority: 3
        localrule: True
        conda:
            ENVIRONMENT
        params:
            script=script("check"),
            suite=as_json(SUITES["proximity"].record()),
        shell:
            "{params.script} --suite {params.suite:q} --records {input.records:q}"
            " --tables {output:q} > {log:q} 2>&1"


rule assess:
    """Compare each published distance with this run's, and judge each of the paper's claims."""
    input:
        STAMPS.of(None),
        results(COMPARISONS),
        results(OF_DRAWS),
        gap60=results(CHECKS[:1]),
    output:
        results(ASSESSMENT),
    log:
        "logs/etmm/assess.log",
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("assess"),
        suites=as_json(list(SUITES)),
        results=folder_of(),
    shell:
        "{params.script} --suites {params.suites:q} --gap60 {input.gap60:q}"
        " --results={params.results:q} > {log:q} 2>&1"


if EXPERIMENT.has_paper:
    TABLES += TABLE_1 + CHECKS + ASSESSMENT
