"""Sharing work among threads, with a progress bar."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from threading import Event
from typing import TypeVar

from etmm.support.errors import machine_log
from etmm.support.value_types import THREADS

Task = TypeVar("Task")
Result = TypeVar("Result")


def thread_count(threads: int | None) -> int:
    """The number that the user gave, or else that of the cores that this process may use."""
    if threads is not None:
        return int(THREADS.parse("threads", threads))
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_tasks(
    work: Callable[[Task], Result], tasks: Sequence[Task], threads: int, title: str | None = None
) -> Iterator[Result]:
    """Each task's result, in the tasks' order. With a `title`, a terminal gets a progress bar."""
    threads = min(threads, len(tasks))
    pool = _started_pool(threads) if threads > 1 else None
    try:
        results = pool.map(work, tasks) if pool else map(work, tasks)
        yield from with_progress(results, len(tasks), title) if title else results
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def can_start_threads() -> bool:
    pool = _started_pool(2)
    if pool:
        pool.shutdown()
    return pool is not None


def _started_pool(threads: int) -> ThreadPoolExecutor | None:
    """A pool whose threads all run before it gets any work, or None if the system refuses one."""
    pool, all_started = ThreadPoolExecutor(threads), Event()
    try:
        for _ in range(threads):
            pool.submit(all_started.wait)
    except RuntimeError:
        _mention_refusal()
        pool.shutdown(wait=False, cancel_futures=True)
        return None
    finally:
        all_started.set()
    return pool


@cache  # so that it is said once
def _mention_refusal() -> None:
    machine_log.warning("the system would not start more threads, so the work goes on with one")


def with_progress(steps: Iterable[Result], total: int, title: str) -> Iterable[Result]:
    """The same steps, with a progress bar if a terminal waits for them."""
    if sys.stderr is None or not sys.stderr.isatty():
        return steps
    from tqdm import tqdm

    layout = "{l_bar}{bar}| {elapsed}<{remaining}"
    return tqdm(steps, title, total, leave=False, delay=0.5, bar_format=layout)
