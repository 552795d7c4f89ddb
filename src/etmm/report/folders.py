"""A folder of results that some run wrote, of which nothing else is known. It may be damaged."""

import csv
import io
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import yaml

from etmm.reading.options import LABEL_OPTIONS, OPTIONS
from etmm.support.errors import InputError
from etmm.support.files import is_placeholder, read_yaml
from etmm.support.tables import cells_in

_LEDGER = ".etmm/ledger.json"
_MARKS = ("datasets.tsv", "*/distances/*.tsv", "*/motifs/*.tsv", _LEDGER)
# Every release writes these keys, and the last of them after all that is compared.
_OF_SETTINGS = ("datasets", "gap", "blocks")
_OF_PROVENANCE = ("input_sha256", "versions")


def damaged(file: Path, how: str) -> InputError:
    return InputError(f"{file} is damaged: {how}")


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
            if file.is_file() and not is_bookkeeping and not self._stands_in(file):
                self.tables.append("/".join(parts))

    def _stands_in(self, file: Path) -> bool:
        """Whether it is a placeholder. The ledger lists none, so one that it lists is damaged."""
        if not is_placeholder(file):
            return False
        listed = self._record(self.path / _LEDGER).get("recipes", {})  # JSON is YAML too
        return file.relative_to(self.path).as_posix() not in listed

    def files(self) -> list[Path]:
        """All that a comparison reads."""
        records = [*self.path.glob("*.yaml"), *self.path.glob("*/settings.yaml")]
        return [*records, *(self.path / table for table in self.tables)]

    def suites(self) -> set[str]:
        """The suites that have tables."""
        return {table.partition("/")[0] for table in self.tables if "/" in table} - {"paper"}

    def cells(self, table: str) -> list[list[str]]:
        """A table's rows, with the header and without blank lines."""
        file = self.path / table
        try:
            text = file.read_bytes().decode("utf-8-sig")
            rows = [row for row in cells_in(io.StringIO(text, newline="")) if "".join(row).strip()]
        except (UnicodeDecodeError, csv.Error):
            raise damaged(file, "it holds bytes that are not text") from None
        if "\0" in text:
            raise damaged(file, "it holds bytes that are not text")
        if not rows:
            raise damaged(file, "it is empty")
        if not text.rstrip(" \t").endswith("\n"):
            raise damaged(file, "it ends in the middle of a line")
        for number, row in enumerate(rows, start=1):
            if len(row) != len(rows[0]):
                raise damaged(file, f"row {number} has {len(row)} of {len(rows[0])} columns")
        return rows

    def column(self, table: str) -> dict[str, str]:
        """A table's second column, by its first."""
        rows = self.cells(table)[1:] if table in self.tables else []
        return {row[0]: row[1] for row in rows if len(row) > 1}

    def _record(self, file: Path, needed: Collection[str] = ()) -> dict[str, Any]:
        if not file.exists():
            return {}
        try:
            record = read_yaml(file)
        except yaml.YAMLError:
            record = None
        if not isinstance(record, dict):
            raise damaged(file, "it does not hold keys with values")
        lacking = [key for key in needed if record.get(key) is None]
        if lacking:
            raise damaged(file, f"it lacks {lacking[0]}, so it may have been cut short")
        return record

    def _from_provenance(self, key: str) -> dict[str, Any]:
        file = self.path / "provenance.yaml"
        entries = self._record(file, _OF_PROVENANCE).get(key, {})
        if not isinstance(entries, dict):
            raise damaged(file, f"{key} does not hold keys with values")
        return entries

    def _configured(self) -> dict[str, dict[str, Any]]:
        """The datasets in the config that `etmm report` saves."""
        datasets = self._record(self.path / "config.yaml").get("datasets") or {}
        return {str(name): entry for name, entry in datasets.items() if isinstance(entry, dict)}

    def settings(self) -> dict[str, dict[str, Any]]:
        """Each suite's record."""
        files = sorted(self.path.glob("*/settings.yaml"))
        return {file.parent.name: self._record(file, _OF_SETTINGS) for file in files}

    def reading(self) -> dict[str, dict[str, Any]]:
        """Each dataset's reading options, as far as the folder says."""
        reading = {}
        for name, entry in self._configured().items():
            reading[name] = {key: entry[key] for key in (*OPTIONS, *LABEL_OPTIONS) if key in entry}
        return reading | self._from_provenance("reading")

    def _inputs(self) -> dict[str, list[str]]:
        """Each dataset's files, as far as the folder says."""
        inputs = {}
        for name, entry in self._configured().items():
            inputs[name] = [entry[key] for key in ("path", "labels") if key in entry]
        return inputs | self._from_provenance("inputs")

    def checksums(self, other: "Folder") -> dict[str, list[str]]:
        """The checksums of each dataset's files. Not every release records whose a file is.

        Then the `other` folder or the registry may know, or else the file goes by its own path.
        """
        inputs = self._inputs() or other._inputs()
        by_dataset: dict[str, list[str]] = {}
        for file, checksum in self._from_provenance("input_sha256").items():
            owners = [dataset for dataset in inputs if file in inputs[dataset]]
            for owner in owners or [self._published.get(Path(file).name, file)]:
                by_dataset.setdefault(owner, []).append(str(checksum))
        return by_dataset
