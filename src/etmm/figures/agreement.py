"""Published distances against reproduced ones."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from etmm.comparing.methods import METHODS
from etmm.comparing.triangles import impossible
from etmm.core.settings import AS_PUBLISHED
from etmm.figures.content import Content
from etmm.figures.lettering import shorten
from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page, notice
from etmm.figures.style import ACCENT, MUTED, NEIGHBOUR
from etmm.figures.wording import in_words
from etmm.support.arithmetic import divide_rounding_up
from etmm.support.tables import MISSING, Row

_COLUMNS = 3
PANEL_WIDTH, _PANEL_HEIGHT = TEXT_WIDTH / _COLUMNS, 2.35
_SIDE = 1.6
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
    page, boxes = square_panels(heading, list(cells_by_matrix), room_below=_KEY_HEIGHT)
    for box, cells in zip(boxes, cells_by_matrix.values(), strict=True):
        ax = page.axes(box)
        limit = 1.08 * max(_column(cells, "published") + _column(cells, "reproduced"))
        sound = [cell for cell in cells if cell not in misprints]
        plot_against(ax, _column(sound, "published"), _column(sound, "reproduced"), limit)
        marked = [cell for cell in cells if cell in misprints]
        ax.plot(_column(marked, "published"), _column(marked, "reproduced"), **_MISPRINT)
        ax.set(xlabel="published", ylabel="reproduced")
    keys = [Line2D([], [], ls="", marker="o", ms=4, color=ACCENT, label="a pair of datasets")]
    if any(cell["reproduced"] != MISSING for cell in misprints):
        keys.append(Line2D([], [], label="impossible as published", **_MISPRINT))
    page.legend(keys, y=boxes[-1].y + _SIDE + 0.45, frameon=True)
    return page.figure


def square_panels(
    heading: Heading, titles: Sequence[str], room_below: float = 0, room_in_each: float = 0
) -> tuple[Page, list[Box]]:
    """A page with a titled square for each of several scatter plots."""
    panel_height = _PANEL_HEIGHT + room_in_each
    height = panel_height * divide_rounding_up(len(titles), _COLUMNS) + room_below
    page = Page(heading, PANEL_WIDTH * min(len(titles), _COLUMNS), height)
    boxes = []
    for panel, title in enumerate(titles):
        down, across = divmod(panel, _COLUMNS)
        x, y = PANEL_WIDTH * across, panel_height * down
        page.text(x, y, shorten(title, PANEL_WIDTH - 0.25, 7.5), size=7.5, weight="bold", va="top")
        boxes.append(Box(x + 0.55, y + 0.25, _SIDE, _SIDE))
    return page, boxes


def plot_against(ax: Axes, xs: Sequence[float], ys: Sequence[float], limit: float) -> None:
    """A scatter plot of two versions of the same distances, with the line where they are equal."""
    import seaborn as sns

    sns.scatterplot(x=xs, y=ys, color=ACCENT, s=24, clip_on=False, ax=ax)
    ax.axline((0, 0), slope=1, color=MUTED, linewidth=0.6, linestyle="--", zorder=0)
    ax.set(xlim=(0, limit), ylim=(0, limit))
    ax.locator_params(nbins=4)


def _column(cells: list[Row], name: str) -> list[float]:
    return [float(cell[name]) for cell in cells]


def _settings_of(name: str, content: Content) -> str:
    suite = content.suites[name]
    named = (*METHODS["etm"].mentions, "tmm_classes")
    words = in_words(suite.settings, named, in_seconds=name != "synthetic", usual=AS_PUBLISHED)
    if suite.differences_from(content.paper_suites[name]):
        words += " (changed for this run)"
    return f"{name}: {words}"
