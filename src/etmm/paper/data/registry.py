"""What is known of a dataset before it is read: where it is, and how to read it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

import yaml

from etmm.reading.fields import LABELS, parse_columns
from etmm.reading.options import LABEL_OPTIONS, OPTIONS, LabelOptions, ReadOptions
from etmm.support.errors import InputError
from etmm.support.files import read_yaml_with_names
from etmm.support.shapes import file_name, mapping, text, within

OWN_KEYS = ("path", "labels", *LABEL_OPTIONS, *OPTIONS)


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
    label_options: LabelOptions = field(default_factory=LabelOptions)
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

    @property
    def size_in_paper(self) -> dict[str, int]:
        return self.paper_size or self.size

    def credit(self) -> dict[str, Any]:
        """What the report says of it."""
        if isinstance(self.file, str):
            return {"path": self.file}
        credit: dict[str, Any] = {"size": self.size_in_paper} if self.size_in_paper else {}
        if self.citation:
            credit |= {
                "citation": self.citation,
                "licence": self.licence,
                "homepage": self.homepage,
            }
        return credit

    def record(self) -> dict[str, Any]:
        """What its entry says that shapes its graph and labels, beside the files themselves."""
        stated = {
            **self.label_options.stated(),
            "drop": self.drop,
            "reverse": self.reverse,
            "member": self.file.member if isinstance(self.file, File) else None,
            "generator": self.generator,
        }
        return self.options.stated() | {key: value for key, value in stated.items() if value}

    def label_reading(self) -> dict[str, Any]:
        return self.label_options._asdict()

    def reading(self) -> dict[str, Any]:
        """All that shapes the graph that is read from the file."""
        published = self.file if isinstance(self.file, File) else None
        return {
            **self.options.stated(),
            "drop": self.drop,
            "reverse": self.reverse,
            "size": self.size,
            "member": published.member if published else None,
            "is_pinned": bool(published and published.pin),
        }


def read_registry(path: Path | str) -> dict[str, Dataset]:
    try:
        entries = mapping(read_yaml_with_names(path))
    except (OSError, yaml.YAMLError) as error:
        raise InputError(f"cannot read {path}: {error}") from None
    known = {}
    for name, entry in entries.items():
        with within(file_name(name)):
            known[name] = registered(entry)
    return known


def registered(entry: Any) -> Dataset:
    """The dataset that an entry of a registry describes."""
    keys = [declared.name for declared in fields(Dataset) if "options" not in declared.name]
    values = mapping(entry, [*keys, *LABEL_OPTIONS, *OPTIONS])
    if ("file" in values) == ("generator" in values):
        raise InputError("an entry needs either a file or a generator")
    for key in ("file", "labels"):
        if key in values:
            with within(key):
                values[key] = _file(values[key])
    return _dataset(values)


def _file(entry: Any) -> File:
    values = mapping(entry, [declared.name for declared in fields(File)])
    if "name" not in values:
        raise InputError("name is missing")
    return File(**{key: text(key, value) for key, value in values.items()})


def users_own(entry: Any) -> Dataset:
    """The dataset of an entry of `datasets` in a config, which may be a path alone."""
    values = mapping(entry if isinstance(entry, Mapping) else {"path": entry}, OWN_KEYS)
    if "path" not in values:
        raise InputError("path is missing")
    if isinstance(values.get("columns"), list):
        values["columns"] = ",".join(map(str, values["columns"]))
    for key in ("path", "labels"):
        if key in values:
            values[key] = str(Path(text(key, values[key])).expanduser())
    values["file"] = values.pop("path")
    return _dataset(values)


def _dataset(values: dict[str, Any]) -> Dataset:
    others = {key: value for key, value in values.items() if key not in OPTIONS | LABEL_OPTIONS}
    of_events, of_labels = ReadOptions.among(values), LabelOptions.among(values)
    return Dataset(**others, options=of_events, label_options=of_labels)
