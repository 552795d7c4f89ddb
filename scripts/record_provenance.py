"""Write the merged settings, the inputs' checksums and the packages' versions."""

import platform
from pathlib import Path

from _job import run

from etmm.experiment.code import LIBRARIES, version_of
from etmm.support.files import read_json, read_yaml, write_yaml


@run
def main(settings: list[Path], facts: list[Path], record: Path) -> None:
    checksums: dict[str, str] = {}
    for about in map(read_json, facts):
        checksums |= about.get("sha256", {})
    versions = {name: version_of(name) for name in ("etmm", "snakemake", "pandas", *LIBRARIES)}
    provenance = {
        "settings": {path.parent.name: read_yaml(path) for path in settings},
        "input_sha256": checksums,
        "versions": {"python": platform.python_version(), **versions},
    }
    write_yaml(record, provenance)
