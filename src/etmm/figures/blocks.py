"""How many motifs survive as the null model's block shrinks."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from etmm.core.settings import MINING
from etmm.figures.content import Content
from etmm.figures.lettering import shorten
from etmm.figures.page import NOT_AVAILABLE, TEXT_WIDTH, Page, in_rows, leave_empty
from etmm.figures.style import ACCENT, MUTED
from etmm.support.tables import MISSING, Row

_COLUMNS = 3
_PANEL_HEIGHT = 1.75
_LEGEND_HEIGHT = 0.3
_LABELS = {
    "motifs": "all motifs under this null",
    "surviving": "motifs of the full shuffle that survive",
}
_LOOKS: dict[str, dict[str, Any]] = {
    "motifs": {"color": MUTED, "marker": "s", "markersize": 4, "linestyle": "--"},
    "surviving": {"color": ACCENT, "marker": "o", "markersize": 4},
}


def blocks_figure(content: Content) -> Figure:
    full_shuffle = content.suite.blocks[-1]
    layout = in_rows(len(content.datasets), _COLUMNS)
    height = _LEGEND_HEIGHT + _PANEL_HEIGHT * len(layout)
    page = Page(content.heading(full_shuffle, MINING), TEXT_WIDTH, height)
    page.legend([Line2D([], [], label=_LABELS[column], **_LOOKS[column]) for column in _LABELS])
    counted = [row for row in content.rows() if row["motifs"] != MISSING]
    for ax, dataset in zip(page.plots(layout, _LEGEND_HEIGHT), content.datasets, strict=True):
        ax.set_title(shorten(dataset, 1.5, 8), size=8)
        rows = [row for row in counted if row["dataset"] == dataset]
        if rows:
            _plot_curves(ax, rows)
        else:
            leave_empty(ax, "cannot be tested" if dataset in content.available else NOT_AVAILABLE)
    return page.figure


def _plot_curves(ax: Axes, rows: list[Row]) -> None:
    import seaborn as sns

    blocks = [row["block"] for row in rows]
    for column, look in _LOOKS.items():
        motifs = [int(row[column]) for row in rows]
        sns.lineplot(x=blocks, y=motifs, estimator=None, clip_on=False, ax=ax, **look)
    _, top = ax.get_ylim()
    ax.set(xlabel="block (snapshots)", ylabel="motifs", ylim=(0, max(1, top)))
    ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    ax.grid(axis="y")
