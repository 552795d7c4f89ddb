"""What a job asks of a scheduler. The benchmarks check these against measured peaks."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from etmm.core.settings import Settings
from etmm.support import limits
from etmm.support.files import is_url

_PACKED = (".gz", ".bz2", ".xz", ".zip", ".xlsx", ".parquet")
_BASE_MB = 500  # an interpreter with the libraries, and room to compile
_CELL_VISITS_PER_MINUTE = 5e8  # a third of the measured rate, and rows outnumber cells
_MINUTES_PER_THREAD = 15  # below this, jobs side by side use the cores better
_MOST_THREADS = 16
_USUAL_EVENTS = 20_000


class Needs(NamedTuple):
    threads: int
    mem_mb: int
    runtime: int  # minutes


def rows_in(found: str | None, events: int | None) -> int:
    """An estimate on the high side: from a file's size, or else from what the registry expects."""
    if found is None or is_url(found):
        return 3 * (events or _USUAL_EVENTS)
    return Path(found).stat().st_size // (2 if Path(found).suffix.lower() in _PACKED else 12)


def _by_size(rows: int, bytes_per_row: float, rows_per_minute: float) -> Needs:
    return Needs(1, _BASE_MB + int(rows * bytes_per_row / 1e6), 5 + int(rows / rows_per_minute))


def to_parse(rows: int) -> Needs:
    return _by_size(rows, 200, 5e6)


def to_describe(rows: int, known_nodes: int | None) -> Needs:
    """The dense spectrum can be the largest part."""
    needs = _by_size(rows, 150, 1e6)
    nodes = min(known_nodes or rows // 10, limits.SPECTRUM_NODES)
    return needs._replace(
        mem_mb=needs.mem_mb + 8 * nodes**2 // 10**6, runtime=needs.runtime + nodes // 500
    )


def to_count(rows: int, order: int, egos: str) -> Needs:
    return _by_size(rows, 100 + 20 * (order + 1) * (2 if egos == "any" else 1), 2e6)


def to_mine(rows: int, tasks: Sequence[Settings], shards: int) -> Needs:
    windows = sum(t.nulls * (t.order + 1 if t.egos == "any" else 1) for t in tasks) / shards
    minutes = rows * windows / _CELL_VISITS_PER_MINUTE
    threads = min(_MOST_THREADS, math.ceil(minutes / _MINUTES_PER_THREAD) or 1)
    counting = max(to_count(rows, task.order, task.egos) for task in tasks)
    # Time is that of one thread, in case the executor grants no more.
    return Needs(threads, counting.mem_mb + 10 * threads, counting.runtime + math.ceil(minutes))
