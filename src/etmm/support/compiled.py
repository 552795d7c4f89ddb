"""How kernels are compiled."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from pickle import UnpicklingError
from typing import Any, TypeVar, cast

from numba import njit
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

from etmm.support.errors import machine_log
from etmm.support.files import checksum

_UNUSABLE_CACHE = (OSError, EOFError, UnpicklingError)
Function = TypeVar("Function", bound=Callable[..., Any])


class _Announcer(event.Listener):  # type: ignore[misc]
    """Says once why the first call is slow."""

    has_spoken = False

    def on_start(self, started: Any) -> None:
        is_ours = started.data["dispatcher"].__module__.startswith("etmm.")
        if is_ours and not self.has_spoken:
            self.has_spoken = True
            machine_log.warning("compiling, which takes some seconds; later runs reuse the result")

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())


class _Cache(FunctionCache):  # type: ignore[misc]
    """Numba's cache of compiled code, with patches that use its private methods.

    Check them when Numba's pin moves.
    """

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        """Notice an edit to any file of kernels in the same folder.

        Numba watches only a kernel's own file, so it would keep old code after an edit to a
        helper that the kernel calls.
        """
        folder = Path(self._py_func.__code__.co_filename).parent
        checksums = tuple(checksum(path) for path in sorted(folder.glob("*kernels.py")))
        return super()._index_key(signature, codegen), checksums

    def load_overload(self, signature: Any, context: Any) -> Any:
        """Load compiled code without readying the compiler, which takes longer than a short job."""
        rtsys.initialize(context)  # all that loaded code needs; a miss readies the rest itself
        try:
            return self._load_overload(signature, context)
        except _UNUSABLE_CACHE:
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """A cache that cannot be written costs the next run some time, and nothing else."""
        with suppress(*_UNUSABLE_CACHE):
            super().save_overload(signature, compiled)


def kernel(function: Function, **options: Any) -> Function:
    """Compile a function on its first call, cache it on disk, and let it run on any thread."""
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
