"""A planned job: all that one step of the workflow needs to know."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from etmm.errors import InputError, UndefinedError
from etmm.files import checksum, read_json

CACHE = ".etmm-cache"
STATE = ".etmm"  # inside the results folder


@dataclass(frozen=True)
class Job:
    spec: dict[str, Any]
    inputs: list[str]  # the outputs of other jobs
    given: list[str]  # data files, whose checksums are in the spec
    outputs: dict[str, str]
    threads: int
    mem_mb: int
    runtime: int  # minutes

    def output(self, name: str) -> Path:
        return Path(self.outputs[name])

    def check_file_is_as_planned(self) -> None:
        """After reading it, or new content would be cached under the checksum of the old."""
        file = self.spec["file"]
        if checksum(Path(file["path"])) != file["sha256"]:
            raise InputError(f"{file['path']} changed during the run; run again")


def entry_for(compute: Callable[[], Any]) -> dict[str, Any]:
    """What the cache keeps of a computation: its value, or the reason that it has none."""
    try:
        return {"value": compute()}
    except UndefinedError as reason:
        return {"undefined": str(reason)}


def read_job(plan: str, key: str) -> Job:
    return Job(**read_json(plan)["jobs"][key])
