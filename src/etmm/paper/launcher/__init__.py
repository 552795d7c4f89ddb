"""Starting Snakemake, and saying how its run ended."""
