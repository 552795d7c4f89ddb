"""Files in the cache: a line for each dataset, key and value, so a reader parses only its own.

An empty file is a placeholder, which passes on that a download failed.
"""

import json
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from etmm.core.settings import SHUFFLING, Settings
from etmm.support.errors import UndefinedError
from etmm.support.files import write_text

# Statistics are kept down to this count, so that a new gamma above it needs no mining.
FLOOR = 5


def task_of(settings: Settings) -> str:
    """The settings that shape null statistics: their key, and an argument of `mine`."""
    return f"{settings.as_text(*SHUFFLING)},gamma={min(settings.gamma, FLOOR)}"


def entry(dataset: str, key: str, compute: Callable[[], Any]) -> str:
    """A line with the value of a computation, or the reason that it has none."""
    try:
        found = {"value": compute()}
    except UndefinedError as reason:
        found = {"undefined": str(reason)}
    return f"{dataset}\t{key}\t{json.dumps(found)}\n"


def store(path: Path, entries: Iterable[str]) -> None:
    write_text(path, "".join(entries))
