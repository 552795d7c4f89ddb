"""Savings for a process of our own: a job or a command, never the library in a user's program."""

import gc
import sys


class _WithoutPandas:
    """Arrow loads pandas only to ask whether a list is a Series, and does well without."""

    def find_spec(self, name: str, *_: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("etmm's jobs and commands do without pandas", name=name)


def start_lean() -> None:
    """Most such processes are short and mostly imports, in which the collector finds little."""
    gc.set_threshold(200_000)
    sys.meta_path.insert(0, _WithoutPandas())
