"""What reading a log has shown, for those who do not hold its graph."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from etmm.support.files import read_json, write_json


@dataclass
class Facts:
    dataset: str
    reason: str | None = None  # why there is no graph
    lacks_labels: bool = False  # as their file did not arrive
    is_generated: bool = False
    size: dict[str, int] = field(default_factory=dict)
    unit: str | None = None
    zone: str | None = None
    scale: Sequence[Any] = ()  # the fields of a `Scale`
    summary: dict[str, Any] = field(default_factory=dict)  # as `etmm info` prints it
    checksums: dict[str, str] = field(default_factory=dict)  # by file
    notes: list[str] = field(default_factory=list)
    # One graph serves suites with and without direction, so it has the first notes for both.
    if_undirected: list[str] = field(default_factory=list)
    if_directed: list[str] = field(default_factory=list)

    def write(self, path: Path) -> None:
        write_json(path, asdict(self))

    @classmethod
    def read(cls, path: Path) -> "Facts":
        return cls(**read_json(path))
