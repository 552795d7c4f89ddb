"""Scatter plots of two versions of the same distances."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from etmm.figures.lettering import shorten
from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page
from etmm.figures.style import ACCENT, MUTED
from etmm.support.arithmetic import divide_rounding_up

_COLUMNS = 3
PANEL_WIDTH, _PANEL_HEIGHT = TEXT_WIDTH / _COLUMNS, 2.35
_SIDE = 1.6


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
