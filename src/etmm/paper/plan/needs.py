"""What a job asks of a scheduler. The benchmarks check these against measured peaks."""

import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from etmm.core.settings import Settings
from etmm.support import limits
from etmm.support.files import files_in, is_url

_PACKED = (".gz", ".bz2", ".xz", ".zip", ".xlsx", ".parquet")
_BYTES_IN_A_ROW, _BYTES_IN_A_PACKED_ROW = 12, 2
_USUAL_EVENTS = 20_000
_BASE_MB = 800  # an interpreter with the libraries, and room to compile
_BASE_MINUTES = 10
_STAR_VISITS_PER_MINUTE = 5e8  # a third of the measured rate, and rows outnumber stars
_MINUTES_PER_THREAD = 15  # below this, jobs side by side use the cores better
_MOST_THREADS = 16


class Needs(NamedTuple):
    mem_mb: int
    runtime: int  # minutes on one thread, in case the executor grants no more

    @property
    def threads(self) -> int:
        return min(math.ceil(self.runtime / _MINUTES_PER_THREAD), _MOST_THREADS)


def rows_in(place: str | None, expected_events: int | None) -> int:
    """An estimate on the high side: from a file's size, or else from what the registry expects."""
    if place is None or is_url(place):
        return 3 * (expected_events or _USUAL_EVENTS)
    rows = 0
    for file in files_in(Path(place)):
        is_packed = file.suffix.lower() in _PACKED
        rows += file.stat().st_size // (_BYTES_IN_A_PACKED_ROW if is_packed else _BYTES_IN_A_ROW)
    return rows


def to_parse(rows: int) -> Needs:
    return Needs(_BASE_MB + 200 * rows // 10**6, _BASE_MINUTES + rows // 5_000_000)


def to_examine(rows_of_each: Sequence[int], settings: Settings) -> Needs:
    """To describe, cut or follow each of some logs. A dense spectrum can be the largest part."""
    rows = sum(rows_of_each)
    nodes = min(max(rows_of_each, default=0) // 10, limits.SPECTRUM_NODES)
    mining = to_mine(rows, [settings])
    return Needs(mining.mem_mb + 8 * nodes**2 // 10**6, mining.runtime + rows // 100_000)


def to_mine(rows: int, each_in_turn: Iterable[Settings], shards: int = 1) -> Needs:
    visits, bytes_per_row = 0, 0
    for settings in each_in_turn:
        reach = settings.order + 1 if settings.egos == "any" else 1
        slowness = (
            reach * (2 if settings.directed else 1) * (8 if settings.neighbours == "each" else 1)
        )
        if settings.null_model == "timelines":
            slowness *= 3
        visits += rows * settings.nulls * slowness
        bytes_per_row = max(bytes_per_row, 200 + 80 * (settings.order + 1))
    minutes = math.ceil(visits / shards / _STAR_VISITS_PER_MINUTE)
    return Needs(_BASE_MB + rows * bytes_per_row // 10**6, _BASE_MINUTES + minutes)
