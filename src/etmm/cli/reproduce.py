"""The command that runs the workflow."""

from collections import Counter
from collections.abc import Sequence

import click

from etmm.cli.options import mention_repeat

_ADDING_UP = ("--config", "--configfile", "--configfiles", "--profile")


@click.command(
    context_settings={"ignore_unknown_options": True, "allow_interspersed_args": False},
    options_metavar="",
)
@click.argument("arguments", nargs=-1, type=click.UNPROCESSED, metavar="[SNAKEMAKE ARGS]")
def reproduce(arguments: Sequence[str]) -> int:
    """Run the whole workflow in the current folder.

    \b
    etmm reproduce paper
    etmm reproduce --config only=proximity order=3
    etmm reproduce --configfile my_data.yaml
    """
    from etmm.paper.launcher.launch import launch

    for option, times in Counter(word.partition("=")[0] for word in arguments).items():
        if option.startswith("--") and option not in _ADDING_UP and times > 1:
            mention_repeat(option, times)
    return launch(arguments)
