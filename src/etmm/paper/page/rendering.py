"""The paper's page, which adds its sections to those of any report."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from etmm.paper.facts import PAPER_NULLS, TOLERANCE
from etmm.paper.page.headlines import Reproduction, question_and_answer, verdicts
from etmm.paper.reference import paper_suites
from etmm.paper.verdicts.claims import CLAIMS
from etmm.paper.verdicts.summary import seed_spread
from etmm.paper.verdicts.triangles import impossible
from etmm.report.contents import Figure
from etmm.report.page import page_values
from etmm.report.templating import environment_for
from etmm.support.tables import MISSING


def render_reproduction(
    run: Reproduction, planned: Mapping[str, Figure], credits: Mapping[str, Any], names: bool
) -> str:
    values = page_values(run, planned, credits, names)
    question, answer = question_and_answer(run)
    claims = zip(run.rows("claims.tsv"), CLAIMS, strict=True)
    spread = None
    if "paper/checks/seeds" in values["figures"].all:
        spread = seed_spread(run.rows("paper/checks/seeds.tsv"))

    in_paper = {dataset for suite in paper_suites().values() for dataset in suite.datasets}
    unseen = {}
    for suite in run.suites:
        unseen[suite] = [dataset for dataset in run.available(suite) if dataset not in in_paper]
    sizes = {}
    for dataset, credit in credits.items():
        size = credit.get("size", {}) if dataset in in_paper else {}
        sizes[dataset] = [size.get("nodes", MISSING), size.get("edges", MISSING)]

    environment = environment_for(run.folder, Path(__file__).with_name("templates"))
    return environment.get_template("paper_page.jinja").render(
        values,
        links=True,
        headlines=verdicts(run),
        question=question,
        answer=answer,
        claims=[row | {"rule": claim.rule} for row, claim in claims],
        impossible=impossible(run.rows("reproduction.tsv")),
        spread=spread,
        paper_nulls=PAPER_NULLS,
        tolerance=TOLERANCE,
        unseen=unseen,
        stated_sizes={"header": ["paper’s nodes", "paper’s edges"], "rows": sizes},
    )
