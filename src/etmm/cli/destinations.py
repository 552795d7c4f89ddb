"""Making sure that a command writes to no file that it reads."""

import os
import stat
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import IO

from etmm.support.errors import InputError

Sources = Sequence[str | None]  # as the user gave them


def check_destinations(sources: Sources, destinations: Sequence[Path | None]) -> None:
    """Files go by what they are, as one may have several names, or none but standard input."""
    read, written = _files_among(sources), set()
    folders = [Path(source).resolve() for source in sources if source and Path(source).is_dir()]
    for destination in filter(None, destinations):
        place = Path(os.path.realpath(destination))
        is_in_a_source = place.exists() and any(map(place.is_relative_to, folders))
        if _identity(place) in read or is_in_a_source or str(place).casefold() in written:
            raise InputError(f"{destination} would be overwritten; write to another file")
        written.add(str(place).casefold())


def check_standard_output(sources: Sources) -> None:
    if sys.stdout is None:
        raise InputError("standard output is closed; give --output")
    if _identity(sys.stdout) in _files_among(sources):
        raise InputError("standard output is a file that is read; write to another file")


def _files_among(sources: Sources) -> set[tuple[int, int]]:
    files = (sys.stdin if source == "-" else Path(source) for source in sources if source)
    return set(filter(None, map(_identity, files)))


def _identity(file: Path | IO[str] | None) -> tuple[int, int] | None:
    """The device and number of a plain file. None for anything else, such as a terminal."""
    if file is None:
        return None
    try:
        status = file.stat() if isinstance(file, Path) else os.fstat(file.fileno())
    except (OSError, ValueError):
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
