"""The tables that set a run against the paper."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from pathlib import Path

from etmm.comparing.methods import METHODS, Descriptions, compare_all
from etmm.core.settings import Settings
from etmm.paper.reference import Checks, published_distances
from etmm.paper.verdicts.agreement import (
    Cell,
    Errors,
    MatrixError,
    errors_of,
    matrix_errors,
    published_pairs,
    reproduced_cells,
)
from etmm.paper.verdicts.claims import CLAIMS, judge
from etmm.paper.verdicts.findings import read_findings
from etmm.paper.verdicts.latex import tabular
from etmm.studies.facts import Facts
from etmm.suites.stored import Stored
from etmm.support.files import write_text
from etmm.support.tables import write_rows

_SIZES = ("nodes", "edges", "time_stamps")


def write_assessment(results: Path, suites: Iterable[str], gap60: Sequence[Path]) -> None:
    """Each published distance beside this run's, and the verdict on each claim."""
    findings = {suite: read_findings(results / suite, gap60) for suite in suites}
    cells = reproduced_cells(published_distances(), findings)
    write_rows(results / "reproduction.tsv", Cell._fields, cells)
    write_rows(results / "agreement.tsv", MatrixError._fields, matrix_errors(cells))
    verdicts = [(claim.text, *judge(claim, findings)) for claim in CLAIMS]
    write_rows(results / "claims.tsv", ["claim", "verdict", "evidence"], verdicts)


def write_table_1(
    tsv: Path, tex: Path, facts: Iterable[Facts], published: Mapping[str, Mapping[str, int]]
) -> None:
    """The sizes of the synthetic graphs, beside the paper's."""
    header = ["dataset", *_SIZES, *(f"paper_{size}" for size in _SIZES)]
    rows = []
    for ours in facts:
        if not ours.reason:
            theirs = published[ours.dataset]
            rows.append([ours.dataset, *map(ours.size.get, _SIZES), *map(theirs.get, _SIZES)])
    write_rows(tsv, header, rows)
    write_text(tex, tabular([name.replace("_", " ") for name in header], rows))


def write_checks(folder: Path, checks: Checks, stored: Stored) -> None:
    """The face-to-face ETM distances at gap 60, under each convention, and under each seed."""
    stored.matrix("etm", checks.at_gap60).write(folder / "gap60.tsv")
    if not checks.conventions:
        return
    published = published_pairs(published_distances(), "proximity", "etm")

    errors = []
    for name, convention in checks.conventions.items():
        distances = stored.matrix("etm", convention).defined()
        errors.append((name, *errors_of(distances[pair] - published[pair] for pair in distances)))
    write_rows(folder / "conventions.tsv", ["settings", *Errors._fields], errors)

    spread = []
    for settings in checks.by_seed:
        distances = stored.matrix("etm", settings).defined()
        spread += [(settings.seed, *pair, published[pair], distances[pair]) for pair in distances]
    write_rows(folder / "seeds.tsv", ["seed", "a", "b", "published", "distance"], spread)


def write_draws(folder: Path, settings: Settings, draws: Stored) -> None:
    """The distances within each draw of a suite's graphs, and their clustering."""
    datasets_by_seed: dict[str, list[str]] = {}
    clustering = []
    for graph in draws.graphs:
        dataset, seed = graph.split("/")
        datasets_by_seed.setdefault(seed, []).append(dataset)
        clustering.append((seed, dataset, draws.described[graph].clustering))
    write_rows(folder / "clustering.tsv", ["draw", "dataset", "clustering"], clustering)

    rows = []
    for seed, datasets in datasets_by_seed.items():
        for method in METHODS:
            described = Descriptions()
            for dataset in datasets:
                described.add(dataset, draws.description, method, settings, f"{dataset}/{seed}")
            matrix = compare_all(METHODS[method], described, settings)
            rows += [(seed, method, a, b, matrix[a, b]) for a, b in combinations(datasets, 2)]
    write_rows(folder / "draws.tsv", ["draw", "method", "a", "b", "distance"], rows)
