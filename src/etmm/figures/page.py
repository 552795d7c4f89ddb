"""A figure that is laid out in inches, rightward and downward from under its heading."""

import io
import re
from dataclasses import dataclass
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


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Heading:
    title: str
    subtitle: str = ""


class _Figure(Figure):
    def _repr_png_(self) -> bytes:
        """Notebooks show a plain figure only once pyplot has been used."""
        self.savefig(picture := io.BytesIO(), format="png", dpi=120)
        return picture.getvalue()


class Page:
    def __init__(self, heading: Heading, width: float, height: float) -> None:
        width = max(width, _NARROWEST)
        title = wrap(heading.title, width, 11, bold=True)
        # A setting stays on one line with its value.
        tied = re.sub(r"(?<![,;]) (?=\S+(,|;|$))", _TIE, heading.subtitle)
        subtitle = wrap(tied, width, 7.5).replace(_TIE, " ")
        below_title = 0.15 + height_of(subtitle, 7.5)
        self._top = _MARGIN + height_of(title, 11) + below_title
        self._size = (width + 2 * _MARGIN, self._top + height + _MARGIN)
        self.figure = _Figure(self._size)
        self.canvas = self.figure.add_axes((0, 0, 1, 1))
        self.canvas.set(xlim=(-_MARGIN, width + _MARGIN), ylim=(height + _MARGIN, -self._top))
        self.canvas.set_axis_off()
        self.text(0, _MARGIN - self._top, title, size=11, weight="bold", va="top")
        self.text(0, 0.02 - below_title, subtitle, size=7.5, color=MUTED, va="top")

    def text(self, x: float, y: float, text: str, **look: Any) -> None:
        # A ligature makes a PDF embed its font a second time, which is slow.
        self.canvas.text(x, y, text, fontfeatures=["-liga"], **{"va": "center", **look})

    def fill(self, box: Box, colour: Any, **look: Any) -> None:
        patch = Rectangle(box[:2], *box[2:], facecolor=colour, **{"linewidth": 0, **look})
        self.canvas.add_artist(patch)

    def banner(self, box: Box, text: str, missing: bool = True) -> None:
        """In place of a row: grey where data is missing, outlined where there is no result."""
        self.fill(box, ABSENT if missing else "white", edgecolor=ABSENT, linewidth=0.8)
        self.text(box.x + box.width / 2, box.y + box.height / 2, text, ha="center", color=MUTED)

    def axes(self, box: Box) -> Axes:
        width, height = self._size
        left, bottom = (_MARGIN + box.x) / width, 1 - (self._top + box.y + box.height) / height
        return self.figure.add_axes((left, bottom, box.width / width, box.height / height))


def notice(heading: Heading, paragraphs: list[str]) -> Figure:
    """The page that stands in for a figure with nothing to show."""
    text = wrap("\n\n".join(paragraphs), TEXT_WIDTH - 0.4, 8)
    height = height_of(text, 8) + 0.4
    page = Page(heading, TEXT_WIDTH, height)
    page.fill(Box(0, 0, TEXT_WIDTH, height), "#f2f2f2")
    page.text(0.2, height / 2, text)
    return page.figure
