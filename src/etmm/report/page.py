"""The report: one HTML page that holds its own styles and images."""

import base64
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import compress
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from etmm.comparing.methods import METHODS
from etmm.comparing.triangles import impossible
from etmm.figures.kinds import KINDS, MOTIFS_ON_A_PAGE
from etmm.report import contents, paper
from etmm.report.claims import CLAIMS
from etmm.report.contents import Figure
from etmm.report.findings import read_suite
from etmm.report.reference import Paper
from etmm.report.summary import agreements, answer, seed_spread
from etmm.support.tables import MISSING, Row, number, read_rows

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


def _fixed(value: str | float, form: str = ".3f") -> str:
    value = number(value) if isinstance(value, str) else value
    return "–" if math.isnan(value) else format(value, form)


def _chance(suite: str, rows: Sequence[Row]) -> dict[str, Any] | None:
    """A suite's false discoveries, summed over its datasets."""
    counted = [row for row in rows if row["motifs"] != MISSING]
    columns = ("motifs", "decoy_motifs", "motifs_at_fdr")
    sums = {name: sum(float(row[name]) for row in counted) for name in columns}
    return {"suite": suite, **sums} if counted else None


def render_report(
    results: Path,
    suites: Sequence[str],
    figures: Mapping[str, Figure],
    sources: Mapping[str, Any],
    reference: Paper,
) -> str:
    """The template names files by their path under `results`."""

    def rows(path: str) -> list[Row]:
        return read_rows(results / path)

    def embedded(path: str) -> str:
        return "data:image/png;base64," + base64.b64encode((results / path).read_bytes()).decode()

    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "rows": rows,
        "fixed": _fixed,
        "embedded": embedded,
        "link": lambda path: "./" + quote(path),
        "content": lambda path: (results / path).read_text(encoding="utf-8"),
    }
    drawn = {at: each for at, each in figures.items() if (results / f"{at}.png").stat().st_size}
    has_paper = any(name in paper.SUITES for name in suites)
    numbered = {
        n: stem for n in range(1, 11) if has_paper and (stem := contents.numbered(n)) in drawn
    }
    shown = {drawn[stem].title for stem in numbered.values()}
    others = [stem for stem, each in drawn.items() if each.suite and each.title not in shown]
    explored = [str(drawn[at].suite) for at in others if drawn[at].kind == "scan"]
    others = [
        at for at in others if drawn[at].suite not in explored or drawn[at].kind in _OF_ANY_ONE
    ]
    first: dict[Any, str] = {}  # suites that share a dataset and settings share its roles
    others = [at for at in others if first.setdefault(drawn[at][:3], at) == at]
    further = [stem for stem in others if drawn[stem].kind in _FURTHER]
    settings = {name: read_suite(results / name) for name in suites}
    differences = {name: reference.differences(name, suite) for name, suite in settings.items()}
    by_kind = [
        at for at in others if drawn[at].kind in _BY_KIND and settings[str(drawn[at].suite)].kinds
    ]
    claims, reproduction = rows("claims.tsv"), rows("reproduction.tsv")
    found = agreements(reproduction, differences)
    return environment.get_template(_TEMPLATES[0]).render(
        has_paper=has_paper,
        by_kind=by_kind,
        explored=explored,
        shown=MOTIFS_ON_A_PAGE,
        chance=_chance(suites[0], rows(f"{suites[0]}/false_discoveries.tsv")) if suites else None,
        impossible=list(compress(reproduction, impossible(reproduction))),
        kinds=KINDS,
        methods=METHODS,
        paper=paper,
        suites=settings,
        differences=differences,
        sources=sources,
        figures=drawn,
        numbered=numbered,
        unnumbered=[stem for stem in others if stem not in further + by_kind],
        further=further,
        answer=answer(found, claims),
        agreements=found,
        claims=[row | {"rule": claim.rule} for row, claim in zip(claims, CLAIMS, strict=True)],
        tally=Counter(row["verdict"] for row in claims),
        spread="paper/checks/seeds" in drawn and seed_spread(rows("paper/checks/seeds.tsv")),
    )
