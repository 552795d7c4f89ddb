# Fetches the data, then plans every other job, since which there are depends on what arrived.
# In: the config. Out: resources/, and the manifest and plan in the results folder.


rule fetch:
    input:
        LAUNCH.trigger,
    output:
        LAUNCH.manifest,
    log:
        "logs/fetch.log",
    localrule: True  # compute nodes often have no network
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=60,
    params:
        command=command_before_plan("fetch"),
    shell:
        "{params.command} > {log:q}"  # progress bars stay on the terminal


checkpoint plan:
    input:
        LAUNCH.manifest,
    output:
        LAUNCH.plan,
    log:
        "logs/plan.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        command=command_before_plan("plan"),
    shell:
        "{params.command} > {log:q} 2>&1"
