"""The record of the files that etmm wrote in a folder of results.

A *stamp* is a small file, named by a digest of some settings, that lists the results they give.
At the end of a whole run, these lists become the *ledger*, which says under which digest each
result was written. Only a file that a stamp or the ledger lists is ever removed, so whatever else a
user keeps in the folder stays. Paths here are relative to the results folder.
"""

import os
import shutil
from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

from etmm.support.errors import InputError, some_of
from etmm.support.files import is_placeholder, read_json, replacing, write_json

BOOKS = ".etmm"  # inside the results folder
_FORMAT = 1
_STAMPS = (".stamp", ".replaced")
_LEDGER = f"{BOOKS}/ledger.json"
# Records that folders of earlier releases may hold, and that nothing reads.
_OBSOLETE = [f"{BOOKS}/{name}" for name in ("manifest.json", "plan.json", "trigger", "roles")]


def suite_of(result: str) -> str | None:
    """The suite in whose folder a result lies, or None if it belongs to the run as a whole."""
    folder, *inside = PurePosixPath(result).parts
    if not inside or folder in ("paper", BOOKS):
        return None
    return folder


def stamp_path(subject: str, digest: str) -> str:
    return f"{BOOKS}/stamps/{subject}/{digest}.stamp"


def write_stamp(stamp: Path, results: list[str]) -> None:
    """The stamp that it replaces is set aside, so that its results can be cleared away later."""
    for earlier in stamp.parent.glob("*.stamp"):
        earlier.replace(earlier.with_suffix(".replaced"))
    write_json(stamp, results)


def read_ledger(folder: Path) -> dict[str, str]:
    """The digest of each result."""
    if not (folder / _LEDGER).exists():
        return {}
    return dict(read_json(folder / _LEDGER)["recipes"])


def check_none_is_foreign(folder: Path, results: Sequence[str], option: str) -> None:
    """Refuse to replace a file that etmm did not write. `option` names another folder."""
    ours = set(read_ledger(folder))
    stamps = [path for path in (folder / BOOKS / "stamps").rglob("*") if path.suffix in _STAMPS]
    for stamp in stamps:
        ours.update(read_json(stamp))
    foreign = []
    for result in results:
        # A run for one of the paper's figures makes it without the stamp that lists it.
        is_a_figure_of_ours = bool(stamps) and result.startswith("paper/figure_")
        is_ours = result in ours or is_a_figure_of_ours or result.startswith(f"{BOOKS}/")
        if not is_ours and os.path.lexists(folder / result):
            foreign.append(result)
    if foreign:
        raise InputError(
            f"{folder}/ has files that etmm did not write, and that this run would replace: "
            f"{some_of(foreign, most=3)}. Move them, or give {option}FOLDER"
        )


def tidy(folder: Path, stamps: Sequence[Path], suites_of_this_run: Collection[str]) -> None:
    """Remove the results that the current stamps do not list, and the placeholders."""
    replaced_stamps = [path for stamp in stamps for path in stamp.parent.glob("*.replaced")]
    ever_written = read_ledger(folder)
    for stamp in [*replaced_stamps, *stamps]:
        ever_written |= dict.fromkeys(read_json(stamp), stamp.stem)

    ledger = {}
    for result, digest in ever_written.items():
        if suite_of(result) not in (None, *suites_of_this_run):  # other suites are left alone
            ledger[result] = digest
    for stamp in stamps:
        for result in read_json(stamp):
            if not is_placeholder(folder / result):
                ledger[result] = stamp.stem

    for result in [*ever_written, *_OBSOLETE]:
        if result not in ledger:
            _remove(folder, PurePosixPath(result))
    write_json(folder / _LEDGER, {"format": _FORMAT, "recipes": ledger})
    for stamp in replaced_stamps:
        stamp.unlink()


def _remove(folder: Path, result: PurePosixPath) -> None:
    """Remove a file, and the folders that this leaves empty."""
    is_outside = result.is_absolute() or ".." in result.parts
    if is_outside or (folder / result).is_dir():
        return
    (folder / result).unlink(missing_ok=True)
    for parent in result.parents[:-1]:
        with suppress(OSError):  # it still holds something
            (folder / parent).rmdir()


def outdated(folder: Path, suites: Collection[str]) -> list[str]:
    """The results that are older than a change of their settings or data.

    A run for one target leaves such files, as it does not reach `tidy`.
    """
    changed_at = _untidied_changes(folder, suites)
    listed = set(read_ledger(folder))
    for stamp in (folder / BOOKS / "stamps").rglob("*.replaced"):
        listed.update(read_json(stamp))
    results = []
    for result in sorted(listed):
        suite = suite_of(result)
        since = changed_at.get(suite, 0) if suite else max(changed_at.values(), default=0)
        if result.startswith(f"{BOOKS}/"):  # no result, but a record
            continue
        if (folder / result).is_file() and (folder / result).stat().st_mtime < since:
            results.append(result)
    return results


def _untidied_changes(folder: Path, suites: Collection[str]) -> dict[str, float]:
    """For each suite whose stamp is newer than the ledger, the time of that stamp."""
    recorded_digests = set(read_ledger(folder).values())
    changed_at = {}
    for suite in suites:
        stamps = folder / BOOKS / "stamps" / "suites" / suite
        for stamp in stamps.glob("*.stamp"):
            if stamp.stem not in recorded_digests or any(stamps.glob("*.replaced")):
                changed_at[suite] = stamp.stat().st_mtime
    return changed_at


def take_in(folder: Path, made: Path, suite: str, option: str) -> None:
    """Copy the results of one suite from the folder `made`, in place of the earlier ones."""
    results = sorted(
        file.relative_to(made).as_posix() for file in made.rglob("*") if file.is_file()
    )
    check_none_is_foreign(folder, results, option)
    stamps = []
    for subject, owner in ((f"suites/{suite}", suite), ("run", None)):
        stamps.append(folder / stamp_path(subject, "report"))
        write_stamp(stamps[-1], [result for result in results if suite_of(result) == owner])
    for result in results:
        with replacing(folder / result) as partial:
            shutil.copyfile(made / result, partial)
    tidy(folder, stamps, [suite])
