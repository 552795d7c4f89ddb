"""Rows of motifs with their counts, one row for each dataset."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure

from etmm.egocentric.signatures import encodings_of
from etmm.figures.glyphs import ROW_HEIGHT, paint_neighbourhood, row_names
from etmm.figures.kinds import MOTIFS_IN_A_ROW, MOTIFS_ON_A_PAGE
from etmm.figures.lettering import height_of, shorten, width_of, wrap
from etmm.figures.page import NOT_AVAILABLE, Box, Heading, Page
from etmm.figures.style import ABSENT, MUTED
from etmm.figures.temporal_glyphs import paint_temporal_motif

Motif = Mapping[str, Any]  # a table's row: `signature` or `motif`, `count`, and any labels
_PADDING = 0.09
_TALLEST_GLYPH = 3.0


class Tile:
    """A motif's drawing with its name below, measured before it is placed."""

    def __init__(self, motif: Motif, least_width: float = 1.12) -> None:
        self._motif = motif
        self._encodings = encodings_of(motif["signature"]) if "signature" in motif else []
        names = row_names(self._encodings, motif.get("ego_label"), motif.get("labels"))
        self._names = [shorten(name, 0.8, 6) for name in names]
        self._aside = max((width_of(name, 6) for name in self._names), default=0)
        if self._encodings:
            rows, columns = len(self._encodings) + 1, len(self._encodings[0])
            self._glyph_width = max(0.8, 0.2 * columns)
            self.glyph_height = min(rows * (ROW_HEIGHT if rows < 7 else 0.12), _TALLEST_GLYPH)
        else:
            self._glyph_width, self.glyph_height = 0.85, 0.84
        self.width = max(least_width, self._glyph_width + self._aside + 0.15)
        self._caption = wrap(motif.get("signature") or motif["motif"], self.width - 0.1, 6.5)
        self.caption_height = height_of(self._caption, 6.5)

    def paint(self, page: Page, centre: float, top: float, caption_top: float) -> None:
        left = centre - (self._glyph_width + self._aside) / 2
        box = Box(left, top, self._glyph_width, self.glyph_height)
        if self._encodings:
            paint_neighbourhood(page.canvas, box, self._encodings, self._names)
        else:
            paint_temporal_motif(page, box, self._motif["motif"])
        page.text(centre, caption_top, self._caption, size=6.5, ha="center", va="top", color=MUTED)


def draw_motifs(heading: Heading, motifs: Sequence[Motif]) -> Figure:
    """The first few of one graph."""
    starts = range(0, min(len(motifs), MOTIFS_ON_A_PAGE) or 1, MOTIFS_IN_A_ROW)
    return draw_gallery(heading, [("", motifs[at : at + MOTIFS_IN_A_ROW]) for at in starts])


def draw_gallery(heading: Heading, rows: Sequence[tuple[str, Sequence[Motif] | None]]) -> Figure:
    """A row's motifs are None if its dataset is missing."""
    tiles = [[Tile(motif) for motif in motifs or []] for _, motifs in rows]
    names = [wrap(name, 1.4, 8, bold=True) for name, _ in rows]
    left = max(width_of(name, 8, bold=True) for name in names) + 0.1
    step = max((tile.width for row in tiles for tile in row), default=1.12)
    width = left + step * max(3, *map(len, tiles))
    glyphs = [max((tile.glyph_height for tile in row), default=0) for row in tiles]
    captions = [max((tile.caption_height for tile in row), default=0) for row in tiles]
    has_q = any("q_value" in motif for _, motifs in rows for motif in motifs or [])
    heights = [
        max(glyph + caption + 0.18 + 0.13 * has_q, height_of(name, 8), 0.25) + 2 * _PADDING
        for glyph, caption, name in zip(glyphs, captions, names, strict=True)
    ]
    page = Page(heading, width, sum(heights))
    top = 0.0
    for index, (_, motifs) in enumerate(rows):
        height, caption_top = heights[index], top + _PADDING + glyphs[index] + 0.03
        page.fill(Box(0, top, width, 0.008), ABSENT)
        colour = MUTED if motifs is None else "black"
        page.text(0, top + height / 2, names[index], weight="bold", color=colour)
        if not motifs:
            box = Box(left, top + _PADDING, width - left, height - 2 * _PADDING)
            page.banner(box, NOT_AVAILABLE if motifs is None else "no motifs", motifs is None)
        for column, (tile, motif) in enumerate(zip(tiles[index], motifs or [], strict=True)):
            centre = left + step * (column + 0.5)
            tile.paint(page, centre, top + _PADDING, caption_top)
            count = f"n = {int(motif['count']):,}"
            page.text(centre, caption_top + captions[index] + 0.08, count, ha="center")
            if "q_value" in motif:
                q = f"q = {float(motif['q_value']):.2g}"
                page.text(centre, caption_top + captions[index] + 0.21, q, ha="center", size=7)
        top += height
    return page.figure
