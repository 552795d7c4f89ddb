"""The workflow's config, checked before any job starts."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from etmm.core.settings import DECLARED
from etmm.core.suite import Suite, method_settings, parse_suite
from etmm.datasets.places import RESOURCES
from etmm.datasets.registry import Dataset, read_registry, users_own
from etmm.report.paper import REPLICATING
from etmm.support import limits
from etmm.support.errors import InputError, unknown
from etmm.support.files import is_url, read_yaml
from etmm.support.kinds import FLAG, integer
from etmm.support.shapes import file_name, items, mapping, text, within

RUN_KEYS = ("only", "results", "mirror", "offline", "require_data", "shards")
_KEYS = (*RUN_KEYS, "datasets", "suites", "registry", *DECLARED)
_REPLICATION = "replication"
CACHE = ".etmm-cache"
STATE = ".etmm"  # inside the results folder


@dataclass(frozen=True)
class Experiment:
    suites: dict[str, Suite]  # those that run
    datasets: dict[str, Dataset]  # those that they use
    unused: list[str]  # the user's datasets that they do not
    registries: list[str]
    results: str
    mirror: str | None
    offline: bool
    required: list[str]  # datasets without which the run fails
    shards: int


def _with_shipped(config: Mapping[str, Any], root: Path) -> tuple[dict[str, Any], bool]:
    """The user's config over `config.yaml`, and whether the suite `replication` is the shipped one.

    A user's suite of that name inherits nothing, which Snakemake's own merging would not allow.
    """
    shipped, own = read_yaml(root / "config.yaml"), config.get("suites")
    entry = own.get(_REPLICATION) if isinstance(own, Mapping) else None
    suites = shipped.get("suites") or {}
    if isinstance(entry, Mapping) and "datasets" in entry:
        suites.pop(_REPLICATION, None)
    return _merged(shipped, config), "kinds" in suites.get(_REPLICATION, ())


def _merged(under: Any, over: Any) -> Any:
    if not isinstance(under, Mapping) or not isinstance(over, Mapping):
        return over
    return {**under, **{key: _merged(under.get(key), value) for key, value in over.items()}}


def read_experiment(config: Mapping[str, Any], root: Path, alone: bool = False) -> Experiment:
    """`root` holds the workflow's own files. With `alone`, its `config.yaml` is not read."""
    config, has_replication = (config, False) if alone else _with_shipped(config, root)
    given = mapping({"mirror": os.environ.get("ETMM_MIRROR"), **config}, _KEYS)
    registries = [str(root / "workflow" / "datasets.yaml")]
    registries += [text("registry", given["registry"])] if "registry" in given else []
    (known, own), overrides = _known_datasets(given, registries), method_settings(given)
    suites = {}
    with within("suites"):
        for name, entry in mapping(given.get("suites", {})).items():
            with within(file_name(name)):
                if name.lower() == "paper" or re.search(r"\.(tsv|yaml|html|md)$", name):
                    raise InputError("the results folder uses this name; choose another")
                suites[name] = parse_suite(entry, overrides)
                for member in suites[name].datasets:
                    if member not in known:
                        raise unknown("dataset", member, known)
    if has_replication and _REPLICATION in suites:
        suites[_REPLICATION] = _without(suites[_REPLICATION], own & {*REPLICATING})
    optional = [_REPLICATION] if has_replication and "only" not in given else []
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
    needed = {
        name: 0
        for at, suite in suites.items()
        for name in suite.datasets
        if at not in optional or name not in REPLICATING
    }
    return Experiment(
        suites=suites,
        datasets=datasets,
        unused=[name for name in mapping(given.get("datasets", {})) if name not in datasets],
        registries=registries,
        results=_results_folder(given.get("results", "results")),
        mirror=_mirror(given.get("mirror")),
        offline=FLAG.parse("offline", given.get("offline", False)),
        required=list(needed)
        if FLAG.parse("require_data", given.get("require_data", False))
        else [],
        shards=integer(1, limits.SHARDS).parse("shards", given.get("shards", 1)),
    )


def _known_datasets(
    given: Mapping[str, Any], registries: list[str]
) -> tuple[dict[str, Dataset], set[str]]:
    """All by name, and the names that the user gave."""
    with within("registry"):
        known, *more = map(read_registry, registries)
    own = more[0] if more else {}
    with within("datasets"):
        for name, entry in mapping(given.get("datasets", {})).items():
            with within(file_name(name)):
                if name in own or (name in known and name not in REPLICATING):
                    raise InputError("the registry uses this name; choose another")
                own[name] = users_own(entry)
    return known | own, set(own)


def _without(suite: Suite, names: set[str]) -> Suite:
    kinds = {kind: [n for n in each if n not in names] for kind, each in suite.kinds.items()}
    datasets = [name for name in suite.datasets if name not in names]
    return replace(suite, datasets=datasets, kinds={k: each for k, each in kinds.items() if each})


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
