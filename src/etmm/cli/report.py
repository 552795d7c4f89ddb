"""From files to a report, with the config by which the workflow would repeat it."""

import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

import click

from etmm.cli import options
from etmm.cli.invocation import Invocation, short_names
from etmm.core.durations import bare
from etmm.core.settings import COMPARING
from etmm.core.units import Scale, check_units
from etmm.reading.fields import LABELS, spell_fields
from etmm.suites.suite import parse_suite
from etmm.support.errors import InputError, UndefinedError
from etmm.support.files import read_yaml, write_text
from etmm.support.notes import held_back
from etmm.support.shapes import as_macos_sees_it
from etmm.support.spreadsheets import as_inert

if TYPE_CHECKING:
    from etmm.reading.summary import Reading

_SUITE = "contacts"
_CONFIG = "config.yaml"
_OPTION = "--results "
_NAME_BYTES = 100
_HEADER = "# Written by etmm report. To repeat it: etmm reproduce --configfile THIS_FILE\n"


@click.command()
@click.argument("files", nargs=-1, required=True)
@options.settings(*COMPARING)
@click.option("--results", default="etmm-report", show_default=True, metavar="FOLDER")
@click.option("--names", is_flag=True, help="let the page name nodes, in place of ranks and counts")
@options.labels
@options.threads
@options.reading
def report(files: Sequence[str], results: str, names: bool, **values: Any) -> None:
    """Write a page about FILES, with its tables and the config that repeats it."""
    call, folder = Invocation(files, values), Path(results).expanduser().absolute()
    _check_folder(folder, results, files)
    call.settings.check_null_model(has_labels=False, has_layers=values["layers"] is not None)
    threads = call.threads
    entries = _checked_entries(call, files, values)
    config = _config(call, entries)
    config.update(results=str(folder), mirror=False, names=names)
    import yaml

    from etmm.report import closing, headlines, ledger, making
    from etmm.report.run import Run

    text = _HEADER + yaml.safe_dump(config, sort_keys=False, allow_unicode=True)
    if not (folder / _CONFIG).exists():
        write_text(folder / _CONFIG, text)  # which marks the folder as a report's
    earlier, suite = closing.Earlier(folder), parse_suite(config["suites"][_SUITE], {})
    # An earlier report stays whole, with its config, until this one is complete.
    with TemporaryDirectory(prefix="etmm-") as made, held_back():  # the tables have the notes
        making.make_report(Path(made), _SUITE, suite, entries, names, threads)
        ledger.take_in(folder, Path(made), _SUITE, _OPTION)
    write_text(folder / _CONFIG, text)
    _remove_earlier_work(folder / "work")

    lines = [*closing.notes_in(folder), ""]
    lines += closing.as_lines(headlines.headlines(Run(folder, [_SUITE])))
    lines += [f"The report is {folder / 'report.html'}.", *earlier.changes(folder)]
    print(*lines, closing.how_to_keep_two(_OPTION, folder, folder), sep="\n", file=sys.stderr)


def _check_folder(folder: Path, as_given: str, files: Sequence[str]) -> None:
    saved = folder / _CONFIG
    is_ours = saved.is_file() and saved.read_bytes().startswith(_HEADER.encode())
    if not is_ours and folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{as_given} is in use; give --results a new or empty folder")
    if is_ours and (folder / "report.html").exists() and _files_of(saved) != _resolved(files):
        raise InputError(f"{as_given} holds a report on other files; give --results another folder")


def _resolved(files: Iterable[str]) -> set[Path]:
    return {Path(file).resolve() for file in files}


def _files_of(saved: Path) -> set[Path]:
    """The logs that an earlier report's config names."""
    import yaml

    try:
        return _resolved(entry["path"] for entry in read_yaml(saved)["datasets"].values())
    except (yaml.YAMLError, KeyError, TypeError, AttributeError):  # the user has edited it
        return set()


def _remove_earlier_work(work: Path) -> None:
    """Earlier releases left their cache in a report's folder, and with it a copy of the log."""
    for name in (".etmm-cache", ".snakemake", "logs"):
        shutil.rmtree(work / name, ignore_errors=True)
    with suppress(OSError):  # there is none, or it holds something of the user's
        work.rmdir()


def _checked_entries(
    call: Invocation, files: Sequence[str], options: dict[str, Any]
) -> dict[str, dict[str, Any]]:
    """Each file's entry for the config. A mistake gets its message before any long work."""
    from etmm.core.histories import ROLES_NEED_FIXED, fixed_labels
    from etmm.egocentric.counting import Windows

    for file in files:
        path = Path(file)
        if file == "-" or (path.exists() and not path.is_file() and not path.is_dir()):
            raise InputError(f"a report reads its files again, so {file} must be a plain file")
    entries, scale_by_file = {}, {}
    with held_back():  # the report repeats the notes
        for name, file, reading in zip(
            _dataset_names(files), files, call.read_each(files), strict=True
        ):
            fixed_labels(call.labels(reading.graph), ROLES_NEED_FIXED)
            scale_by_file[file] = Scale.of(reading.graph)
            check_units(scale_by_file, call.settings.gap)
            try:
                Windows.of(reading.graph, call.settings)
            except UndefinedError:  # among several, a short file gets NA and the reason
                if len(files) == 1:
                    raise
            entries[name] = _entry(call, file, reading, options)
            if len(files) > 1 and "where" in entries[name]:
                entries[name]["where"] = _without_idle_exclusions(call, reading)
    return entries


def _without_idle_exclusions(call: Invocation, reading: "Reading") -> list[str]:
    """A name that is left out may be in another log alone, and this one's entry would refuse it."""
    texts = []
    for condition in call.reading_options.conditions():
        if condition.operator != "!=" or reading.skipped.get(f"where {condition.text}") != 0:
            texts.append(condition.text)
    return texts


def _entry(
    call: Invocation, file: str, reading: "Reading", options: dict[str, Any]
) -> dict[str, Any]:
    entry = {"path": str(Path(file).absolute()), **call.reading_options.stated()}
    if LABELS[0] in reading.fields:  # the workflow must know of labels before it reads the file
        entry.setdefault("columns", spell_fields(reading.fields))
    if options["labels"]:
        entry["labels"] = str(Path(options["labels"]).absolute())
    return entry | call.label_options.stated()


def _config(call: Invocation, datasets: dict[str, dict[str, Any]]) -> dict[str, Any]:
    settings = call.settings
    suite = settings.record()
    suite["datasets"] = list(datasets)
    suite["sensitivity"] = False
    if len(datasets) > 1:
        gap = settings.needed_gap
        doubled = f"{2 * Decimal(bare(gap)):f}{'s' if gap.endswith('s') else ''}"
        suite["sensitivity"] = {"gaps": [gap, doubled]}
    return {"only": [_SUITE], "datasets": datasets, "suites": {_SUITE: suite}}


def _dataset_names(files: Sequence[str]) -> list[str]:
    """Names that are fit for files, and that differ."""
    names: list[str] = []
    for short_name in short_names(files):
        name = re.sub(r"[/\\{}\x00-\x1f\x7f]", "_", short_name)
        name = name.encode(errors="replace")[-_NAME_BYTES:].decode(errors="ignore")
        name = as_inert(name.strip().lstrip(". ") or "data")
        while as_macos_sees_it(name) in map(as_macos_sees_it, names):
            name += "_"
        names.append(name)
    return names
