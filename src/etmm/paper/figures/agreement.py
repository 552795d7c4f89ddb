"""Published distances against reproduced ones."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from etmm.comparing.methods import METHODS
from etmm.core.settings import AS_PUBLISHED
from etmm.core.wording import in_words
from etmm.figures.content import Content
from etmm.figures.page import Heading, notice
from etmm.figures.scatter import plot_against, square_panels
from etmm.figures.style import ACCENT, NEIGHBOUR
from etmm.paper.reference import differences_from_paper
from etmm.paper.verdicts.triangles import impossible
from etmm.support.tables import MISSING, Row

_KEY_HEIGHT = 0.3
_MISPRINT: dict[str, Any] = {"ls": "", "marker": "X", "ms": 6, "mew": 0, "color": NEIGHBOUR}


def agreement_figure(content: Content) -> Figure:
    cells_by_matrix: dict[str, list[Row]] = {}
    for cell in content.rows():
        if cell["reproduced"] != MISSING:
            title = f"{METHODS[cell['method']].title}, {cell['suite']}"
            cells_by_matrix.setdefault(title, []).append(cell)
    suites = dict.fromkeys(cells[0]["suite"] for cells in cells_by_matrix.values())
    heading = Heading(content.title, "\n".join(_settings_of(name, content) for name in suites))
    if not cells_by_matrix:
        return notice(heading, "This run has none of the distances that were published.")

    misprints = impossible(content.rows())
    page, plots = square_panels(heading, list(cells_by_matrix), key_height=_KEY_HEIGHT)
    for ax, cells in zip(plots, cells_by_matrix.values(), strict=True):
        limit = 1.08 * max(_column(cells, "published") + _column(cells, "reproduced"))
        sound = [cell for cell in cells if cell not in misprints]
        plot_against(ax, _column(sound, "published"), _column(sound, "reproduced"), limit)
        marked = [cell for cell in cells if cell in misprints]
        ax.plot(_column(marked, "published"), _column(marked, "reproduced"), **_MISPRINT)
        ax.set(xlabel="published", ylabel="reproduced")
    keys = [Line2D([], [], ls="", marker="o", ms=4, color=ACCENT, label="a pair of datasets")]
    if any(cell["reproduced"] != MISSING for cell in misprints):
        keys.append(Line2D([], [], label="impossible as published", **_MISPRINT))
    page.legend(keys)
    return page.figure


def _column(cells: list[Row], name: str) -> list[float]:
    return [float(cell[name]) for cell in cells]


def _settings_of(name: str, content: Content) -> str:
    suite = content.suites[name]
    named = (*METHODS["etm"].mentions, "tmm_classes")
    words = in_words(suite.settings, named, in_seconds=name != "synthetic", usual=AS_PUBLISHED)
    if differences_from_paper(name, suite):
        words += " (changed for this run)"
    return f"{name}: {words}"
