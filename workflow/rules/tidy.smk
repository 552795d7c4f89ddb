# Ends a whole run by clearing away what is no longer current.

# Only now are all results known, and all that fills the cache.
CACHE_PATTERNS = [
    str(path) for made in workflow.rules for path in made.output if CACHE in Path(str(path)).parts
]
STAMPS.plan(INPUTS, PAPER, EVERYTHING, FIGURES, CACHE_PATTERNS)
if workflow.is_main_process:
    with refusing():
        check_none_is_foreign(PREFIX / RESULTS, EVERYTHING)

HAS_DOWNLOADS = any(member.file and member.file.is_published for member in INPUTS.members)


rule copy_roles:
    """Gather every table of roles. It copies nothing, and is here so that its name stays valid."""
    input:
        results(ROLE_TABLES),
    output:
        f"{RESULTS}/{BOOKS}/roles",
    log:
        "logs/etmm/copy_roles.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        "touch {output:q} 2> {log:q}"


rule tidy:
    """Remove the results that earlier runs wrote and these settings no longer give."""
    input:
        results(EVERYTHING),
        rules.copy_roles.output if ROLE_TABLES else [],
        RECEIPT if HAS_DOWNLOADS else [],
        stamps=[STAMPS.path(subject) for subject in STAMPS.results],
    output:
        f"{RESULTS}/{BOOKS}/tidied",
    log:
        "logs/etmm/tidy.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        script=script("tidy"),
        suites=lambda wildcards: json.dumps(list(SUITES)),
    message:
        "Removing results that are no longer current."
    shell:
        "{params.script} --suites {params.suites:q} --stamps {input.stamps:q}"
        " --done {output:q} > {log:q} 2>&1"
