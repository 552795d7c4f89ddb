"""The report: one HTML page that holds its own styles and images."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from etmm.comparing.methods import METHODS
from etmm.comparing.triangles import impossible
from etmm.core.suite import PAPER_NULLS, Suite
from etmm.figures.sizes import MOTIFS_ON_A_PAGE
from etmm.report import paper
from etmm.report.claims import CLAIMS
from etmm.report.contents import Figure
from etmm.report.findings import read_suite
from etmm.report.reference import Paper
from etmm.report.summary import agreements, answer, seed_spread
from etmm.report.templating import environment_for
from etmm.support.files import is_placeholder
from etmm.support.tables import MISSING, Row, read_rows

# The page, and what it includes. Naming them here makes an edit to one redo the report.
_TEMPLATES = (
    "report.html.jinja",
    "macros.jinja",
    "paper.jinja",
    "trust.jinja",
    "one_file.jinja",
    "report.css",
)
_BY_KIND = ("distances", "recognition")
_FURTHER = ("blocks", "labelled_gallery", "roles")
_OF_ANY_ONE = ("temporal_gallery", "gallery", *_FURTHER)


def _chance(suite: str, rows: Sequence[Row]) -> dict[str, Any] | None:
    """A suite's false discoveries, summed over its datasets."""
    counted = [row for row in rows if row["motifs"] != MISSING]
    if not counted:
        return None
    sums: dict[str, Any] = {"suite": suite}
    for column in ("motifs", "decoy_motifs", "motifs_at_fdr"):
        sums[column] = sum(float(row[column]) for row in counted)
    return sums


def _sections(
    figures: Mapping[str, Figure], suites: Mapping[str, Suite], explored: list[str]
) -> dict[str, list[str]]:
    """The files of the suites' figures that have no number, by the section that shows them."""
    sections: dict[str, list[str]] = {"further": [], "by_kind": [], "unnumbered": []}
    numbered = {(figure.kind, figure.suite) for figure in figures.values() if figure.number}
    seen = set()
    for file, figure in figures.items():
        if figure.suite is None or (figure.kind, figure.suite) in numbered:
            continue
        if figure.suite in explored and figure.kind not in _OF_ANY_ONE:
            continue
        suite = suites[figure.suite]
        if (figure.title, suite.gallery) in seen:  # the same roles, in another suite
            continue
        seen.add((figure.title, suite.gallery))
        if figure.kind in _FURTHER:
            sections["further"].append(file)
        elif figure.kind in _BY_KIND and suite.kinds:
            sections["by_kind"].append(file)
        else:
            sections["unnumbered"].append(file)
    return sections


def render_report(
    results: Path,
    names: Sequence[str],
    planned: Mapping[str, Figure],
    credits: Mapping[str, Any],
    reference: Paper,
) -> str:
    """The page for these suites, from their tables and figures under `results`."""
    suites = {name: read_suite(results / name) for name in names}
    figures = {f: planned[f] for f in planned if not is_placeholder(results / f"{f}.png")}
    has_paper = any(name in paper.SUITES for name in suites)
    numbered = {figure.number: file for file, figure in figures.items() if figure.number}
    explored = [str(figure.suite) for figure in figures.values() if figure.kind == "scan"]
    differences = {name: reference.differences(name, suite) for name, suite in suites.items()}
    claims = read_rows(results / "claims.tsv")
    reproduction = read_rows(results / "reproduction.tsv")
    matrices = agreements(reproduction, differences)
    spread = chance = None
    if "paper/checks/seeds" in figures:
        spread = seed_spread(read_rows(results / "paper/checks/seeds.tsv"))
    if names:
        chance = _chance(names[0], read_rows(results / names[0] / "false_discoveries.tsv"))
    template = environment_for(results).get_template("report.html.jinja")
    return template.render(
        has_paper=has_paper,
        explored=explored,
        shown=MOTIFS_ON_A_PAGE,
        chance=chance,
        impossible=impossible(reproduction),
        methods=METHODS,
        paper=paper,
        paper_nulls=PAPER_NULLS,
        suites=suites,
        differences=differences,
        sources=credits,
        figures=figures,
        numbered=dict(sorted(numbered.items())) if has_paper else {},
        answer=answer(matrices, claims),
        agreements=matrices,
        claims=[row | {"rule": claim.rule} for row, claim in zip(claims, CLAIMS, strict=True)],
        tally=Counter(row["verdict"] for row in claims),
        spread=spread,
        **_sections(figures, suites, explored),
    )
