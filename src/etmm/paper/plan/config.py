"""The workflow's config, checked before any job starts."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from etmm.core.settings import DECLARED
from etmm.core.units import check_layers_alike
from etmm.paper.data.login import set_login_aside, without_login
from etmm.paper.data.places import RESOURCES
from etmm.paper.data.registry import Dataset, read_registry, users_own
from etmm.paper.facts import SUITES
from etmm.paper.plan.spelling import NAMING, merged
from etmm.suites.suite import Suite, method_settings, parse_suite
from etmm.support import limits
from etmm.support.errors import InputError, unknown
from etmm.support.files import is_url, read_yaml_with_names
from etmm.support.shapes import check_apart_as_files, file_name, items, mapping, text, within
from etmm.support.value_types import FLAG, integer

RUN_KEYS = ("only", "results", "mirror", "offline", "require_data", "shards", "names")
_KEYS = (*RUN_KEYS, "datasets", "suites", "registry", *DECLARED)
CACHE = ".etmm-cache"
RECEIPT = f"{CACHE}/receipt.json"


@dataclass(frozen=True)
class Experiment:
    suites: dict[str, Suite]  # those that run
    datasets: dict[str, Dataset]  # those that they use
    unused: list[str]  # the user's datasets that they do not
    replacing: list[str]  # those of the user's that they use, and that have a shipped one's name
    registries: list[str]
    results: str
    mirror: str | None
    offline: bool
    require_data: bool
    shards: int
    names: bool  # whether the page and its figures may name nodes

    def is_own(self, dataset: str) -> bool:
        return isinstance(self.datasets[dataset].file, str)

    @property
    def has_paper(self) -> bool:
        return any(suite in SUITES for suite in self.suites)

    def credits(self) -> dict[str, Any]:
        """What the report says of each dataset."""
        return {name: dataset.credit() for name, dataset in self.datasets.items()}

    def readings(self) -> dict[str, Any]:
        """How each dataset is read or generated, for the run's record."""
        return {name: dataset.record() for name, dataset in self.datasets.items()}


def read_experiment(config: Mapping[str, Any], root: Path, alone: bool = False) -> Experiment:
    """`root` holds the workflow's own files. With `alone`, its `config.yaml` is not read."""
    shipped = {} if alone else read_yaml_with_names(root / "config.yaml", NAMING)
    as_written = {"mirror": os.environ.get("ETMM_MIRROR"), **merged(shipped, config)}
    config = mapping(as_written, _KEYS)

    registries = [str(root / "workflow" / "datasets.yaml")]
    if "registry" in config:
        registries.append(text("registry", config["registry"]))
    published, own = _read_datasets(config, registries)
    known = published | own
    suites = _read_suites(config, method_settings(as_written), known)
    if "only" in config:
        suites = _only(suites, items("only", config["only"]))
    check_apart_as_files("the suites", suites)
    for name, suite in suites.items():
        check_apart_as_files(f"suites: {name}: the datasets", suite.datasets)
    datasets = {name: known[name] for suite in suites.values() for name in suite.datasets}
    _check_own_files(datasets)

    return Experiment(
        suites=suites,
        datasets=datasets,
        unused=[name for name in mapping(config.get("datasets", {})) if name not in datasets],
        replacing=[name for name in datasets if name in own and name in published],
        registries=registries,
        results=_results_folder(config.get("results", "results")),
        mirror=_mirror(config.get("mirror")),
        offline=FLAG.parse("offline", config.get("offline", False)),
        require_data=FLAG.parse("require_data", config.get("require_data", False)),
        shards=integer(1, limits.SHARDS).parse("shards", config.get("shards", 1)),
        names=FLAG.parse("names", config.get("names", False)),
    )


def _read_datasets(
    config: Mapping[str, Any], registries: list[str]
) -> tuple[dict[str, Dataset], dict[str, Dataset]]:
    """The datasets of the shipped registry, and the user's."""
    own: dict[str, Dataset] = {}
    with within("registry"):
        published = read_registry(registries[0])
        for registry in registries[1:]:
            own |= read_registry(registry)
    with within("datasets"):
        for name, entry in mapping(config.get("datasets", {})).items():
            with within(file_name(name)):
                if name in own:
                    raise InputError("your registry uses this name too; choose another")
                own[name] = users_own(entry)
    return published, own


def _read_suites(
    config: Mapping[str, Any], overrides: Mapping[str, Any], known: Mapping[str, Dataset]
) -> dict[str, Suite]:
    suites = {}
    with within("suites"):
        for name, entry in mapping(config.get("suites", {})).items():
            with within(file_name(name)):
                if name.lower() == "paper" or name.endswith((".tsv", ".yaml", ".html", ".md")):
                    raise InputError("the results folder uses this name; choose another")
                suites[name] = parse_suite(entry, overrides)
                misspelt = [dataset for dataset in suites[name].datasets if dataset not in known]
                if misspelt:
                    raise unknown("dataset", misspelt[0], known)
                _check_layers_and_nulls(suites[name], known)
    return suites


def _check_layers_and_nulls(suite: Suite, known: Mapping[str, Dataset]) -> None:
    has_layers = {name: known[name].options.layers is not None for name in suite.datasets}
    check_layers_alike(has_layers)
    for settings in suite.mined:
        settings.check_null_model(has_labels=False, has_layers=all(has_layers.values()))


def _only(suites: dict[str, Suite], chosen: list[str]) -> dict[str, Suite]:
    misspelt = [name for name in chosen if name not in suites]
    if misspelt:
        raise unknown("suite in only:", misspelt[0], suites)
    return {name: suite for name, suite in suites.items() if name in chosen}


def _check_own_files(datasets: Mapping[str, Dataset]) -> None:
    for name, dataset in datasets.items():
        for path in (dataset.file, dataset.labels):
            if isinstance(path, str) and not (Path(path).is_file() or Path(path).is_dir()):
                raise InputError(f"datasets: {name}: there is no file {path} in {Path.cwd()}")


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
        return set_login_aside(mirror)
    folder = Path(mirror).expanduser()
    if not folder.is_dir():
        shown = without_login(mirror)
        raise InputError(f"mirror must be a folder or an http(s) URL; there is no folder {shown}")
    return str(folder)
