"""One suite's results, as the checks against the paper read them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS
from etmm.core.suite import Suite, parse_suite
from etmm.report.reference import Paper
from etmm.support.files import read_yaml
from etmm.support.tables import number, read_rows


class NotCheckableError(Exception):
    """This run lacks what a claim's rule needs. The message says what."""


@dataclass(frozen=True)
class Findings:
    available: list[str]
    missing: list[str]
    differences: list[str]  # from the settings under which the suite is judged
    matrices: dict[str, Matrix]  # by method, or by the name of a grid's table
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

    def distance(self, table: str, a: str, b: str) -> float:
        value = self.matrices[table][a, b] if table in self.matrices else math.nan
        if math.isnan(value):
            raise NotCheckableError(f"{table} has no distance between {a} and {b}")
        return value

    def by_distance(self, table: str, name: str, among: Iterable[str] = ()) -> list[str]:
        """The other datasets, nearest first."""
        others = [other for other in among or self.available if other != name]
        return sorted(others, key=lambda other: self.distance(table, name, other))


def read_suite(folder: Path) -> Suite:
    return parse_suite(read_yaml(folder / "settings.yaml"), {})


def read_findings(folder: Path, gap60: Sequence[Path], paper: Paper) -> Findings:
    suite, sizes = read_suite(folder), read_rows(folder / "snapshots.tsv")
    available = [row["dataset"] for row in sizes]

    def listed(table: str, column: str) -> dict[str, list[str]]:
        rows = read_rows(folder / f"{table}.tsv")
        return {name: [row[column] for row in rows if row["dataset"] == name] for name in available}

    def motifs(name: str) -> set[str]:
        rows = read_rows(folder / "motifs" / f"{name}.tsv")
        return {row["signature"] for row in rows if row["is_motif"] == "True"}

    paths = {method: folder / "distances" / f"{method}.tsv" for method in METHODS}
    paths |= {table: folder / "sensitivity" / f"{table}.tsv" for table in suite.grid}
    paths |= {"gap60_order4": gap60[0]} if gap60 and gap60[0].stat().st_size else {}
    found = Findings(
        available=available,
        missing=[name for name in suite.datasets if name not in available],
        differences=paper.differences(folder.name, suite),
        matrices={name: Matrix.read(path) for name, path in paths.items()},
        motifs={name: motifs(name) for name in available},
        gallery=listed("gallery", "signature"),
        temporal_gallery=listed("temporal_gallery", "motif"),
        mean_degree={row["dataset"]: number(row["mean_degree"]) for row in sizes},
    )
    is_drawn = suite.draws and (folder / "draws.tsv").exists()
    return replace(found, draws=_read_draws(folder, found)) if is_drawn else found


def _read_draws(folder: Path, found: Findings) -> list[Findings]:
    clustering: dict[str, dict[str, float]] = defaultdict(dict)
    for row in read_rows(folder / "clustering.tsv"):
        clustering[row["draw"]][row["dataset"]] = number(row["clustering"])
    matrices = {
        draw: {method: Matrix(list(names), {}) for method in METHODS}
        for draw, names in clustering.items()
    }
    for row in read_rows(folder / "draws.tsv"):
        values = matrices[row["draw"]][row["method"]].values
        values[row["a"], row["b"]] = values[row["b"], row["a"]] = number(row["distance"])
    return [replace(found, matrices=matrices[at], clustering=clustering[at]) for at in clustering]
