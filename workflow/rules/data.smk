# Turns files and generators into graphs.
# In: resources/ and the user's files. Out: cached graphs and labels, and datasets.tsv.


rule parse:
    input:
        inputs("parse"),
    output:
        f"{CACHE}/parse/{{name}}.npz",
        f"{CACHE}/parse/{{name}}.json",
    log:
        "logs/parse/{name}.log",
    conda:
        ENVIRONMENT
    threads: need("parse", "threads")
    resources:
        mem_mb=need("parse", "mem_mb"),
        runtime=need("parse", "runtime"),
    params:
        command=command("parse"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule generate:
    input:
        inputs("generate"),
    output:
        f"{CACHE}/generate/{{name}}.npz",
        f"{CACHE}/generate/{{name}}.json",
    log:
        "logs/generate/{name}.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("generate", "threads")
    resources:
        mem_mb=need("generate", "mem_mb"),
        runtime=need("generate", "runtime"),
    params:
        command=command("generate"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule label:
    input:
        inputs("label"),
    output:
        f"{CACHE}/label/{{name}}.json",
    log:
        "logs/label/{name}.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("label", "threads")
    resources:
        mem_mb=need("label", "mem_mb"),
        runtime=need("label", "runtime"),
    params:
        command=command("label"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule list_datasets:
    input:
        inputs("list_datasets"),
    output:
        f"{RESULTS}/datasets.tsv",
        f"{RESULTS}/notes.tsv",
    log:
        "logs/list_datasets.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("list_datasets", "threads")
    resources:
        mem_mb=need("list_datasets", "mem_mb"),
        runtime=need("list_datasets", "runtime"),
    params:
        command=command("list_datasets"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule require_data:
    input:
        inputs("require_data"),
    output:
        f"{RESULTS}/{STATE}/complete",
    log:
        "logs/require_data.log",
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("require_data", "threads")
    resources:
        mem_mb=need("require_data", "mem_mb"),
        runtime=need("require_data", "runtime"),
    params:
        command=command("require_data"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"
