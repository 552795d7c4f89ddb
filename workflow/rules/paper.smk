# Sets the run against the paper: Table 1, the published distances, and the claims.

NULLS_BY_SEED = f"{CACHE}/{{graph}}/seeds~{CODE['mine_seeds']}/{{mining}}/{{repeats}}.json"

# What the headline result rests on is checked on the face-to-face datasets, if there are two.
CHECKED = [dataset for dataset in FACE_TO_FACE if dataset in INPUTS.by_suite.get("proximity", {})]
CHECKS, AT_GAP60 = None, None
if len(CHECKED) >= 2:
    CHECKS = PAPER.checks(SUITES["proximity"].settings)
    AT_GAP60 = at_gap60(SUITES["proximity"])


rule tabulate_synthetic:
    """Write Table 1: the sizes of the synthetic graphs, beside the paper's."""
    input:
        stamps("tabulate_synthetic"),
        facts=lambda wildcards: cached(FACTS, INPUTS.of("synthetic")),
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
        published=lambda wildcards: json.dumps(
            {member.name: member.dataset.paper_size for member in INPUTS.of("synthetic")}
        ),
    shell:
        "{params.script} --published {params.published:q} --facts {input.facts:q}"
        " --tsv {output.tsv:q} --tex {output.tex:q} > {log:q} 2>&1"


rule mine_seeds:
    """Mine a graph under each of the seeds from 0 on. One job does all, as they share a count."""
    input:
        kernels("mine"),
        graph=GRAPH,
    output:
        NULLS_BY_SEED,
    log:
        "logs/etmm/mine_seeds/{graph}/{mining}/{repeats}.log",
    benchmark:
        "logs/etmm/mine_seeds/{graph}/{mining}/{repeats}.benchmark.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    threads: request(needs.to_mine, "threads")
    resources:
        mem_mb=request(needs.to_mine, "mem_mb"),
        runtime=request(needs.to_mine, "runtime"),
    params:
        script=script("mine_seeds"),
        dataset=dataset_of_graph,
    shell:
        "{params.script} --dataset={params.dataset:q} --graph {input.graph:q}"
        " --mining {wildcards.mining:q} --seeds {wildcards.repeats} --threads {threads}"
        " --nulls {output:q} > {log:q} 2>&1"


rule check_gap60:
    """Write the face-to-face ETM distances at gap 60, under the run's other settings."""
    input:
        stamps("check_gap60"),
        nulls=lambda wildcards: MINED.nulls("proximity", [needed(AT_GAP60)], CHECKED),
    output:
        f"{RESULTS}/paper/checks/gap60.tsv",
    log:
        "logs/etmm/check_gap60.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("check_gap60"),
        settings=lambda wildcards: AT_GAP60.as_text(),
    shell:
        "{params.script} --settings {params.settings:q} --nulls {input.nulls:q}"
        " --matrix {output:q} > {log:q} 2>&1"


rule check_conventions:
    """Measure the error under each of the paper's conventions, and over 50 seeds."""
    input:
        stamps("check_conventions"),
        rules.check_gap60.output,  # so that this rule, as a target, gives all the checks
        nulls=lambda wildcards: MINED.nulls(
            "proximity", needed(CHECKS).conventions.values(), CHECKED
        ),
        by_seed=lambda wildcards: cached(
            NULLS_BY_SEED,
            INPUTS.of("proximity", CHECKED),
            mining=Mining(needed(CHECKS).of_seeds, floor=CHECKS.of_seeds.gamma).as_text(),
            repeats=SEEDS,
        ),
    output:
        conventions=f"{RESULTS}/paper/checks/conventions.tsv",
        seeds=f"{RESULTS}/paper/checks/seeds.tsv",
    log:
        "logs/etmm/check_conventions.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("check_conventions"),
        paper=no_trigger(PAPER.folder),
        settings=lambda wildcards: SUITES["proximity"].settings.as_text(),
    shell:
        "{params.script} --paper {params.paper:q} --settings {params.settings:q}"
        " --nulls {input.nulls:q} --by_seed {input.by_seed:q}"
        " --conventions {output.conventions:q} --seeds {output.seeds:q} > {log:q} 2>&1"


rule assess:
    """Compare each published distance with this run's, and judge each of the paper's claims."""
    input:
        stamps("assess"),
        tables=results(FROM_COMPARE + FROM_REPLICATE),
        settings=results(f"{suite}/settings.yaml" for suite in SUITES),
        gap60=rules.check_gap60.output if AT_GAP60 else [],
    output:
        reproduction=f"{RESULTS}/reproduction.tsv",
        claims=f"{RESULTS}/claims.tsv",
        agreement=f"{RESULTS}/agreement.tsv",
    log:
        "logs/etmm/assess.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("assess"),
        paper=no_trigger(PAPER.folder),
    shell:
        "{params.script} --paper {params.paper:q} --settings {input.settings:q}"
        " --gap60 {input.gap60:q} --reproduction {output.reproduction:q}"
        " --claims {output.claims:q} --agreement {output.agreement:q} > {log:q} 2>&1"


FROM_PAPER = outputs(rules.assess)
if AT_GAP60:
    FROM_PAPER += outputs(rules.check_gap60)
if CHECKS:
    FROM_PAPER += outputs(rules.check_conventions)
if "synthetic" in SUITES:
    FROM_PAPER += outputs(rules.tabulate_synthetic)
