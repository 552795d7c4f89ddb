"""The workflow's config, checked before any job starts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from etmm import limits
from etmm.data.registry import RESOURCES, Dataset, registered, users_own
from etmm.errors import InputError, unknown
from etmm.experiment.jobs import CACHE
from etmm.experiment.suite import Suite, method_settings, parse_suite
from etmm.files import is_url, read_yaml
from etmm.schema import items, mapping, text, within
from etmm.settings import DECLARED, FLAG, integer

RUN_KEYS = ("only", "results", "mirror", "offline", "require_data", "shards")
_KEYS = (*RUN_KEYS, "datasets", "suites", "registry", *DECLARED)
_LONGEST_NAME = 120


@dataclass(frozen=True)
class Experiment:
    root: Path  # of the workflow's own files
    suites: dict[str, Suite]  # those that run
    datasets: dict[str, Dataset]  # those that they use
    results: str
    mirror: str | None
    offline: bool
    require_data: bool
    shards: int


def read_experiment(config: Mapping[str, Any], root: Path) -> Experiment:
    given = mapping(config, _KEYS)
    known, overrides = _known_datasets(given, root), method_settings(given)
    suites = {}
    with within("suites"):
        for name, entry in mapping(given.get("suites", {})).items():
            with within(_checked_name(name)):
                if name.lower() == "paper" or re.search(r"\.(tsv|yaml|html|md)$", name):
                    raise InputError("the results folder uses this name; choose another")
                suites[name] = parse_suite(entry, overrides)
                for member in suites[name].datasets:
                    if member not in known:
                        raise unknown("dataset", member, known)
    if "only" in given:
        chosen = items("only", given["only"])
        for name in set(chosen) - suites.keys():
            raise unknown("suite in only:", name, suites)
        suites = {name: suite for name, suite in suites.items() if name in chosen}
    datasets = {name: known[name] for suite in suites.values() for name in suite.datasets}
    for name, dataset in datasets.items():
        for path in (dataset.file, dataset.labels):
            if isinstance(path, str) and not Path(path).is_file():
                raise InputError(f"datasets: {name}: there is no file {path} in {Path.cwd()}")
    return Experiment(
        root=root,
        suites=suites,
        datasets=datasets,
        results=_results_folder(given.get("results", "results")),
        mirror=_mirror(given.get("mirror")),
        offline=FLAG.parse("offline", given.get("offline", False)),
        require_data=FLAG.parse("require_data", given.get("require_data", False)),
        shards=integer(1, limits.SHARDS).parse("shards", given.get("shards", 1)),
    )


def _known_datasets(given: Mapping[str, Any], root: Path) -> dict[str, Dataset]:
    known = {}
    registries = [root / "workflow" / "datasets.yaml"]
    for path in registries + ([given["registry"]] if "registry" in given else []):
        with within("registry"):
            try:
                entries = mapping(read_yaml(text("registry", path)))
            except (OSError, yaml.YAMLError) as error:
                raise InputError(f"cannot read {path}: {error}") from None
            for name, entry in entries.items():
                with within(_checked_name(name)):
                    known[name] = registered(entry)
    with within("datasets"):
        for name, entry in mapping(given.get("datasets", {})).items():
            with within(_checked_name(name)):
                if name in known:
                    raise InputError("the registry uses this name; choose another")
                known[name] = users_own(entry)
    return known


def _checked_name(name: str) -> str:
    unfit = re.search(r"[/\\{}\x00-\x1f\x7f]|^[.\s]|\s$|^$", name)
    if unfit or len(name.encode(errors="replace")) > _LONGEST_NAME:
        raise InputError(
            f"{name!r} cannot name a file: use at most {_LONGEST_NAME} bytes, no slash, brace or "
            "control character, and no dot at the start or space at an end"
        )
    return name


def _results_folder(value: Any) -> str:
    folder = Path(text("results", value)).expanduser()
    if re.search(r"[{}\x00-\x1f]", str(folder)):
        raise InputError(f"results cannot hold a brace or a control character: {value!r}")
    if folder.resolve() in (Path(taken).resolve() for taken in (".", CACHE, RESOURCES, "logs")):
        raise InputError(f"results must be a folder of its own, not {value!r}")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"results must be a folder, but {folder} is a file")
    return str(folder)


def _mirror(value: Any) -> str | None:
    if value is None or str(value).lower() in ("", "none", "false"):
        return None
    mirror = text("mirror", value)
    if is_url(mirror):
        return mirror
    folder = Path(mirror).expanduser()
    if not folder.is_dir():
        raise InputError(f"mirror must be a folder or an http(s) URL; there is no folder {folder}")
    return str(folder)
