"""Published distances against reproduced ones."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from etmm.comparing.methods import METHODS
from etmm.comparing.triangles import impossible
from etmm.figures.content import Content
from etmm.figures.lettering import shorten
from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page, notice
from etmm.figures.style import ACCENT, MUTED, NEIGHBOUR
from etmm.support.arithmetic import divide_rounding_up
from etmm.support.tables import MISSING, Row

_COLUMNS = 3
_PANEL_WIDTH, _PANEL_HEIGHT = TEXT_WIDTH / _COLUMNS, 2.35
_SIDE = 1.6


def agreement_figure(content: Content) -> Figure:
    heading = Heading(content.title, _whose_settings(content))
    cells_by_matrix: dict[str, list[Row]] = {}
    for cell in content.rows():
        if cell["reproduced"] != MISSING:
            title = f"{METHODS[cell['method']].title}, {cell['suite']}"
            cells_by_matrix.setdefault(title, []).append(cell)
    if not cells_by_matrix:
        return notice(heading, "This run has none of the distances that were published.")

    misprints = impossible(content.rows())
    page, boxes = square_panels(heading, list(cells_by_matrix))
    for box, cells in zip(boxes, cells_by_matrix.values(), strict=True):
        ax = page.axes(box)
        limit = 1.08 * max(_column(cells, "published") + _column(cells, "reproduced"))
        sound = [cell for cell in cells if cell not in misprints]
        plot_against(ax, _column(sound, "published"), _column(sound, "reproduced"), limit)
        _mark_misprints(ax, [cell for cell in cells if cell in misprints])
        ax.set(xlabel="published", ylabel="reproduced")
    return page.figure


def square_panels(heading: Heading, titles: Sequence[str]) -> tuple[Page, list[Box]]:
    """A page with a titled square for each of several scatter plots."""
    height = _PANEL_HEIGHT * divide_rounding_up(len(titles), _COLUMNS)
    page = Page(heading, _PANEL_WIDTH * min(len(titles), _COLUMNS), height)
    boxes = []
    for panel, title in enumerate(titles):
        down, across = divmod(panel, _COLUMNS)
        x, y = _PANEL_WIDTH * across, _PANEL_HEIGHT * down
        page.text(x, y, shorten(title, _PANEL_WIDTH - 0.25, 7.5), size=7.5, weight="bold", va="top")
        boxes.append(Box(x + 0.55, y + 0.25, _SIDE, _SIDE))
    return page, boxes


def plot_against(ax: Axes, xs: Sequence[float], ys: Sequence[float], limit: float) -> None:
    """A scatter plot of two versions of the same distances, with the line where they are equal."""
    import seaborn as sns

    sns.scatterplot(x=xs, y=ys, color=ACCENT, s=24, clip_on=False, ax=ax)
    ax.axline((0, 0), slope=1, color=MUTED, linewidth=0.6, linestyle="--", zorder=0)
    ax.set(xlim=(0, limit), ylim=(0, limit))
    ax.locator_params(nbins=4)


def _mark_misprints(ax: Axes, cells: list[Row]) -> None:
    import seaborn as sns

    if not cells:
        return
    xs, ys = _column(cells, "published"), _column(cells, "reproduced")
    label = "impossible as published"
    sns.scatterplot(x=xs, y=ys, color=NEIGHBOUR, marker="X", s=36, label=label, ax=ax)
    ax.legend(loc="upper left", handletextpad=0, borderpad=0, borderaxespad=0, fontsize=6)


def _column(cells: list[Row], name: str) -> list[float]:
    return [float(cell[name]) for cell in cells]


def _whose_settings(content: Content) -> str:
    phrases = []
    for name, suite in content.suites.items():
        if name in content.paper_suites:
            whose = "other" if suite.differences_from(content.paper_suites[name]) else "its own"
            phrases.append(f"{name}: {whose} settings")
    return "; ".join(phrases)
