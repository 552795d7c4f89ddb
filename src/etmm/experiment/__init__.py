"""What the rules and their scripts need to know of a config. Nothing here imports Snakemake."""
