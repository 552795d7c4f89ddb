"""Write the merged settings, how each input was read, its checksum, and the packages' versions."""

import platform
from pathlib import Path
from typing import Any

from _job import run

from etmm.experiment.code import LIBRARIES, version_of
from etmm.support.files import read_json, read_yaml, write_yaml


@run
def main(settings: list[Path], facts: list[Path], reading: dict[str, Any], record: Path) -> None:
    checksums: dict[str, str] = {}
    inputs: dict[str, list[str]] = {}
    for about in map(read_json, facts):
        if "sha256" in about:
            checksums |= about["sha256"]
            inputs.setdefault(about["dataset"], []).extend(about["sha256"])
    versions = {name: version_of(name) for name in ("etmm", "snakemake", "pandas", *LIBRARIES)}
    provenance = {
        "settings": {path.parent.name: read_yaml(path) for path in settings},
        "reading": reading,
        "inputs": inputs,
        "input_sha256": checksums,
        "versions": {"python": platform.python_version(), **versions},
    }
    write_yaml(record, provenance)
