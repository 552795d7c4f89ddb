# Does the costly work on each graph: null models, and the baselines' descriptions.
# In: cached graphs. Out: cached statistics, which suites and later runs share.


rule compile_kernels:
    input:
        inputs("compile_kernels"),
    output:
        f"{CACHE}/compile_kernels/{{name}}.done",
    log:
        "logs/compile_kernels/{name}.log",
    priority: 3
    localrule: True
    conda:
        ENVIRONMENT
    threads: need("compile_kernels", "threads")
    resources:
        mem_mb=need("compile_kernels", "mem_mb"),
        runtime=need("compile_kernels", "runtime"),
    params:
        command=command("compile_kernels"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule mine:
    input:
        inputs("mine"),
    output:
        f"{CACHE}/mine/{{name}}.json",
    log:
        "logs/mine/{name}.log",
    priority: 1
    conda:
        ENVIRONMENT
    threads: need("mine", "threads")
    resources:
        mem_mb=need("mine", "mem_mb"),
        runtime=need("mine", "runtime"),
    params:
        command=command("mine"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"


rule describe:
    input:
        inputs("describe"),
    output:
        f"{CACHE}/describe/{{name}}.json",
    log:
        "logs/describe/{name}.log",
    conda:
        ENVIRONMENT
    threads: need("describe", "threads")
    resources:
        mem_mb=need("describe", "mem_mb"),
        runtime=need("describe", "runtime"),
    params:
        command=command("describe"),
    shell:
        "{params.command} {threads} > {log:q} 2>&1"
