"""What is known of a dataset before it is read: where it is, and how to read it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

import yaml

from etmm.reading.layout.roles import LABELS, parse_columns
from etmm.reading.options import OPTIONS, ReadOptions
from etmm.support.errors import InputError
from etmm.support.files import read_yaml
from etmm.support.shapes import file_name, mapping, text, within

OWN_KEYS = ("path", "labels", "label_column", *OPTIONS)


@dataclass(frozen=True)
class File:
    """A publisher's file, kept in `resources/`."""

    name: str
    other_name: str | None = None
    member: str | None = None
    sha256: str | None = None
    md5: str | None = None
    member_sha256: str | None = None

    @property
    def names(self) -> list[str]:
        return [name for name in (self.name, self.other_name) if name]

    @property
    def pin(self) -> str | None:
        return self.sha256 or self.md5 or self.member_sha256


@dataclass(frozen=True)
class Dataset:
    """`file` and `labels` are a publisher's files or the user's own paths."""

    file: File | str | None = None
    labels: File | str | None = None
    urls: list[str] = field(default_factory=list)
    options: ReadOptions = field(default_factory=ReadOptions)
    label_column: str | None = None
    drop: dict[str, str] = field(default_factory=dict)
    reverse: dict[str, str] = field(default_factory=dict)
    generator: dict[str, Any] | None = None
    size: dict[str, int] = field(default_factory=dict)
    paper_size: dict[str, int] = field(default_factory=dict)
    homepage: str | None = None
    licence: str | None = None
    citation: str | None = None

    @property
    def has_label_columns(self) -> bool:
        return self.options.columns is not None and LABELS[0] in parse_columns(self.options.columns)

    def credit(self) -> dict[str, Any]:
        told = {key: getattr(self, key) for key in ("homepage", "licence", "citation")}
        path = self.file if isinstance(self.file, str) else None
        return told | {"path": path, "paper": self.paper_size or self.size}

    def label_reading(self) -> dict[str, Any]:
        return {"encoding": self.options.encoding, "label_column": self.label_column}

    def reading(self) -> dict[str, Any]:
        """All that shapes the graph that is read from the file."""
        file = self.file if isinstance(self.file, File) else File("")
        own = {key: value for key, value in vars(self.options).items() if value is not None}
        own |= {key: getattr(self, key) for key in ("drop", "reverse", "size")}
        return own | {"member": file.member, "is_pinned": bool(file.pin)}


def read_registry(path: Path | str) -> dict[str, Dataset]:
    try:
        entries = mapping(read_yaml(path))
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"cannot read {path}: {error}") from None
    known = {}
    for name, entry in entries.items():
        with within(file_name(name)):
            known[name] = registered(entry)
    return known


def registered(entry: Any) -> Dataset:
    given = mapping(
        entry, [*(each.name for each in fields(Dataset) if each.name != "options"), *OPTIONS]
    )
    if ("file" in given) == ("generator" in given):
        raise InputError("an entry needs either a file or a generator")
    for key in given.keys() & {"file", "labels"}:
        with within(key):
            file = mapping(given[key], (each.name for each in fields(File)))
            if "name" not in file:
                raise InputError("name is missing")
            given[key] = File(**{part: text(part, value) for part, value in file.items()})
    return _dataset(given)


def users_own(entry: Any) -> Dataset:
    given = mapping(entry if isinstance(entry, Mapping) else {"path": entry}, OWN_KEYS)
    if "path" not in given:
        raise InputError("path is missing")
    if isinstance(given.get("columns"), list):
        given["columns"] = ",".join(map(str, given["columns"]))
    for key in given.keys() & {"path", "labels"}:
        given[key] = str(Path(text(key, given[key])).expanduser())
    given["file"] = given.pop("path")
    return _dataset(given)


def _dataset(given: dict[str, Any]) -> Dataset:
    rest = {key: value for key, value in given.items() if key not in OPTIONS}
    return Dataset(**rest, options=ReadOptions.among(given))
