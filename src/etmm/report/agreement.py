"""Published distances against reproduced ones."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from statistics import StatisticsError, correlation, fmean, median
from typing import Any

from etmm.report.findings import Findings
from etmm.support.tables import Row

REPRODUCTION_COLUMNS = ("suite", "method", "a", "b", "published", "reproduced", "difference")
AGREEMENT_COLUMNS = (
    "suite",
    "method",
    "cells",
    "mean_error",
    "largest_error",
    "constant_error",
    "rank_correlation",
)


def published_pairs(rows: Iterable[Row], suite: str, method: str) -> dict[tuple[str, str], float]:
    chosen = (row for row in rows if (row["suite"], row["method"]) == (suite, method))
    return {(row["a"], row["b"]): float(row["distance"]) for row in chosen}


def reproduction_rows(
    published: Iterable[Row], findings: Mapping[str, Findings]
) -> list[list[Any]]:
    """Every published cell of the suites that ran."""
    rows = []
    for row in published:
        if row["suite"] in findings:
            theirs = float(row["distance"])
            ours = findings[row["suite"]].matrices[row["method"]][row["a"], row["b"]]
            rows.append(
                [*(row[key] for key in REPRODUCTION_COLUMNS[:4]), theirs, ours, ours - theirs]
            )
    return rows


def error_summary(differences: Sequence[float]) -> tuple[int, float, float]:
    """The number of differences that exist, and their mean and largest size."""
    errors = [abs(each) for each in differences if not math.isnan(each)]
    return len(errors), fmean(errors) if errors else math.nan, max(errors, default=math.nan)


def agreement_rows(reproduction: Sequence[Sequence[Any]]) -> Iterator[tuple[Any, ...]]:
    """For each published matrix: its errors, that of guessing its median, and Spearman's ρ."""
    for matrix, rows in groupby(reproduction, key=lambda row: tuple(row[:2])):
        cells = [(theirs, ours) for *_, theirs, ours, _ in rows if not math.isnan(ours)]
        published, reproduced = ([cell[side] for cell in cells] for side in (0, 1))
        middle = median(published) if cells else math.nan
        constant = error_summary([middle - theirs for theirs in published])[1]
        try:
            rank = correlation(_ranks(published), _ranks(reproduced))
        except StatisticsError:
            rank = math.nan
        yield *matrix, *error_summary([ours - theirs for theirs, ours in cells]), constant, rank


def _ranks(values: Sequence[float]) -> list[float]:
    """Ties share their mean rank."""
    return [sum((other < value) + (other == value) / 2 for other in values) for value in values]
