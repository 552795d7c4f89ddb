"""Rows of motifs with their counts, one row for each dataset."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from etmm.core.settings import MINING
from etmm.figures.content import Content
from etmm.figures.lettering import height_of, width_of, wrap
from etmm.figures.page import NOT_AVAILABLE, Box, Heading, Page
from etmm.figures.style import ABSENT, MUTED
from etmm.figures.tiles import USUAL_WIDTH, Motif, Tile
from etmm.suites.sizes import MOTIFS_IN_A_ROW, MOTIFS_ON_A_PAGE
from etmm.suites.suite import read_motifs
from etmm.support.spreadsheets import from_inert
from etmm.support.tables import Row

_PADDING = 0.09
_COUNT_HEIGHT, _Q_HEIGHT = 0.18, 0.13


def gallery_figure(content: Content) -> Figure:
    return draw_gallery(content.heading(content.suite.gallery, MINING), _by_dataset(content))


def temporal_gallery_figure(content: Content) -> Figure:
    # Temporal motifs cut no snapshots: the gap is the longest span of their events.
    subtitle = content.heading(content.suite.settings, ["gap"]).subtitle
    heading = Heading(content.title, subtitle.replace("snapshots", "windows"))
    return draw_gallery(heading, _by_dataset(content))


def labelled_gallery_figure(content: Content) -> Figure:
    rows = [(path.parent.name, _motifs_in(path)[:MOTIFS_IN_A_ROW]) for path in content.tables]
    return draw_gallery(content.heading(content.suite.gallery, MINING), rows)


def motifs_figure(content: Content) -> Figure:
    heading = content.heading(content.suite.settings, MINING)
    return draw_motifs(heading, _motifs_in(content.tables[0]))


def _motifs_in(table: Path) -> list[Row]:
    motifs = read_motifs(table)
    for motif in motifs:
        if "ego_label" in motif:
            motif["ego_label"] = from_inert(motif["ego_label"])
    return motifs


def _by_dataset(content: Content) -> list[tuple[str, list[Row] | None]]:
    motifs: dict[str, list[Row]] = {dataset: [] for dataset in content.available}
    for row in content.rows():
        motifs[row["dataset"]].append(row)
    return [(dataset, motifs.get(dataset)) for dataset in content.datasets]


def draw_motifs(heading: Heading, motifs: Sequence[Motif]) -> Figure:
    """The first few of one graph."""
    motifs = motifs[:MOTIFS_ON_A_PAGE]
    firsts = range(0, len(motifs), MOTIFS_IN_A_ROW)
    rows = [("", motifs[first : first + MOTIFS_IN_A_ROW]) for first in firsts]
    return draw_gallery(heading, rows or [("", [])])


class _Shelf:
    """One row of a gallery. Its motifs are None if its dataset is missing."""

    def __init__(self, dataset: str, motifs: Sequence[Motif] | None) -> None:
        self._is_available = motifs is not None
        self._motifs = motifs or []
        self.label = wrap(dataset, 1.4, 8, bold=True)
        self.tiles = [Tile(motif) for motif in self._motifs]
        self._glyph_height = max((tile.glyph_height for tile in self.tiles), default=0)
        self._caption_height = max((tile.caption_height for tile in self.tiles), default=0)
        needed = self._glyph_height + self._caption_height + _COUNT_HEIGHT
        if any("q_value" in motif for motif in self._motifs):
            needed += _Q_HEIGHT
        self.height = max(needed, height_of(self.label, 8), 0.25) + 2 * _PADDING

    def paint(self, page: Page, top: float, left: float, step: float, width: float) -> None:
        page.fill(Box(0, top, width, 0.008), ABSENT)
        ink = "black" if self._is_available else MUTED
        page.text(0, top + self.height / 2, self.label, weight="bold", color=ink)
        if not self._motifs:
            box = Box(left, top + _PADDING, width - left, self.height - 2 * _PADDING)
            page.banner(box, "no motifs" if self._is_available else NOT_AVAILABLE)
        caption_top = top + _PADDING + self._glyph_height + 0.03
        count_middle = caption_top + self._caption_height + 0.08
        for column, (tile, motif) in enumerate(zip(self.tiles, self._motifs, strict=True)):
            centre = left + step * (column + 0.5)
            tile.paint(page, centre, top + _PADDING, caption_top)
            page.text(centre, count_middle, f"n = {int(motif['count']):,}", ha="center")
            if "q_value" in motif:
                q_value = f"q = {float(motif['q_value']):.2g}"
                page.text(centre, count_middle + _Q_HEIGHT, q_value, ha="center", size=7)


def draw_gallery(heading: Heading, rows: Sequence[tuple[str, Sequence[Motif] | None]]) -> Figure:
    """`rows` has each dataset's name and motifs."""
    shelves = [_Shelf(dataset, motifs) for dataset, motifs in rows]
    left = max(width_of(shelf.label, 8, bold=True) for shelf in shelves) + 0.1
    step = max((tile.width for shelf in shelves for tile in shelf.tiles), default=USUAL_WIDTH)
    width = left + step * max(3, *(len(shelf.tiles) for shelf in shelves))
    page = Page(heading, width, sum(shelf.height for shelf in shelves))
    top = 0.0
    for shelf in shelves:
        shelf.paint(page, top, left, step, width)
        top += shelf.height
    return page.figure
