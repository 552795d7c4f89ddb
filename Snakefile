# Reproduce "An Efficient Procedure for Mining Egocentric Temporal Motifs". See README.md.


include: "workflow/Snakefile"


rule all:
    default_target: True
    input:
        planned_results,
    message:
        "All results are up to date."
