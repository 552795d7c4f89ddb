"""What a job asks of a scheduler. The benchmarks check these against measured peaks."""

import math
from pathlib import Path
from typing import NamedTuple

from etmm.core.settings import Settings
from etmm.support import limits
from etmm.support.files import files_in, is_url

_PACKED = (".gz", ".bz2", ".xz", ".zip", ".xlsx", ".parquet")
_BYTES_IN_A_ROW, _BYTES_IN_A_PACKED_ROW = 12, 2
_USUAL_EVENTS = 20_000
_BASE_MB = 500  # an interpreter with the libraries, and room to compile
_BASE_MINUTES = 5
_STAR_VISITS_PER_MINUTE = 5e8  # a third of the measured rate, and rows outnumber stars
_MINUTES_PER_THREAD = 15  # below this, jobs side by side use the cores better
_MOST_THREADS = 16


class Workload(NamedTuple):
    """What is known of a job before it runs."""

    rows: int  # in its dataset, as an estimate
    nodes: int | None  # if the registry says
    settings: Settings
    shards: int = 1
    repeats: int = 1  # seeds or draws


class Needs(NamedTuple):
    threads: int
    mem_mb: int
    runtime: int  # minutes


def rows_in(place: str | None, expected_events: int | None) -> int:
    """An estimate on the high side: from a file's size, or else from what the registry expects."""
    if place is None or is_url(place):
        return 3 * (expected_events or _USUAL_EVENTS)
    rows = 0
    for file in files_in(Path(place)):
        is_packed = file.suffix.lower() in _PACKED
        rows += file.stat().st_size // (_BYTES_IN_A_PACKED_ROW if is_packed else _BYTES_IN_A_ROW)
    return rows


def _by_size(rows: int, bytes_per_row: float, rows_per_minute: float) -> Needs:
    return Needs(
        threads=1,
        mem_mb=_BASE_MB + int(rows * bytes_per_row / 1e6),
        runtime=_BASE_MINUTES + int(rows / rows_per_minute),
    )


def to_parse(work: Workload) -> Needs:
    return _by_size(work.rows, bytes_per_row=200, rows_per_minute=5e6)


def to_describe(work: Workload) -> Needs:
    """The dense spectrum can be the largest part."""
    needs = _by_size(work.rows, bytes_per_row=150, rows_per_minute=1e6)
    nodes = min(work.nodes or work.rows // 10, limits.SPECTRUM_NODES)
    spectrum_mb = 8 * nodes**2 // 10**6
    return Needs(1, needs.mem_mb + spectrum_mb, needs.runtime + nodes // 500)


def to_count(work: Workload) -> Needs:
    bytes_per_row = 20 * (work.settings.order + 1)
    if work.settings.egos == "any":
        bytes_per_row *= 2
    return _by_size(work.rows, 100 + bytes_per_row, rows_per_minute=2e6)


def to_mine(work: Workload) -> Needs:
    visits = work.rows * work.settings.nulls * work.repeats / work.shards
    if work.settings.egos == "any":
        visits *= work.settings.order + 1
    if work.settings.directed:
        visits *= 2
    if work.settings.neighbours == "each":
        visits *= 8
    counting = to_count(work)
    mem_mb = counting.mem_mb
    if work.settings.null_model == "timelines":
        visits *= 3
        mem_mb *= 2  # it holds every pair's encoding in every window as well
    minutes = visits / _STAR_VISITS_PER_MINUTE
    threads = min(max(math.ceil(minutes / _MINUTES_PER_THREAD), 1), _MOST_THREADS)
    # Time is that of one thread, in case the executor grants no more.
    return Needs(threads, mem_mb + 10 * threads, counting.runtime + math.ceil(minutes))


def to_profile(work: Workload) -> Needs:
    """Its table by ego is held as text, which takes about three times the room."""
    return to_count(work._replace(rows=3 * work.rows))


def to_explore(work: Workload) -> Needs:
    """About ten gaps at 100 nulls each, the finest with many more stars than the suite's."""
    return to_mine(work._replace(rows=3 * work.rows, settings=work.settings.but(nulls=1000)))


def to_follow(work: Workload) -> Needs:
    """A course counts 40 decoys, and each thread holds one."""
    holding, counting = to_profile(work), to_count(work._replace(rows=20 * work.rows))
    threads = min(math.ceil(counting.runtime / _MINUTES_PER_THREAD), _MOST_THREADS)
    return Needs(threads, holding.mem_mb + (threads - 1) * to_count(work).mem_mb, counting.runtime)
