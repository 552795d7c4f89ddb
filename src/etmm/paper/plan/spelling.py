"""Keeping names as they are written, though YAML and Snakemake read `010` as a number."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import yaml

from etmm.support.files import read_yaml, read_yaml_with_names

# Config keys whose values name a dataset, a suite, a file or a sheet.
NAMING = ("datasets", "kinds", "only", "results", "registry", "mirror", "path", "labels", "sheet")


def with_names_as_written(
    config: Mapping[str, Any], files: Iterable[Path | str], assignments: Iterable[str]
) -> dict[str, Any]:
    """`config` is what Snakemake made of the `files` and of the `assignments` of `--config`."""
    as_read: Any = {}
    as_written: Any = {}
    for file in files:
        try:
            as_read = merged(as_read, read_yaml(file))
            as_written = merged(as_written, read_yaml_with_names(file, NAMING))
        except yaml.YAMLError:  # JSON, which has no such numbers
            continue
    restored: dict[str, Any] = _restored(dict(config), as_read, as_written)
    for assignment in assignments:
        key, _, written = assignment.partition("=")
        if key in NAMING and type(config.get(key)) in (int, float):
            restored[key] = written
    return restored


def merged(under: Any, over: Any) -> Any:
    if not isinstance(under, Mapping) or not isinstance(over, Mapping):
        return over
    both = dict(under)
    for key, value in over.items():
        both[key] = merged(under.get(key), value)
    return both


def _restored(value: Any, as_read: Any, as_written: Any) -> Any:
    """Only what the files gave is replaced, and not what has overridden them."""
    if not all(isinstance(each, Mapping) for each in (value, as_read, as_written)):
        return as_written if value == as_read else value
    restored = {}
    for name in as_written:
        key = name if name in as_read else yaml.safe_load(name)
        if key in value and key in as_read:
            restored[name] = _restored(value[key], as_read[key], as_written[name])
    for key in value:
        if key not in as_read:
            restored[key] = merged(restored.get(key), value[key])
    return restored
