# Makes a result follow its settings, data and code, even without Snakemake's own records.
#
# A result has one name whatever its settings. Snakemake notices changed params, but not under
# `--rerun-triggers mtime`, nor once .snakemake/ is lost, and it never sees an edit to the library.
# So each result also takes a *stamp* as input: a small file named by a digest. A new digest is a new
# file, which is newer than the result. A stamp's subject is one of these:
#
#   suites/NAME   a suite's settings and data, and the code behind its tables
#   run           all suites together, the paper's values and the packages' versions
#   figures       the code that draws, and that writes the page


rule stamp:
    """Note that a digest is now the current one, and which results go with it."""
    input:
        lambda wildcards: start_if(not (PREFIX / STAMPS.path(wildcards.subject)).exists()),
        lambda wildcards: [STAMPS.of(suite) for suite in SUITES if wildcards.subject == "run"],
    output:
        f"{RESULTS}/{BOOKS}/stamps/{{subject}}/{{digest}}.stamp",
    log:
        "logs/etmm/stamp/{subject}/{digest}.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("stamp"),
        results=lambda wildcards: json.dumps(listed_by(wildcards.subject, EVERYTHING)),
    shell:
        "{params.script} --results {params.results:q} --stamp {output:q} > {log:q} 2>&1"
