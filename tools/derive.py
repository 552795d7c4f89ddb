"""Write the files that are derived from others: the config's schema and the conda environment."""

from pathlib import Path
from typing import Any

import yaml

from etmm.core.settings import DECLARED, ETM_DISTANCE
from etmm.paper.data.registry import OWN_KEYS
from etmm.reading.options import OPTIONS
from etmm.support import limits
from etmm.support.value_types import FLAG, integer

ROOT = Path(__file__).resolve().parents[1]
_NOTICE = "# Written by tools/derive.py from {}. Do not edit.\n"
_TEXT = {"type": ["string", "number", "null"]}
_LIST = {"type": ["array", "string", "number", "null"], "items": {"type": ["string", "number"]}}


def _keys(properties: dict[str, Any], *other_types: str) -> dict[str, Any]:
    types = ["object", *other_types, "null"]
    return {"type": types, "properties": properties, "additionalProperties": False}


def _named(entry: dict[str, Any]) -> dict[str, Any]:
    return {"type": ["object", "null"], "additionalProperties": entry}


def config_schema() -> dict[str, Any]:
    """Numbers and flags may be text, which is how `--config` delivers nested values."""
    method = {}
    for name, declared in DECLARED.items():
        method[name] = {"description": declared.meaning, **declared.value_type.schema}
        if declared.may_be_none:
            method[name]["pattern"] = r"\d|^[Nn][Oo][Nn][Ee]$"
    points = {"gaps": _LIST, "orders": _LIST, "gamma": method["gamma"]}
    swept = {"type": [*_LIST["type"], "boolean"], "items": {"type": [*_TEXT["type"], "boolean"]}}
    suite = {
        "datasets": _LIST,
        **method,
        "gallery": _keys({name: method[name] for name in ("order", "gamma")}),
        "sensitivity": _keys(points, "boolean", "string"),
        "blocks": _LIST | {"type": [*_LIST["type"], "boolean"]},
        "draws": {"type": ["integer", "string", "boolean", "null"], "minimum": 0},
        "sweep": _keys(dict.fromkeys(ETM_DISTANCE, swept), "boolean", "string"),
        "kinds": _named(_LIST) | {"type": ["object", "string", "boolean", "null"]},
    }
    dataset = dict.fromkeys(OWN_KEYS, _TEXT) | {
        name: option.value_type.schema for name, option in OPTIONS.items()
    }
    dataset["columns"] = _LIST
    run = {
        "only": _LIST | {"description": "the suites to run"},
        "results": _TEXT | {"description": "the output folder"},
        "mirror": {"type": [*_TEXT["type"], "boolean"], "description": "a folder or base URL"},
        "offline": FLAG.schema | {"description": "contact no publisher or public mirror"},
        "require_data": FLAG.schema | {"description": "a missing dataset fails the run"},
        "shards": integer(1, limits.SHARDS).schema | {"description": "jobs for a dataset's nulls"},
        "names": FLAG.schema | {"description": "the report may name nodes"},
        "registry": _TEXT | {"description": "a file of further registry entries"},
        "datasets": _named(_keys(dataset, "string", "number")),
        "suites": _named(_keys(suite)),
    }
    about = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "etmm's config"}
    return about | _keys(run | method) | {"type": "object"}


def conda_environment() -> dict[str, Any]:
    """With the pins in it, as `--sdm conda` copies this file alone."""
    pins = (ROOT / "envs" / "requirements.txt").read_text().splitlines()
    dependencies = ["python=3.11", "pip", {"pip": pins}]
    return {"name": "etmm", "channels": ["conda-forge"], "dependencies": dependencies}


def derived() -> dict[Path, str]:
    class Dumper(yaml.SafeDumper):
        def ignore_aliases(self, data: Any) -> bool:
            return True

    def text(value: Any, source: str, flow: bool | None) -> str:
        body = yaml.dump(value, Dumper=Dumper, sort_keys=False, default_flow_style=flow, width=400)
        return _NOTICE.format(source) + body

    return {
        ROOT / "workflow/schemas/config.schema.yaml": text(config_schema(), "the settings", None),
        ROOT / "envs/environment.yaml": text(conda_environment(), "requirements.txt", False),
    }


if __name__ == "__main__":
    for path, content in derived().items():
        path.write_text(content)
