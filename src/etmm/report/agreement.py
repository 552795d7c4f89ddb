"""Published distances against reproduced ones."""

import math
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean
from typing import Any

from etmm.report.findings import Findings
from etmm.support.tables import Row

REPRODUCTION_COLUMNS = ("suite", "method", "a", "b", "published", "reproduced", "difference")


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
