# Applies the motif test and compares datasets.
# In: cached statistics. Out: each suite's tables, Table 1, and the checks of conventions.


rule tabulate:
    input:
        inputs("tabulate"),
    output:
        f"{RESULTS}/{{suite}}/motifs/{{dataset}}.tsv",
        f"{RESULTS}/{{suite}}/temporal_motifs/{{dataset}}.tsv",
    log:
        "logs/tabulate/{suite}/{dataset}.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("tabulate", "threads")
    resources:
        mem_mb=need("tabulate", "mem_mb"),
        runtime=need("tabulate", "runtime"),
    params:
        command=command("tabulate"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule compare:
    input:
        inputs("compare"),
    output:
        f"{RESULTS}/{{suite}}/{{kind}}/{{table}}.tsv",
        f"{RESULTS}/{{suite}}/undefined/{{kind}}_{{table}}.tsv",
    log:
        "logs/compare/{suite}/{kind}/{table}.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("compare", "threads")
    resources:
        mem_mb=need("compare", "mem_mb"),
        runtime=need("compare", "runtime"),
    params:
        command=command("compare"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule summarise:
    input:
        inputs("summarise"),
    output:
        f"{RESULTS}/{{suite}}/settings.yaml",
        f"{RESULTS}/{{suite}}/gallery.tsv",
        f"{RESULTS}/{{suite}}/temporal_gallery.tsv",
        f"{RESULTS}/{{suite}}/discriminative.tsv",
        f"{RESULTS}/{{suite}}/snapshots.tsv",
    log:
        "logs/summarise/{suite}.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("summarise", "threads")
    resources:
        mem_mb=need("summarise", "mem_mb"),
        runtime=need("summarise", "runtime"),
    params:
        command=command("summarise"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule count_survivors:
    input:
        inputs("count_survivors"),
    output:
        f"{RESULTS}/{{suite}}/blocks.tsv",
    log:
        "logs/count_survivors/{suite}.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("count_survivors", "threads")
    resources:
        mem_mb=need("count_survivors", "mem_mb"),
        runtime=need("count_survivors", "runtime"),
    params:
        command=command("count_survivors"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule profile_roles:
    input:
        inputs("profile_roles"),
    output:
        f"{RESULTS}/{{suite}}/roles/{{dataset}}/egos.tsv",
        f"{RESULTS}/{{suite}}/roles/{{dataset}}/profiles.tsv",
        f"{RESULTS}/{{suite}}/roles/{{dataset}}/distances.tsv",
        f"{RESULTS}/{{suite}}/roles/{{dataset}}/motifs.tsv",
    log:
        "logs/profile_roles/{suite}/{dataset}.log",
    conda:
        ENVIRONMENT
    threads: need("profile_roles", "threads")
    resources:
        mem_mb=need("profile_roles", "mem_mb"),
        runtime=need("profile_roles", "runtime"),
    params:
        command=command("profile_roles"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule tabulate_synthetic:
    input:
        inputs("tabulate_synthetic"),
    output:
        f"{RESULTS}/paper/table_1.tsv",
        f"{RESULTS}/paper/table_1.tex",
    log:
        "logs/tabulate_synthetic.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("tabulate_synthetic", "threads")
    resources:
        mem_mb=need("tabulate_synthetic", "mem_mb"),
        runtime=need("tabulate_synthetic", "runtime"),
    params:
        command=command("tabulate_synthetic"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule check_conventions:
    input:
        inputs("check_conventions"),
    output:
        f"{RESULTS}/paper/checks/conventions.tsv",
        f"{RESULTS}/paper/checks/gap60.tsv",
        f"{RESULTS}/paper/checks/seeds.tsv",
    log:
        "logs/check_conventions.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("check_conventions", "threads")
    resources:
        mem_mb=need("check_conventions", "mem_mb"),
        runtime=need("check_conventions", "runtime"),
    params:
        command=command("check_conventions"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"
