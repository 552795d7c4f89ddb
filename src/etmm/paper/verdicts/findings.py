"""One suite's results, as the checks against the paper read them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS
from etmm.suites.suite import read_suite, spell
from etmm.support.files import is_placeholder
from etmm.support.tables import number, read_rows


class NotCheckableError(Exception):
    """This run lacks what a claim's rule needs. The message says what."""


@dataclass(frozen=True)
class Findings:
    available: list[str]
    missing: list[str]
    settings: Mapping[str, Any]  # the suite's record
    matrices: dict[str, Matrix]  # by method, or by the name of a point's table
    motifs: dict[str, set[str]]
    gallery: dict[str, list[str]]
    temporal_gallery: dict[str, list[str]]
    mean_degree: dict[str, float]
    draws: Sequence["Findings"] = ()  # with the matrices and clustering of each
    clustering: Mapping[str, float] = field(default_factory=dict)

    def need(self, *names: str) -> None:
        missing = [name for name in names if name not in self.available]
        if missing:
            raise NotCheckableError(f"needs {', '.join(missing)}")

    def need_setting(self, name: str, wanted: Any) -> None:
        """For a claim that is about one particular setting."""
        if self.settings[name] != wanted:
            ours = spell(self.settings[name])
            raise NotCheckableError(f"it is about {name} {spell(wanted)}, and this run has {ours}")

    def distance(self, table: str, a: str, b: str) -> float:
        if table not in self.matrices:
            raise NotCheckableError(f"it is about {table}, which these settings do not give")
        value = self.matrices[table][a, b]
        if math.isnan(value):
            raise NotCheckableError(f"{table} has no distance between {a} and {b}")
        return value

    def by_distance(self, table: str, name: str, among: Iterable[str] = ()) -> list[str]:
        """The other datasets, nearest first."""
        others = [other for other in among or self.available if other != name]
        return sorted(others, key=lambda other: self.distance(table, name, other))


def read_findings(folder: Path, gap60: Sequence[Path]) -> Findings:
    """Read a suite's folder. `gap60` is the matrix at that gap, if the run has it."""
    suite, sizes = read_suite(folder), read_rows(folder / "snapshots.tsv")
    available = [row["dataset"] for row in sizes]
    matrices = {method: Matrix.read(folder / "distances" / f"{method}.tsv") for method in METHODS}
    for point in suite.points:
        matrices[point] = Matrix.read(folder / "sensitivity" / f"{point}.tsv")
    if gap60 and not is_placeholder(gap60[0]):
        matrices["gap60_order4"] = Matrix.read(gap60[0])
    found = Findings(
        available=available,
        missing=[dataset for dataset in suite.datasets if dataset not in available],
        settings=suite.record(in_seconds=True),
        matrices=matrices,
        motifs={name: read_motifs(folder / "motifs" / f"{name}.tsv") for name in available},
        gallery=_by_dataset(folder / "gallery.tsv", "signature", available),
        temporal_gallery=_by_dataset(folder / "temporal_gallery.tsv", "motif", available),
        mean_degree={row["dataset"]: number(row["mean_degree"]) for row in sizes},
    )
    if suite.draws and (folder / "draws.tsv").exists():
        return replace(found, draws=_read_draws(folder, found))
    return found


def read_motifs(table: Path) -> set[str]:
    return {row["signature"] for row in read_rows(table) if row["is_motif"] == "True"}


def _by_dataset(table: Path, column: str, datasets: list[str]) -> dict[str, list[str]]:
    listed: dict[str, list[str]] = {dataset: [] for dataset in datasets}
    for row in read_rows(table):
        listed[row["dataset"]].append(row[column])
    return listed


def _read_draws(folder: Path, found: Findings) -> list[Findings]:
    """The findings again for each draw, with its own matrices and clustering."""
    clustering: dict[str, dict[str, float]] = defaultdict(dict)
    for row in read_rows(folder / "clustering.tsv"):
        clustering[row["draw"]][row["dataset"]] = number(row["clustering"])
    draws = {}
    for draw, by_dataset in clustering.items():
        matrices = {method: Matrix(list(by_dataset), {}) for method in METHODS}
        draws[draw] = replace(found, matrices=matrices, clustering=by_dataset)
    for row in read_rows(folder / "draws.tsv"):
        values = draws[row["draw"]].matrices[row["method"]].values
        values[row["a"], row["b"]] = values[row["b"], row["a"]] = number(row["distance"])
    return list(draws.values())
