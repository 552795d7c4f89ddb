"""Distance matrices as annotated upper triangles."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations

from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix, Pair
from etmm.figures.lettering import height_of, shorten, width_of, wrap
from etmm.figures.page import NOT_AVAILABLE, Box, Heading, Page
from etmm.figures.style import ABSENT, MUTED, NEAR_TO_FAR

_CELL_WIDTH, _CELL_HEIGHT = 0.42, 0.25
_SIZE = 7
_GUTTER = 0.2
_SLANT = 40
KEY_HEIGHT = 0.25


class Triangle:
    """The layout of a matrix over `names`. Each row's name stands where its diagonal would."""

    def __init__(
        self,
        names: Sequence[str],
        available: Sequence[str],
        notes: Mapping[Pair, str] | None = None,
    ) -> None:
        """`notes` go under the cells' values."""
        self._notes = notes or {}
        self._across, self._down = (0.52, 0.34) if notes else (_CELL_WIDTH, _CELL_HEIGHT)
        self._names, self._available = names, available
        self._columns = [shorten(name, 1.9, _SIZE) for name in names]
        self._rows = [
            label if name in available else f"{label} ({NOT_AVAILABLE})"
            for name, label in zip(names, self._columns, strict=True)
        ]
        self._left = 0.06 + max(
            width_of(label, _SIZE) - row * self._across for row, label in enumerate(self._rows)
        )
        lengths = [width_of(label, _SIZE) for label in self._columns[1:]]
        slant = math.radians(_SLANT)
        self._top = 0.12 + max(lengths, default=0) * math.sin(slant)
        ends = [self._across * (at + 0.35) + n * math.cos(slant) for at, n in enumerate(lengths)]
        self.width = max(1.7, self._left + max([self._across * len(lengths), *ends]))
        self.height = self._top + self._down * len(names)

    def paint(self, page: Page, x: float, y: float, matrix: Matrix, scale: Normalize) -> None:
        x, y = x + self._left, y + self._top
        for index, name in enumerate(self._names):
            look = {"size": _SIZE, "color": "black" if name in self._available else MUTED}
            edge, middle = x + index * self._across, y + (index + 0.5) * self._down
            page.text(edge - 0.05, middle, self._rows[index], ha="right", **look)
            if index:
                look |= {"rotation": _SLANT, "rotation_mode": "anchor"}
                page.text(edge - 0.65 * self._across, y - 0.06, self._columns[index], **look)
        for (row, a), (column, b) in combinations(enumerate(self._names), 2):
            box = Box(
                x + (column - 1) * self._across, y + row * self._down, self._across, self._down
            )
            if a not in self._available or b not in self._available:
                paint_cell(page, box, ABSENT, "")
            elif math.isnan(matrix[a, b]):
                _paint_undefined(page, box)
            else:
                colour = NEAR_TO_FAR(float(scale(matrix[a, b])))
                paint_cell(
                    page,
                    box,
                    colour,
                    _spell(matrix[a, b], scale.vmax or 0) + self._notes.get((a, b), ""),
                )


def paint_cell(page: Page, box: Box, colour: str | tuple[float, ...], text: str) -> None:
    page.fill(box, colour, edgecolor="white", linewidth=0.8)
    is_dark = not isinstance(colour, str) and colour[0] + 2 * colour[1] < 1.6
    centre = box.x + box.width / 2, box.y + box.height / 2
    ink = "white" if is_dark else "black"
    page.text(
        *centre,
        text,
        size=_SIZE,
        ha="center",
        va="center" if "\n" in text else "center_baseline",
        color=ink,
    )


def _paint_undefined(page: Page, box: Box) -> None:
    page.fill(box, "white", edgecolor="#bdbdbd", hatch="//////")
    paint_cell(page, box, "none", "NA")


def _spell(value: float, largest: float) -> str:
    if value >= 99_999.5:
        return f"{value:.1e}".replace("e+0", "e")
    return f"{value:.{sum(largest < step for step in (100, 10, 0.2))}f}"


def scale_of(*matrices: Matrix) -> Normalize:
    values = [value for matrix in matrices for value in matrix.defined().values()]
    return Normalize(min(values, default=0), max(values, default=0))


def paint_key(page: Page, top: float, scale: str, missing: bool, undefined: bool) -> None:
    middle = top + 0.14
    page.text(0, middle, "nearest", size=_SIZE)
    for step in range(16):
        page.fill(Box(0.42 + 0.045 * step, top + 0.08, 0.05, 0.12), NEAR_TO_FAR(step / 15))
    page.text(1.2, middle, f"farthest{scale}", size=_SIZE)
    x = 1.4 + width_of(f"farthest{scale}", _SIZE)
    if missing:
        page.fill(Box(x, top + 0.06, 0.25, 0.16), ABSENT)
        page.text(x + 0.3, middle, NOT_AVAILABLE, size=_SIZE)
        x += 1.1
    if undefined:
        _paint_undefined(page, Box(x, top + 0.06, 0.25, 0.16))
        page.text(x + 0.3, middle, "undefined", size=_SIZE)


def draw_matrices(
    heading: Heading,
    panels: Mapping[str, Matrix],
    names: Sequence[str],
    one_scale: bool = False,
    columns: int | None = None,
) -> Figure:
    """A name that the matrices lack is drawn as not available."""
    available = next(iter(panels.values())).names
    triangle = Triangle(names, available)
    columns = min(columns or (3 if triangle.width < 2.2 else 2), len(panels))
    titles = [wrap(title, triangle.width, 9, bold=True) for title in panels]
    above = max(height_of(title, 9) for title in titles)
    across, down = triangle.width + _GUTTER, above + triangle.height + 0.12
    height = down * math.ceil(len(panels) / columns)
    missing = len(available) < len(names)
    undefined = any(len(m.defined()) < math.comb(len(available), 2) for m in panels.values())
    width = max(across * columns - _GUTTER, 2.7 + 1.1 * (missing + undefined))
    page = Page(heading, width, height + KEY_HEIGHT)
    for index, (title, matrix) in enumerate(zip(titles, panels.values(), strict=True)):
        x, y = across * (index % columns), down * (index // columns)
        page.text(x, y, title, size=9, weight="bold", va="top")
        scale = scale_of(*panels.values()) if one_scale else scale_of(matrix)
        triangle.paint(page, x, y + above, matrix, scale)
    scope = "" if len(panels) == 1 else ", on one scale" if one_scale else ", in each panel"
    paint_key(page, height, scope, missing, undefined)
    return page.figure
