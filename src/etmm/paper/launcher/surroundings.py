"""What Snakemake needs of the machine, and would report with a traceback."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from etmm.support.errors import InputError
from etmm.support.threads import can_start_threads

_NO_THREADS = (
    "the system would not start a thread, and the workflow needs some; "
    "raise the limit on processes (ulimit -u) or on memory (ulimit -v)"
)


def check_system() -> None:
    if sys.platform == "win32":
        raise InputError("the workflow needs a POSIX shell: on Windows, run it under WSL")
    if not can_start_threads():
        raise InputError(_NO_THREADS)


@contextmanager
def writable_cache() -> Iterator[None]:
    """Snakemake keeps a cache in the home folder. If that is read-only, it gets another."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    if _is_writable(cache / "snakemake"):
        yield
        return
    with tempfile.TemporaryDirectory(prefix="etmm-") as folder:
        os.environ["XDG_CACHE_HOME"] = folder
        yield


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True
