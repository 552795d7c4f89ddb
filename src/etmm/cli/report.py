"""From files to a report, by writing a config and running the workflow on it."""

import logging
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation, short_names
from etmm.cli.reproduce import launch, workflow_root
from etmm.core.settings import DECLARED, DEFAULTS
from etmm.reading.options import ReadOptions
from etmm.support.errors import InputError, UndefinedError
from etmm.support.files import read_yaml, write_text

_SUITE = "contacts"
_HEADER = "# Written by etmm report. To repeat it: etmm reproduce --configfile THIS_FILE\n"


@click.command()
@click.argument("files", nargs=-1, required=True)
@options.settings(*(name for name in DECLARED if name != "synthetic_seed"))
@click.option("--results", default="etmm-report", show_default=True, metavar="FOLDER")
@options.labels
@options.threads
@options.reading
def report(files: Sequence[str], results: str, **given: Any) -> int:
    """Write a page about FILES, with its tables and the config that repeats it."""
    import yaml

    call, folder = Invocation(files, given), Path(results).expanduser().absolute()
    saved = folder / "config.yaml"
    is_ours = saved.is_file() and saved.read_bytes().startswith(_HEADER.encode())
    if not is_ours and folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{results} is in use; give --results a new or empty folder")
    threads = call.threads
    _check(call, files)
    config = _config(call, files, given) | {"results": str(folder), "mirror": False}
    write_text(saved, _HEADER + yaml.safe_dump(config, sort_keys=False, allow_unicode=True))
    quiet = [] if sys.stderr.isatty() else ["--quiet", "all"]
    places = [f"--configfile={saved}", f"--directory={folder / 'work'}"]
    return launch([*quiet, *places, f"--cores={threads}"])


def _check(call: Invocation, files: Sequence[str]) -> None:
    """A mistake gets one message now, not a failed job later. The run repeats the notes."""
    from etmm.egocentric.counting import Windows

    logging.disable(logging.WARNING)
    try:
        for file in files:
            if file == "-" or (Path(file).exists() and not Path(file).is_file()):
                raise InputError(f"a report reads its files again, so {file} must be a plain file")
            graph = call.read(file).graph
            call.labels(graph)
            try:
                Windows.of(graph, call.settings)
            except UndefinedError:  # among several, a short file gets NA and the reason
                if len(files) == 1:
                    raise
    finally:
        logging.disable(logging.NOTSET)


def _config(call: Invocation, files: Sequence[str], given: dict[str, Any]) -> dict[str, Any]:
    reading = dict(vars(ReadOptions.among(given)))
    labels = given["labels"] and str(Path(given["labels"]).absolute())
    reading |= {"labels": labels, "label_column": given["label_column"]}
    entry = {name: value for name, value in reading.items() if value is not None}
    taken, datasets = set(read_yaml(workflow_root() / "workflow" / "datasets.yaml")), {}
    for file, wanted in zip(files, short_names(files), strict=True):
        name = re.sub(r"[/\\{}\x00-\x1f\x7f]", "_", wanted).encode(errors="replace")[-100:]
        fitting = name.decode(errors="ignore").strip().lstrip(". ") or "data"
        while fitting in taken:
            fitting += "_"
        taken.add(fitting)
        datasets[fitting] = {"path": str(Path(file).absolute()), **entry}
    # An fdr of 1 gives q-values, and leaves the motifs as `etmm mine` finds them.
    settings = vars(call.settings.but(fdr=1 if call.settings.fdr is None else call.settings.fdr))
    suite = {name: value for name, value in settings.items() if value != getattr(DEFAULTS, name)}
    suite |= {"datasets": list(datasets), "sensitivity": len(files) > 1}
    return {"only": [_SUITE], "datasets": datasets, "suites": {_SUITE: suite}}
