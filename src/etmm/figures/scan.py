"""How persistence and motifs change with the gap."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from etmm.core.wording import scan_in_words
from etmm.figures.content import Content
from etmm.figures.page import TEXT_WIDTH, Heading, Page, notice
from etmm.figures.style import ACCENT
from etmm.support.arithmetic import divide_rounding_up
from etmm.support.tables import MISSING, columns_of

_PANELS = {
    "persistence": "Share of edges that last into the next snapshot",
    "motifs": "Motifs",
    "mean_degree": "Mean degree in a snapshot",
    "snapshots": "Snapshots",
}
_MOST_TICKS = 16


def scan_figure(content: Content) -> Figure:
    heading, rows = Heading(content.title, scan_in_words(content.suite.settings)), content.rows()
    if not rows:
        return notice(heading, "No gap gives enough snapshots.")
    return draw_scan(heading, columns_of(rows))


def draw_scan(heading: Heading, table: Mapping[str, Sequence[Any]]) -> Figure:
    page = Page(heading, TEXT_WIDTH, 4.6)
    gaps = [str(gap) for gap in table["gap"]]
    for ax, (column, title) in zip(page.plots([[0, 1], [2, 3]]), _PANELS.items(), strict=True):
        values = [math.nan if value in (None, MISSING) else float(value) for value in table[column]]
        _plot_over_gaps(ax, gaps, values)
        ax.set_title(title, size=8)
        if column == "snapshots":
            ax.set_yscale("log")
            ax.yaxis.set_major_formatter("{x:,.0f}")
            ax.yaxis.set_minor_formatter("")
        elif column == "persistence":
            ax.set_ylim(0, 1)
        else:
            ax.set_ylim(bottom=0)
    return page.figure


def _plot_over_gaps(ax: Axes, gaps: list[str], values: list[float]) -> None:
    import seaborn as sns

    places = range(len(gaps))
    look = {"color": ACCENT, "marker": "o", "markersize": 4, "clip_on": False}
    sns.lineplot(x=places, y=values, estimator=None, ax=ax, **look)
    every = divide_rounding_up(len(gaps), _MOST_TICKS)
    ax.set_xticks(
        places[::every], gaps[::every], rotation=60, ha="right", size=7, rotation_mode="anchor"
    )
    ax.set(xlabel="gap", xlim=(-0.5, len(gaps) - 0.5))
    ax.grid(axis="y")
