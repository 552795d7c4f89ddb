"""One suite's results, as the checks against the paper read them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from etmm.matrix import Matrix
from etmm.tables import number, read_rows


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


def read_findings(tables: Mapping[str, Any], gap60: str | None) -> Findings:
    def listed(table: str, column: str) -> dict[str, list[str]]:
        rows = read_rows(Path(tables[table]))
        return {
            n: [row[column] for row in rows if row["dataset"] == n] for n in tables["available"]
        }

    paths = {
        name: each["table"] for name, each in (tables["distances"] | tables["sensitivity"]).items()
    }
    paths |= {"gap60_order4": gap60} if gap60 else {}
    return Findings(
        available=tables["available"],
        missing=[n for n in tables["settings"]["datasets"] if n not in tables["available"]],
        differences=tables["differences"],
        matrices={name: Matrix.read(Path(path)) for name, path in paths.items()},
        motifs={
            name: {row["signature"] for row in read_rows(Path(path)) if row["is_motif"] == "True"}
            for name, path in tables["motifs"].items()
        },
        gallery=listed("gallery", "signature"),
        temporal_gallery=listed("temporal_gallery", "motif"),
        mean_degree={n: number(each) for n, (each,) in listed("snapshots", "mean_degree").items()},
    )
