"""Distances between many logs, as heat maps in the order of their dendrograms."""

import math
import sys
from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from etmm.comparing.matrix import Matrix
from etmm.core.graph import Array
from etmm.figures.lettering import shorten, shorten_apart, width_of
from etmm.figures.page import NOT_AVAILABLE, PANEL_TITLE, TEXT_WIDTH, Box, Heading, Page, lettered
from etmm.figures.style import ABSENT, APART, LINE, MUTED, NEAR_TO_FAR
from etmm.figures.triangle import Scale, scale_of
from etmm.support.arithmetic import divide_rounding_up
from etmm.support.errors import InputError

_SMALLEST_NAME, _LARGEST_NAME = 4, 7  # points
_BEST_ORDER_UP_TO = 300  # logs, as finding it takes their cube
_BAR = 0.55  # inches, with its numbers


def draw_clustered(
    heading: Heading,
    panels: Mapping[str, Matrix],
    names: Sequence[str],
    one_scale: bool,
    file_of: Mapping[str, str],
) -> Figure:
    """All on one page. A name that the matrices lack comes last, as not available."""
    columns = 1 if len(panels) == 1 else 2
    width = TEXT_WIDTH / columns
    side = 4.6 if columns == 1 else 1.7
    above = 0.22 if any(panels) else 0
    height = above + side + _BAR
    bottom = height * divide_rounding_up(len(panels), columns)
    files = list(dict.fromkeys(file_of.values()))
    colour_of_file = dict(zip(files, cycle(APART))) if len(files) > 1 else {}
    strip = [colour_of_file[file_of[name]] for name in names] if colour_of_file else []
    # With more files than colours, the strip still parts them, but a key would mislead.
    has_key = 1 < len(files) <= len(APART)
    page = Page(heading, TEXT_WIDTH, bottom + (0.55 if has_key else 0.1))
    if has_key:
        keys = [Patch(color=colour_of_file[file], label=shorten(file, 1.7, 7)) for file in files]
        page.legend(keys, bottom + 0.12, ncols=3, fontsize=7)
    for panel, (title, matrix) in enumerate(zip(lettered(panels), panels.values(), strict=True)):
        down, across = divmod(panel, columns)
        page.text(width * across, height * down, title, **PANEL_TITLE)
        scale = scale_of(*panels.values()) if one_scale else scale_of(matrix)
        box = Box(width * across, height * down + above, width - 0.1 * (columns - 1), side)
        _paint(page, box, matrix, names, scale, strip)
    caption = "The columns are in the order of the rows. The tree is by average linkage."
    if any(matrix.has_undefined() or len(matrix.names) < len(names) for matrix in panels.values()):
        caption += " Grey cells have no distance."
    page.text(0, bottom, caption, size=7, color=MUTED)
    return page.figure


def _paint(
    page: Page, box: Box, matrix: Matrix, names: Sequence[str], scale: Scale, strip: list[str]
) -> None:
    """From left to right: the tree, a square of the box's height, any `strip`, and the names."""
    import seaborn as sns

    distances = np.array([[matrix[a, b] for b in names] for a in names], float)
    if np.isinf(distances).any():
        raise InputError("infinite distances cannot be clustered")
    np.fill_diagonal(distances, np.nan)
    tree = Box(box.x, box.y, 0.17 * box.height, box.height)
    order = _plot_tree(page.axes(tree), distances)
    has_any = ~np.isnan(distances).all(axis=1)
    np.fill_diagonal(distances, np.where(has_any, 0, np.nan))

    square = Box(box.x + tree.width + 0.03, box.y, box.height, box.height)
    ax = page.axes(square)
    key = Box(square.x, square.y + square.height + 0.1, min(square.width, 2.6), 0.1)
    bar = page.axes(key)
    sns.heatmap(
        distances[np.ix_(order, order)],
        vmin=min(scale.lowest, 0),
        vmax=scale.highest or 1,
        cmap=NEAR_TO_FAR,
        xticklabels=False,
        yticklabels=False,
        rasterized=True,
        ax=ax,
        cbar_ax=bar,
        cbar_kws={"orientation": "horizontal"},
    )
    ax.set_facecolor(ABSENT)
    bar.tick_params(labelsize=7, length=2)
    page.text(key.x + key.width + 0.08, key.y + 0.04, "distance", size=7)
    labels = [name if name in matrix.names else f"{name} ({NOT_AVAILABLE})" for name in names]
    left = square.x + square.width + 0.04
    if strip:
        row_height = box.height / len(names)
        for place, row in enumerate(order):
            page.fill(Box(left, box.y + place * row_height, 0.1, row_height), strip[row])
        left += 0.14
    room = Box(left, box.y, box.x + box.width - left, box.height)
    _paint_names(page, room, [labels[row] for row in order])


def _plot_tree(ax: Axes, distances: Array) -> list[int]:
    """Returns the rows in its order, and then those that have no distance at all."""
    from scipy.cluster.hierarchy import dendrogram, linkage
    from scipy.spatial.distance import squareform

    ax.set_axis_off()
    has_any = ~np.isnan(distances).all(axis=1)
    rows, others = np.flatnonzero(has_any), np.flatnonzero(~has_any).tolist()
    if len(rows) < 2:
        return list(range(len(distances)))
    pairs = squareform(distances[np.ix_(rows, rows)], checks=False)
    pairs = np.nan_to_num(pairs, nan=np.nanmax(pairs))
    tree = linkage(np.maximum(pairs, 0), "average", optimal_ordering=len(rows) <= _BEST_ORDER_UP_TO)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 3 * len(rows)))  # SciPy goes down each link
    drawn = dendrogram(tree, no_plot=True)
    links = zip(drawn["dcoord"], drawn["icoord"], strict=True)
    ax.add_collection(LineCollection([np.column_stack(link) for link in links], color=LINE, lw=0.5))
    ax.set(xlim=(1.02 * tree[-1, 2] or 1, 0), ylim=(10 * len(distances), 0))  # a leaf is 10 high
    return [*rows[drawn["leaves"]].tolist(), *others]


def _paint_names(page: Page, box: Box, names: Sequence[str]) -> None:
    """Where there are too many to be read, only every few."""
    points_in_a_row = 72 * box.height / len(names)
    step = math.ceil(_SMALLEST_NAME / points_in_a_row)
    shown = range(0, len(names), step)
    size = min(_LARGEST_NAME, 0.95 * step * points_in_a_row)
    widest = max(width_of(names[row], size) for row in shown)
    size = min(size, max(_SMALLEST_NAME + 1, size * box.width / max(widest, 0.01)))
    shorts = shorten_apart([names[row] for row in shown], box.width + 0.05, size)
    for row, short in zip(shown, shorts, strict=True):
        x, y = box.point(0, (row + 0.5) / len(names))
        page.text(x, y, short, size=size)
