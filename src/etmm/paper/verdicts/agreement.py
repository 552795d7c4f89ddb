"""Published distances against reproduced ones."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from operator import attrgetter
from statistics import StatisticsError, correlation, fmean, median
from typing import NamedTuple

from etmm.paper.verdicts.findings import Findings
from etmm.support.tables import Row


class Cell(NamedTuple):
    """A row of `reproduction.tsv`."""

    suite: str
    method: str
    a: str
    b: str
    published: float
    reproduced: float
    difference: float


class Errors(NamedTuple):
    cells: int
    mean_error: float
    largest_error: float


class MatrixError(NamedTuple):
    """A row of `agreement.tsv`."""

    suite: str
    method: str
    cells: int
    mean_error: float
    largest_error: float
    constant_error: float  # of guessing the median of the published cells for each
    rank_correlation: float  # Spearman's


def published_pairs(rows: Iterable[Row], suite: str, method: str) -> dict[tuple[str, str], float]:
    chosen = [row for row in rows if row["suite"] == suite and row["method"] == method]
    return {(row["a"], row["b"]): float(row["distance"]) for row in chosen}


def reproduced_cells(published: Iterable[Row], findings: Mapping[str, Findings]) -> list[Cell]:
    """Every published cell of the suites that ran."""
    cells = []
    for row in published:
        suite, method, a, b = row["suite"], row["method"], row["a"], row["b"]
        if suite in findings:
            theirs, ours = float(row["distance"]), findings[suite].matrices[method][a, b]
            cells.append(Cell(suite, method, a, b, theirs, ours, ours - theirs))
    return cells


def errors_of(differences: Iterable[float]) -> Errors:
    """The number of differences that exist, and their mean and largest size."""
    sizes = [abs(difference) for difference in differences if not math.isnan(difference)]
    if not sizes:
        return Errors(0, math.nan, math.nan)
    return Errors(len(sizes), fmean(sizes), max(sizes))


def matrix_errors(cells: Sequence[Cell]) -> list[MatrixError]:
    rows = []
    for (suite, method), of_matrix in groupby(cells, key=attrgetter("suite", "method")):
        compared = [cell for cell in of_matrix if not math.isnan(cell.reproduced)]
        published = [cell.published for cell in compared]
        reproduced = [cell.reproduced for cell in compared]
        errors = errors_of(cell.difference for cell in compared)
        constant = errors_of(median(published) - value for value in published)
        rank = _rank_correlation(published, reproduced)
        rows.append(MatrixError(suite, method, *errors, constant.mean_error, rank))
    return rows


def _rank_correlation(xs: Sequence[float], ys: Sequence[float]) -> float:
    try:
        return correlation(_ranks(xs), _ranks(ys))
    except StatisticsError:
        return math.nan


def _ranks(values: Sequence[float]) -> list[float]:
    """Ties share their mean rank."""
    ascending = sorted(values)
    return [ascending.index(value) + ascending.count(value) / 2 for value in values]
