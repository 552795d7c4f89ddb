"""How the ETM distances, and each dataset's nearest neighbour, move over a sweep."""

import math
from collections import Counter

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix, Pair
from etmm.core.settings import ETM_DISTANCE
from etmm.figures.content import Content
from etmm.figures.lettering import shorten, width_of
from etmm.figures.page import PANEL_TITLE, TEXT_WIDTH, Box, Page, notice
from etmm.figures.style import ACCENT, HIGHLIGHT, MUTED, NEIGHBOUR
from etmm.support.tables import number

_ROW, _COLUMN = 0.22, 0.85
_COLOURS = (NEIGHBOUR, ACCENT, "#b87400")  # for the pairs that move most


def sweep_figure(content: Content) -> Figure:
    swept = content.suite.sweep
    fixed = [name for name in ETM_DISTANCE if name not in swept]
    heading = content.heading(content.suite.settings, fixed)
    if len(content.available) < 2:
        return notice(heading, "A distance needs two datasets, and this suite has one.")
    matrices: dict[str, Matrix] = {}
    for row in content.rows():
        title = ", ".join(f"{name} {row[name]}" for name in swept)
        values = matrices.setdefault(title, Matrix(content.available, {})).values
        values[row["a"], row["b"]] = values[row["b"], row["a"]] = number(row["distance"])

    left = max(width_of(title, 7.5) for title in matrices) + 0.2
    width = max(TEXT_WIDTH, left + _COLUMN * len(content.available))
    plot = Box(left, 0.75, width - left, max(1.2, _ROW * len(matrices)))
    table_top = plot.y + plot.height + 0.65
    page = Page(heading, width, table_top + 0.25 + _ROW * (len(matrices) + 1))
    page.text(0, 0, "The distance of each pair", **PANEL_TITLE)
    ax = page.axes(plot)
    _plot_distances(ax, matrices)
    if ax.get_legend_handles_labels()[0]:
        page.legend(ax.get_legend_handles_labels()[0], y=0.12, ncols=1, labelspacing=0.2)
    page.text(0, table_top, "Each dataset's nearest (marked where unusual)", **PANEL_TITLE)
    _paint_nearest(page, left, table_top + 0.25, matrices)
    return page.figure


def _plot_distances(ax: Axes, matrices: dict[str, Matrix]) -> None:
    pairs = dict.fromkeys(pair for matrix in matrices.values() for pair in matrix.defined())
    curves = {pair: [matrix[pair] for matrix in matrices.values()] for pair in pairs}

    def move(pair: Pair) -> float:
        defined = [value for value in curves[pair] if not math.isnan(value)]
        return max(defined) - min(defined)

    rows = range(len(matrices))
    for rank, pair in enumerate(sorted(curves, key=move, reverse=True)):
        # Not seaborn's lineplot, which would draw across a distance that is undefined.
        (line,) = ax.plot(curves[pair], rows, "o-", color="#b5b5b5", markersize=3, linewidth=0.8)
        if rank < len(_COLOURS):
            names = " – ".join(shorten(name, 1.8, 7.5) for name in pair)
            line.set(color=_COLOURS[rank], zorder=3, label=f"moves by {move(pair):.2g}: {names}")
    ax.set_yticks(rows, list(matrices))
    ax.set(xlabel="ETM distance", xlim=(0, None), ylim=(len(matrices) - 0.5, -0.5))


def _paint_nearest(page: Page, left: float, top: float, matrices: dict[str, Matrix]) -> None:
    for row, title in enumerate(matrices, start=1):
        page.text(left - 0.1, top + _ROW * (row + 0.5), title, size=7.5, ha="right")
    for column, dataset in enumerate(next(iter(matrices.values())).names):
        nearest = [matrix.nearest_to(dataset) for matrix in matrices.values()]
        ((usual, _),) = Counter(nearest).most_common(1)
        for row, name in enumerate([dataset, *nearest]):
            cell = Box(left + _COLUMN * column, top + _ROW * row, _COLUMN - 0.03, _ROW - 0.02)
            if row and name != usual:
                page.fill(cell, HIGHLIGHT)
            text = shorten(name or "undefined", _COLUMN - 0.12, 6.5)
            colour, weight = "black" if name else MUTED, "normal" if row else "bold"
            page.text(*cell.centre, text, size=6.5, ha="center", color=colour, weight=weight)
