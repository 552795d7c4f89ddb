"""One distance matrix as an annotated upper triangle, and the key to its colours."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable

from etmm.comparing.matrix import Matrix, Pair
from etmm.figures.lettering import shorten_apart, width_of
from etmm.figures.page import NOT_AVAILABLE, Box, Page
from etmm.figures.style import ABSENT, MUTED, NEAR_TO_FAR

KEY_HEIGHT = 0.25
_CELL = (0.42, 0.25)
_CELL_WITH_A_NOTE = (0.52, 0.34)
_SIZE = 7
_SLANT = 40  # degrees, of the columns' names


class Scale(NamedTuple):
    lowest: float
    highest: float


def scale_of(*matrices: Matrix) -> Scale:
    distances = [distance for matrix in matrices for distance in matrix.defined().values()]
    return Scale(min(distances, default=0), max(distances, default=0))


def plot_heatmap(ax: Axes, values: Any, texts: Any, colours: Any, scale: Scale) -> None:
    """Coloured cells with a text in each, and no axes. Cells that are NaN stay empty."""
    import seaborn as sns

    sns.heatmap(
        values,
        vmin=scale.lowest,
        vmax=scale.highest,
        cmap=colours,
        annot=texts,
        fmt="",
        annot_kws={"size": _SIZE},
        linewidths=0.8,
        cbar=False,
        xticklabels=False,
        yticklabels=False,
        ax=ax,
    )
    ax.set_axis_off()


class Triangle:
    """The layout of a matrix over `names`. Each row's name stands where its diagonal would."""

    def __init__(
        self,
        names: Sequence[str],
        available: Sequence[str],
        notes: Mapping[Pair, str] | None = None,
    ) -> None:
        """`notes` go under the cells' values."""
        self._names, self._available, self._notes = names, available, notes or {}
        self._cell_width, self._cell_height = _CELL_WITH_A_NOTE if notes else _CELL
        self._column_labels = shorten_apart(names, 1.9, _SIZE)
        self._row_labels = []
        for name, label in zip(names, self._column_labels, strict=True):
            self._row_labels.append(label if name in available else f"{label} ({NOT_AVAILABLE})")

        overhangs = [
            width_of(label, _SIZE) - row * self._cell_width
            for row, label in enumerate(self._row_labels)
        ]
        self._left = 0.06 + max(overhangs)
        slant = math.radians(_SLANT)
        lengths = [width_of(label, _SIZE) for label in self._column_labels[1:]]
        self._top = 0.12 + max(lengths, default=0) * math.sin(slant)
        right = self._cell_width * len(lengths)
        for column, length in enumerate(lengths):
            right = max(right, self._cell_width * (column + 0.35) + length * math.cos(slant))
        self.width = max(1.7, self._left + right)
        self.height = self._top + self._cell_height * len(names)

    def paint(self, page: Page, x: float, y: float, matrix: Matrix, scale: Scale) -> None:
        first_cell = Box(x + self._left, y + self._top, self._cell_width, self._cell_height)
        self._paint_names(page, first_cell)
        # The first name has no column, and the last has no cell in its row.
        size = len(self._names) - 1
        distances = np.full((size, size), np.nan)
        texts = np.full((size, size), "", object)
        for (row, a), (later, b) in combinations(enumerate(self._names), 2):
            column = later - 1
            cell = Box(*first_cell.point(column, row), self._cell_width, self._cell_height)
            if a not in self._available or b not in self._available:
                page.fill(cell, ABSENT, edgecolor="white", linewidth=0.8)
            elif math.isnan(matrix[a, b]):
                _paint_undefined(page, cell)
            else:
                distances[row, column] = matrix[a, b]
                texts[row, column] = _spell(matrix[a, b], scale) + self._notes.get((a, b), "")
        if not np.isnan(distances).all():
            whole = first_cell._replace(width=size * self._cell_width)
            whole = whole._replace(height=size * self._cell_height)
            plot_heatmap(page.axes(whole), distances, texts, NEAR_TO_FAR, scale)

    def _paint_names(self, page: Page, first_cell: Box) -> None:
        slanted: dict[str, Any] = {"rotation": _SLANT, "rotation_mode": "anchor"}
        for place, name in enumerate(self._names):
            look = {"size": _SIZE, "color": "black" if name in self._available else MUTED}
            x, y = first_cell.point(place, place + 0.5)
            page.text(x - 0.05, y, self._row_labels[place], ha="right", **look)
            if place > 0:
                x, y = first_cell.point(place - 0.65, 0)
                page.text(x, y - 0.06, self._column_labels[place], **look, **slanted)


def _paint_undefined(page: Page, cell: Box) -> None:
    page.fill(cell, "white", edgecolor="#bdbdbd", hatch="//////")
    page.text(*cell.centre, "NA", size=_SIZE, ha="center", va="center_baseline")


def _spell(distance: float, scale: Scale) -> str:
    """A distance with as many decimals as the largest on its scale leaves room for."""
    if distance >= 99_999.5:
        return f"{distance:.1e}".replace("e+0", "e")
    if scale.highest >= 100:
        return f"{distance:.0f}"
    if scale.highest >= 10:
        return f"{distance:.1f}"
    if scale.highest >= 0.2:
        return f"{distance:.2f}"
    return f"{distance:.3f}"


def paint_key(page: Page, top: float, scope: str, has_missing: bool, has_undefined: bool) -> None:
    middle = top + 0.14
    page.text(0, middle, "nearest", size=_SIZE)
    bar = page.axes(Box(0.42, top + 0.08, 0.72, 0.12))
    page.figure.colorbar(ScalarMappable(cmap=NEAR_TO_FAR), bar, orientation="horizontal")
    bar.set_axis_off()
    page.text(1.2, middle, f"farthest{scope}", size=_SIZE)
    x = 1.4 + width_of(f"farthest{scope}", _SIZE)
    if has_missing:
        page.fill(Box(x, top + 0.06, 0.25, 0.16), ABSENT)
        page.text(x + 0.3, middle, NOT_AVAILABLE, size=_SIZE)
        x += 1.1
    if has_undefined:
        _paint_undefined(page, Box(x, top + 0.06, 0.25, 0.16))
        page.text(x + 0.3, middle, "undefined", size=_SIZE)
