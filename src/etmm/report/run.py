"""A finished run, as its report and its last lines read it."""

from collections.abc import Sequence
from itertools import combinations
from pathlib import Path

from etmm.comparing.drivers import Driver, in_a_note
from etmm.comparing.etm import NO_MOTIFS
from etmm.comparing.matrix import Matrix
from etmm.suites.suite import read_motifs, read_suite
from etmm.support.tables import MISSING, Row, read_rows


class Run:
    def __init__(self, folder: Path, suites: Sequence[str]) -> None:
        self.folder = folder
        self.suites = {name: read_suite(folder / name) for name in suites}
        self.datasets = self.rows("datasets.tsv")
        self.missing = [row["dataset"] for row in self.datasets if row["status"] == "missing"]

    def rows(self, table: str) -> list[Row]:
        return read_rows(self.folder / table)

    def available(self, suite: str) -> list[str]:
        return [name for name in self.suites[suite].datasets if name not in self.missing]

    def motifs(self, suite: str, dataset: str) -> list[Row]:
        return read_motifs(self.folder / suite / "motifs" / f"{dataset}.tsv")

    def why_not_mined(self, suite: str, dataset: str) -> str | None:
        """The reason, if the dataset is too short, or if the null can change nothing in it."""
        for row in self.rows(f"{suite}/undefined/distances_etm.tsv"):
            reason = row["reason"].removeprefix(f"{dataset}: ")
            if row["a"] == row["b"] == dataset and reason != row["reason"] and reason != NO_MOTIFS:
                return reason
        return None

    def matrix(self, suite: str, table: str) -> Matrix:
        """The distances by a method, or at a point of the sensitivity analysis."""
        folder = "sensitivity" if table in self.suites[suite].points else "distances"
        return Matrix.read(self.folder / suite / folder / f"{table}.tsv")

    def undefined(self, suite: str, table: str) -> list[str]:
        """The reasons for that matrix's undefined distances."""
        folder = "sensitivity" if table in self.suites[suite].points else "distances"
        rows = self.rows(f"{suite}/undefined/{folder}_{table}.tsv")
        return list(dict.fromkeys(row["reason"] for row in rows))

    def drivers(self, suite: str) -> list[Driver]:
        drivers = []
        for row in self.rows(f"{suite}/drivers.tsv"):
            a, b, signature, share, *counts, motif_in = row.values()
            count_a, count_b = (None if count == MISSING else int(count) for count in counts)
            drivers.append(Driver(a, b, signature, float(share), count_a, count_b, motif_in))
        return drivers

    def resting_on_one_verdict(self, suite: str) -> list[str]:
        """A note on each of the suite's distances that does."""
        gamma = self.suites[suite].settings.gamma
        return [in_a_note(driver, gamma) for driver in self.drivers(suite) if driver.is_one_verdict]

    def of_pairs(self, suite: str, table: str) -> list[Row]:
        """A table that only a suite of several of the user's files has."""
        if not (self.folder / suite / table).exists():
            return []
        rows = self.rows(f"{suite}/{table}")
        pairs = list(combinations(self.suites[suite].datasets, 2))
        return rows if [(row["a"], row["b"]) for row in rows] == pairs else []  # an earlier run's

    def course(self, suite: str, dataset: str) -> list[Row]:
        """Only a user's own file has one."""
        table = f"{suite}/course/{dataset}/course.tsv"
        return self.rows(table) if (self.folder / table).exists() else []
