# Ends a whole run by clearing away what is no longer current.

# Now that all results are known: those that each stamp lists, and each stamp's digest.
STAMPED = {f"suites/{suite}": results_of(suite) for suite in SUITES} | {"run": results_of(None)}
DIGESTS = {f"suites/{suite}": digest_of_suite(suite) for suite in SUITES} | {"run": digest_of_run()}
DIGESTS |= {f"code/{name}": CODE[name] for name in CODE}

HAS_DOWNLOADS = any(member.file and member.file.is_published for member in INPUTS.members)


rule copy_roles:
    """Gather every table of roles. It copies nothing, and is here so that its name stays valid."""
    input:
        results(ROLE_TABLES),
    output:
        f"{RESULTS}/{STATE}/roles",
    log:
        "logs/copy_roles.log",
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
        stamps=[stamp(subject) for subject in STAMPED],
    output:
        f"{RESULTS}/{STATE}/tidied",
    log:
        "logs/tidy.log",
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
