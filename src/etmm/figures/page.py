"""A figure that is laid out in inches, rightward and downward from under its heading."""

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from etmm.figures.lettering import height_of, wrap
from etmm.figures.style import ABSENT, MUTED

TEXT_WIDTH = 6.8
NOT_AVAILABLE = "not available"
_MARGIN = 0.2
_NARROWEST = 4.2
_TIE = "\N{NO-BREAK SPACE}"


PANEL_TITLE: dict[str, Any] = {"size": 9, "weight": "bold", "va": "top"}


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def centre(self) -> tuple[float, float]:
        return self.x + self.width / 2, self.y + self.height / 2

    def point(self, across: float, down: float) -> tuple[float, float]:
        """The point at these shares of the box's width and height."""
        return self.x + across * self.width, self.y + down * self.height


@dataclass(frozen=True)
class Heading:
    title: str
    subtitle: str = ""


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """Notebooks show a plain figure only once pyplot has been used."""
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=120)
        return picture.getvalue()


def _wrap_subtitle(subtitle: str, width: float) -> str:
    """A setting stays on one line with its value: the last space of each phrase cannot break."""
    tied = re.sub(r"(?<![,;]) (?=\S+(,|;|$))", _TIE, subtitle)
    return wrap(tied, width, 7.5).replace(_TIE, " ")


class Page:
    """`canvas` covers the whole figure, for text and drawings.

    `plots` fills the page with ordinary plots, and `axes` puts one among the drawings.
    """

    def __init__(self, heading: Heading, width: float, height: float) -> None:
        width = max(width, _NARROWEST)
        title = wrap(heading.title, width, 11, bold=True)
        subtitle = _wrap_subtitle(heading.subtitle, width)
        below_title = 0.15 + height_of(subtitle, 7.5)
        self._top = _MARGIN + height_of(title, 11) + below_title
        self._size = (width + 2 * _MARGIN, self._top + height + _MARGIN)
        self.figure = _Figure(self._size)
        self.canvas = self.figure.add_axes((0, 0, 1, 1), zorder=1)
        self.canvas.set(xlim=(-_MARGIN, width + _MARGIN), ylim=(height + _MARGIN, -self._top))
        self.canvas.set_axis_off()
        self.text(0, _MARGIN - self._top, title, size=11, weight="bold", va="top")
        self.text(0, 0.02 - below_title, subtitle, size=7.5, color=MUTED, va="top")

    def text(self, x: float, y: float, text: str, **look: Any) -> None:
        look.setdefault("va", "center")
        # A ligature makes a PDF embed its font a second time, which is slow.
        self.canvas.text(x, y, text, fontfeatures=["-liga"], **look)

    def fill(self, box: Box, colour: Any, **look: Any) -> None:
        look.setdefault("linewidth", 0)
        patch = Rectangle((box.x, box.y), box.width, box.height, facecolor=colour, **look)
        self.canvas.add_artist(patch)

    def banner(self, box: Box, text: str) -> None:
        """In place of a row: grey where data is missing, outlined where there is no result."""
        colour = ABSENT if text == NOT_AVAILABLE else "white"
        self.fill(box, colour, edgecolor=ABSENT, linewidth=0.8)
        self.text(*box.centre, text, ha="center", color=MUTED)

    def legend(self, handles: Sequence[Any], y: float = -0.1, **look: Any) -> None:
        """One row of keys, at the page's left edge."""
        place = {"bbox_to_anchor": (-0.1, y), "bbox_transform": self.canvas.transData}
        look.setdefault("ncols", len(handles))
        self.canvas.legend(handles=handles, loc="upper left", **place, **look)

    def plots(self, rows: list[Any], below: float = 0) -> list[Axes]:
        """A plot for each number in `rows`, this far `below` the heading. A repeat widens it."""
        width, height = self._size
        side, free = _MARGIN / width, height - self._top - below - _MARGIN
        area = side, _MARGIN / height, 1 - 2 * side, free / height
        self.figure.set_layout_engine("constrained", rect=area, h_pad=0.06, w_pad=0.06)
        return list(self.figure.subplot_mosaic(rows, empty_sentinel=-1).values())

    def axes(self, box: Box) -> Axes:
        width, height = self._size
        left = (_MARGIN + box.x) / width
        bottom = 1 - (self._top + box.y + box.height) / height
        return self.figure.add_axes((left, bottom, box.width / width, box.height / height))


def lettered(titles: Iterable[str]) -> list[str]:
    """The titles of a figure's panels, in reading order.

    >>> lettered(["ETM", ""]), lettered(["ETM"])
    (['(a) ETM', '(b)'], ['ETM'])
    """
    titles = list(titles)
    if not 1 < len(titles) <= len(ascii_lowercase):
        return titles
    return [f"({ascii_lowercase[place]}) {title}".rstrip() for place, title in enumerate(titles)]


def in_rows(n_plots: int, columns: int) -> list[list[int]]:
    """For `Page.plots`.

    >>> in_rows(4, columns=3)
    [[0, 1, 2], [3, -1, -1]]
    """
    numbers = [*range(n_plots), *[-1] * (-n_plots % columns)]
    return [numbers[first : first + columns] for first in range(0, n_plots, columns)]


def leave_empty(ax: Axes, why: str) -> None:
    """In place of a plot: grey where data is missing, outlined where there is no result."""
    ax.set(xticks=[], yticks=[], facecolor=ABSENT if why == NOT_AVAILABLE else "white")
    ax.spines[:].set(visible=True, color=ABSENT)
    ax.text(0.5, 0.5, why, color=MUTED, ha="center", va="center")


def notice(heading: Heading, *paragraphs: str) -> Figure:
    """The page that stands in for a figure with nothing to show."""
    text = wrap("\n\n".join(paragraphs), TEXT_WIDTH - 0.4, 8)
    height = height_of(text, 8) + 0.4
    page = Page(heading, TEXT_WIDTH, height)
    page.fill(Box(0, 0, TEXT_WIDTH, height), "#f2f2f2")
    page.text(0.2, height / 2, text)
    return page.figure
