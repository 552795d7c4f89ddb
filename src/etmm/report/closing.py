"""A run's last words: what it noted, and what it replaced."""

import os
import shlex
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from etmm.report.differences import in_reading, in_settings
from etmm.report.folders import Folder
from etmm.report.headlines import Headline
from etmm.report.ledger import BOOKS, read_ledger
from etmm.support.errors import InputError, plural
from etmm.support.tables import read_rows

_MOST_SETTINGS = 4


class Earlier:
    """What a folder of results holds before a run."""

    def __init__(self, results: Path) -> None:
        self._results = results
        self._written_at: dict[str, int] = {}  # by result
        self._settings: dict[str, Any] = {}  # by suite
        self._reading: dict[str, Any] = {}  # by dataset
        with suppress(InputError, OSError):  # there are none, or the run will say what is wrong
            for result in read_ledger(results):
                if (results / result).is_file() and not result.startswith(f"{BOOKS}/"):
                    self._written_at[result] = (results / result).stat().st_mtime_ns
            folder = Folder(results)
            self._settings, self._reading = folder.settings(), folder.reading()

    def changes(self, shown: Path) -> list[str]:
        """What has been replaced or removed since. `shown` is the folder as the user knows it."""
        removed, replaced = [], []
        for result, written_at in self._written_at.items():
            if not (self._results / result).exists():
                removed.append(result)
            elif (self._results / result).stat().st_mtime_ns != written_at:
                replaced.append(result)
        lines = []
        if replaced:
            how_many = plural(len(replaced), "earlier result")
            lines.append(f"Replaced {how_many} in {shown}/{self._settings_that_changed()}.")
        if removed:
            how_many = plural(len(removed), "result")
            lines.append(f"Removed {how_many} that this run does not give, such as {removed[0]}.")
        return lines

    def _settings_that_changed(self) -> str:
        now = Folder(self._results)
        changed = [*in_settings(self._settings, now.settings())]
        changed += in_reading(self._reading, now.reading())
        listed = [f"{each.where} was {each.old}" for each in changed[:_MOST_SETTINGS]]
        if len(changed) > _MOST_SETTINGS:
            listed.append("…")
        return f" ({'; '.join(listed)})" if listed else ""


def notes_in(results: Path) -> list[str]:
    return [f"{row['dataset']}: {row['note']}" for row in read_rows(results / "notes.tsv")]


def as_lines(headlines: Iterable[Headline]) -> list[str]:
    return [f"{line.title}: {line.text}" for line in headlines]


def how_to_keep_two(option: str, results: Path, shown: Path) -> str:
    """`option` names a folder of results."""
    program = os.environ.get("ETMM_PROGRAM", "etmm")  # after `./run`, it may not be on the path
    command = shlex.join([program, "diff", str(shown), f"{shown}-2"])
    another = option + shlex.quote(f"{results}-2")
    return (
        f"To keep two runs side by side, give the next {another}, and compare them with: {command}"
    )
