"""How kernels are compiled and run."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

from etmm.support.errors import log
from etmm.support.files import checksum
from etmm.support.kinds import THREADS

Function = TypeVar("Function", bound=Callable[..., Any])
Task = TypeVar("Task")
Result = TypeVar("Result")


class _Announcer(event.Listener):  # type: ignore[misc]
    """Says once why the first call is slow."""

    has_spoken = False

    def on_start(self, started: Any) -> None:
        if not self.has_spoken and started.data["dispatcher"].__module__.startswith("etmm."):
            self.has_spoken = True
            log.warning("compiling, which takes some seconds; later runs reuse the result")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())


class _Cache(FunctionCache):  # type: ignore[misc]
    def _index_key(self, signature: Any, codegen: Any) -> Any:
        """Numba notices edits only in a kernel's own file, not in those that it calls."""
        beside = sorted(Path(self._py_func.__code__.co_filename).parent.glob("*kernels.py"))
        return super()._index_key(signature, codegen), tuple(map(checksum, beside))

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Numba would ready its whole compiler first, which takes longer than a short job."""
        rtsys.initialize(context)  # all that loaded code needs; a miss readies the rest itself
        with self._guard_against_spurious_io_errors():
            return self._load_overload(signature, context)


def kernel(function: Function, **options: Any) -> Function:
    compiled = njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    with suppress(RuntimeError):  # no folder is writable
        compiled._cache = _Cache(function)
    return cast(Function, compiled)


def hot_kernel(function: Function) -> Function:
    """A kernel that allocates nothing, and so need not count references in its loops."""
    return kernel(function, _nrt=False)


def inlined(function: Function) -> Function:
    """A helper that allocates nothing, and becomes part of each kernel that calls it."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}
    return cast(Function, njit(forceinline=True, _nrt=False, **options)(function))


def thread_count(threads: int | None) -> int:
    if threads is not None:
        return int(THREADS.parse("threads", threads))
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def run_tasks(
    work: Callable[[Task], Result], tasks: Sequence[Task], threads: int, title: str
) -> Iterator[Result]:
    """Results in the tasks' order, with a progress bar if a terminal waits for them."""
    pool = ThreadPoolExecutor(threads)
    try:
        results: Iterable[Result] = pool.map(work, tasks) if threads > 1 else map(work, tasks)
        if sys.stderr is not None and sys.stderr.isatty():
            from tqdm import tqdm

            layout = "{l_bar}{bar}| {elapsed}<{remaining}"
            results = tqdm(results, title, len(tasks), leave=False, delay=0.5, bar_format=layout)
        yield from results
    finally:
        pool.shutdown(cancel_futures=True)
