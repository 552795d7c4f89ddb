"""A motif's drawing with its name below, measured before it is placed."""

from collections.abc import Mapping
from typing import Any

from etmm.core.alphabet import Alphabet
from etmm.figures.glyphs import Rows, paint_neighbourhood
from etmm.figures.lettering import height_of, shorten, width_of, wrap
from etmm.figures.page import Box, Page
from etmm.figures.style import MUTED
from etmm.figures.temporal_glyphs import paint_temporal_motif

Motif = Mapping[str, Any]  # a table's row: `signature` or `motif`, `count`, and any labels
USUAL_WIDTH = 1.12
_TALLEST_GLYPH = 3.0
_TEMPORAL_GLYPH = (0.85, 0.84)


def _glyph_size(encodings: list[str]) -> tuple[float, float]:
    alphabet = Alphabet.of("-".join(encodings))
    rows, columns = len(encodings) + 1, len(alphabet.digits(encodings[0]))
    if alphabet.layers:  # an edge must show its dashes, and have room beside it for others
        return max(0.95, 0.34 * columns), min(rows * 0.4, _TALLEST_GLYPH)
    if alphabet.is_directed:  # an edge must have room for two arrowheads
        return max(0.85, 0.24 * columns), min(rows * 0.26, _TALLEST_GLYPH)
    row_height = 0.17 if rows < 7 else 0.12
    return max(0.8, 0.2 * columns), min(rows * row_height, _TALLEST_GLYPH)


class Tile:
    def __init__(self, motif: Motif, least_width: float = USUAL_WIDTH) -> None:
        if "signature" in motif:
            rows = Rows.of(motif["signature"], motif.get("ego_label"), motif.get("labels"))
            self._glyph_width, self.glyph_height = _glyph_size(rows.encodings)
        else:
            rows = Rows([], [], motif["motif"])
            self._glyph_width, self.glyph_height = _TEMPORAL_GLYPH
        self._encodings, labels, self._name = rows
        self._labels = [shorten(label, 0.8, 6) for label in labels]
        self._labels_width = max((width_of(label, 6) for label in self._labels), default=0)
        self.width = max(least_width, self._glyph_width + self._labels_width + 0.15)
        self._caption = wrap(self._name, self.width - 0.1, 6.5)
        self.caption_height = height_of(self._caption, 6.5)

    def paint(self, page: Page, centre: float, top: float, caption_top: float) -> None:
        left = centre - (self._glyph_width + self._labels_width) / 2
        box = Box(left, top, self._glyph_width, self.glyph_height)
        if self._encodings:
            paint_neighbourhood(page.canvas, box, self._encodings, self._labels)
        else:
            paint_temporal_motif(page, box, self._name)
        page.text(centre, caption_top, self._caption, size=6.5, ha="center", va="top", color=MUTED)
