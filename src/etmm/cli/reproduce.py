"""Handing over to Snakemake, with the workflow of the checkout or of the installed package."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

import click


def workflow_root() -> Path:
    package = Path(__file__).resolve().parents[1]
    return package / "bundled" if (package / "bundled").is_dir() else package.parents[1]


@click.command(
    context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False},
    options_metavar="",
)
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[SNAKEMAKE ARGS]")
def reproduce(arguments: Sequence[str]) -> None:
    """Run the whole workflow in the current folder.

    \b
    etmm reproduce --config only=proximity order=3
    etmm reproduce --configfile my_data.yaml
    """
    os.environ.setdefault("ETMM_COMMAND", "etmm reproduce")
    snakefile = workflow_root() / "Snakefile"
    # No --config is added here: a second one would discard the user's.
    os.execv(
        sys.executable, [sys.executable, "-m", "snakemake", f"--snakefile={snakefile}", *arguments]
    )
