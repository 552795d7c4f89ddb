"""A folder of results that some run wrote, of which nothing else is known."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from etmm.support.errors import InputError
from etmm.support.files import is_placeholder, read_yaml
from etmm.support.tables import read_cells

_MARKS = ("datasets.tsv", "*/distances/*.tsv", "*/motifs/*.tsv", ".etmm/ledger.json")


class Folder:
    def __init__(self, path: Path, published: Mapping[str, str] | None = None) -> None:
        """`published` gives the dataset of each file in the registry, by the file's name."""
        if not path.is_dir():
            raise InputError(f"there is no folder {path}")
        if not any(any(path.glob(mark)) for mark in _MARKS):
            raise InputError(
                f"{path} is not a folder of results: it has no datasets.tsv, and no suite's "
                "distances or motifs. Give the folder that holds report.html"
            )
        self.path, self._published = path, published or {}
        self.tables: list[str] = []
        for file in sorted(path.rglob("*.tsv")):
            parts = file.relative_to(path).parts
            is_bookkeeping = parts[:2] == ("work", "logs") or any(p[0] == "." for p in parts)
            if file.is_file() and not is_bookkeeping and not is_placeholder(file):
                self.tables.append("/".join(parts))

    def _record(self, file: Path) -> dict[str, Any]:
        try:
            record = read_yaml(file) if file.exists() else {}
        except yaml.YAMLError:
            record = None
        if not isinstance(record, dict):
            raise InputError(f"{file} is damaged: it does not hold keys with values")
        return record

    def settings(self) -> dict[str, dict[str, Any]]:
        """Each suite's record."""
        files = sorted(self.path.glob("*/settings.yaml"))
        return {file.parent.name: self._record(file) for file in files}

    def column(self, table: str) -> dict[str, str]:
        """A table's second column, by its first."""
        rows = read_cells(self.path / table)[1:] if table in self.tables else []
        return {row[0]: row[1] for row in rows if len(row) > 1}

    def _inputs(self) -> dict[str, list[str]]:
        """Each dataset's files, as far as the folder says."""
        inputs = {}
        for name, entry in self._record(self.path / "config.yaml").get("datasets", {}).items():
            if isinstance(entry, dict):
                inputs[str(name)] = [entry[key] for key in ("path", "labels") if key in entry]
        return inputs | dict(self._record(self.path / "provenance.yaml").get("inputs", {}))

    def checksums(self, other: "Folder") -> dict[str, list[str]]:
        """Those of each dataset's files. Not every release records whose a file is.

        Then the `other` folder or the registry may know, or else the file goes by its own path.
        """
        inputs = self._inputs() or other._inputs()
        by_dataset: dict[str, list[str]] = {}
        provenance = self._record(self.path / "provenance.yaml")
        for file, checksum in provenance.get("input_sha256", {}).items():
            owners = [dataset for dataset in inputs if file in inputs[dataset]]
            for owner in owners or [self._published.get(Path(file).name, file)]:
                by_dataset.setdefault(owner, []).append(checksum)
        return by_dataset
