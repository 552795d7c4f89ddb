"""The report: one HTML page that holds its own styles and images."""

import base64
import math
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from etmm.figures.kinds import KINDS
from etmm.report import paper
from etmm.report.claims import CLAIMS
from etmm.report.summary import agreements, answer, seed_spread
from etmm.tables import Row, number, read_rows

_TEMPLATE, _STYLES = "report.html.jinja", "report.css"


def _rows(path: str) -> list[Row]:
    return read_rows(Path(path))


def _fixed(value: str | float, form: str = ".3f") -> str:
    value = number(value) if isinstance(value, str) else value
    return "–" if math.isnan(value) else format(value, form)


def _embedded(path: str) -> str:
    return "data:image/png;base64," + base64.b64encode(Path(path).read_bytes()).decode()


def render_report(spec: Mapping[str, Any]) -> str:
    def relative(path: str) -> str:
        return Path(path).relative_to(spec["results"]).as_posix()

    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "rows": _rows,
        "fixed": _fixed,
        "embedded": _embedded,
        "relative": relative,
        "link": lambda path: "./" + quote(relative(path)),
        "content": lambda path: Path(path).read_text(encoding="utf-8"),
    }
    claims = _rows(spec["verdicts"]["claims"])
    found = agreements(_rows(spec["verdicts"]["reproduction"]), spec["suites"])
    numbered = [(figure["kind"], figure["title"]) for figure in spec["numbered"].values()]
    return environment.get_template(_TEMPLATE).render(
        spec,
        styles=_STYLES,
        kinds=KINDS,
        paper=paper,
        answer=answer(found, claims),
        agreements=found,
        claims=[row | {"rule": claim.rule} for row, claim in zip(claims, CLAIMS, strict=True)],
        tally=Counter(row["verdict"] for row in claims),
        spread=spec["checks"] and seed_spread(_rows(spec["checks"]["seeds"])),
        unnumbered=[
            figure
            for figures in spec["by_suite"].values()
            for figure in figures
            if (figure["kind"], figure["title"]) not in numbered
        ],
    )
