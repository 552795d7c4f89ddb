"""Drawing the figures of a run, some of whose datasets may be missing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from etmm.core.settings import AS_PUBLISHED
from etmm.figures.content import Content
from etmm.figures.drawers import DRAWERS as OF_SUITES
from etmm.figures.page import Heading, notice
from etmm.paper.facts import SUITES
from etmm.paper.figures import agreement, explainers, spreads
from etmm.report.contents import Figure
from etmm.report.drawing import content_of, save
from etmm.studies.facts import Facts
from etmm.suites.suite import Suite

DRAWERS = OF_SUITES | {
    "encoding": explainers.encoding_figure,
    "snapshots": explainers.snapshots_figure,
    "isomorphism": explainers.isomorphism_figure,
    "agreement": agreement.agreement_figure,
    "seeds": spreads.seeds_figure,
    "draws": spreads.draws_figure,
}


def draw_figures(
    results: Path,
    figures: Mapping[str, Figure],
    suites: Mapping[str, Suite],
    facts: Sequence[Facts],
    advice: Mapping[str, str],
    names: bool,
) -> None:
    """`advice` says how to get each dataset. A figure whose tables are placeholders is left out."""
    for file, figure in figures.items():
        content = content_of(figure, results, suites, facts, names)
        if figure.tables and not content.tables:
            continue
        if figure.suite in SUITES:  # they all have the authors' conventions, which go unsaid
            content = replace(content, usual=AS_PUBLISHED)
        if figure.suite and not content.available:
            save(partial(_how_to_get_the_data, advice), content, results, file)
        else:
            save(DRAWERS[figure.drawer], content, results, file)


def _how_to_get_the_data(advice: Mapping[str, str], content: Content) -> Any:
    lines = [f"{dataset}: {advice[dataset]}" for dataset in content.datasets]
    return notice(Heading(content.title), "None of this figure's datasets is available.", *lines)
