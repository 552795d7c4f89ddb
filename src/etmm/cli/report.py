"""From files to a report, by writing a config and running the workflow on it."""

import logging
import re
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation, short_names
from etmm.cli.reproduce import launch, workflow_root
from etmm.core.settings import COMPARING, DECLARED
from etmm.reading.options import ReadOptions
from etmm.support.errors import InputError, UndefinedError
from etmm.support.files import read_yaml, write_text

_SUITE = "contacts"
_NAME_BYTES = 100
_HEADER = "# Written by etmm report. To repeat it: etmm reproduce --configfile THIS_FILE\n"


@click.command()
@click.argument("files", nargs=-1, required=True)
@options.settings(*COMPARING)
@click.option("--results", default="etmm-report", show_default=True, metavar="FOLDER")
@options.labels
@options.threads
@options.reading
def report(files: Sequence[str], results: str, **values: Any) -> int:
    """Write a page about FILES, with its tables and the config that repeats it."""
    import yaml

    call, folder = Invocation(files, values), Path(results).expanduser().absolute()
    saved = folder / "config.yaml"
    is_ours = saved.is_file() and saved.read_bytes().startswith(_HEADER.encode())
    if not is_ours and folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{results} is in use; give --results a new or empty folder")
    threads = call.threads
    _check(call, files)
    config = _config(call, files, values) | {"results": str(folder), "mirror": False}
    text = _HEADER + yaml.safe_dump(config, sort_keys=False, allow_unicode=True)
    if not is_ours:
        write_text(saved, text)  # which marks the folder as a report's

    # An earlier report keeps the config that repeats it, until this one has replaced it.
    with TemporaryDirectory(prefix="etmm-") as temporary:
        tried = Path(temporary, "config.yaml")
        write_text(tried, text)
        places = [f"--configfile={tried}", f"--directory={folder / 'work'}"]
        status = launch([*places, f"--cores={threads}"], is_report=True)
    if status == 0:
        write_text(saved, text)
    return status


def _check(call: Invocation, files: Sequence[str]) -> None:
    """A mistake gets one message now, not a failed job later. The run repeats the notes."""
    from etmm.egocentric.counting import Windows

    logging.disable(logging.WARNING)
    try:
        for file in files:
            path = Path(file)
            if file == "-" or (path.exists() and not path.is_file() and not path.is_dir()):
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


def _config(call: Invocation, files: Sequence[str], options: dict[str, Any]) -> dict[str, Any]:
    reading = ReadOptions.among(options).stated()
    if options["labels"]:
        reading["labels"] = str(Path(options["labels"]).absolute())
    if options["label_column"] is not None:
        reading["label_column"] = options["label_column"]
    datasets = {}
    for name, file in zip(_dataset_names(files), files, strict=True):
        datasets[name] = {"path": str(Path(file).absolute()), **reading}

    settings = call.settings
    if settings.fdr is None:
        # An fdr of 1 gives q-values, and leaves the motifs as `etmm mine` finds them.
        settings = settings.but(fdr=1)
    suite = {}
    for name, value in settings.pick(*DECLARED).items():
        if value != DECLARED[name].default:
            suite[name] = value
    suite["datasets"] = list(datasets)
    suite["sensitivity"] = len(files) > 1
    return {"only": [_SUITE], "datasets": datasets, "suites": {_SUITE: suite}}


def _dataset_names(files: Sequence[str]) -> list[str]:
    """Names that are fit for files, and that neither the registry nor another file has."""
    published = read_yaml(workflow_root() / "workflow" / "datasets.yaml")
    names: list[str] = []
    for short_name in short_names(files):
        name = re.sub(r"[/\\{}\x00-\x1f\x7f]", "_", short_name)
        name = name.encode(errors="replace")[-_NAME_BYTES:].decode(errors="ignore")
        name = name.strip().lstrip(". ") or "data"
        while name in published or name in names:
            name += "_"
        names.append(name)
    return names
