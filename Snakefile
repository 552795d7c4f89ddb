# Reproduce "An Efficient Procedure for Mining Egocentric Temporal Motifs". See README.md.
# The workflow is in workflow/. As a module, unlike an include, it brings its default target.


module etmm:
    snakefile:
        "workflow/Snakefile"
    config:
        config


use rule * from etmm
