"""Scatter plots of two versions of the same distances."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from etmm.figures.lettering import shorten
from etmm.figures.page import TEXT_WIDTH, Heading, Page, in_rows, lettered
from etmm.figures.style import ACCENT, MUTED

_COLUMNS = 3
PANEL_WIDTH = TEXT_WIDTH / _COLUMNS


def square_panels(
    heading: Heading, titles: Sequence[str], panel_height: float = 2.35, key_height: float = 0
) -> tuple[Page, list[Axes]]:
    """A page with a titled square for each of several scatter plots."""
    layout = in_rows(len(titles), min(len(titles), _COLUMNS))
    page = Page(heading, PANEL_WIDTH * len(layout[0]), key_height + panel_height * len(layout))
    plots = page.plots(layout, below=key_height)
    for ax, title in zip(plots, lettered(titles), strict=True):
        ax.set_title(shorten(title, PANEL_WIDTH - 0.15, 7.5), size=7.5, x=-0.28)
        ax.set(box_aspect=1, anchor="W")
    return page, plots


def plot_against(ax: Axes, xs: Sequence[float], ys: Sequence[float], limit: float) -> None:
    """A scatter plot of two versions of the same distances, with the line where they are equal."""
    import seaborn as sns

    sns.scatterplot(x=xs, y=ys, color=ACCENT, s=24, clip_on=False, ax=ax)
    ax.axline((0, 0), slope=1, color=MUTED, linewidth=0.6, linestyle="--", zorder=0)
    ax.set(xlim=(0, limit), ylim=(0, limit))
    ax.locator_params(nbins=4)
