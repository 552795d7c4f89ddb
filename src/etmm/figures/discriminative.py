"""The frequency of the most discriminative motifs in each dataset."""

from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from etmm.figures.galleries import Tile
from etmm.figures.lettering import shorten, width_of
from etmm.figures.page import NOT_AVAILABLE, Box, Heading, Page
from etmm.figures.style import ABSENT, ACCENT, MUTED
from etmm.support.tables import Row

_BAR_HEIGHT = 0.26
_PANEL_WIDTH = 1.95


def draw_discriminative(
    heading: Heading, rows: Sequence[Row], names: Sequence[str], available: Sequence[str]
) -> Figure:
    shares: dict[str, dict[str, float]] = {}
    for row in rows:
        shares.setdefault(row["signature"], {})[row["dataset"]] = float(row["share"])
    tiles = [Tile({"signature": signature}, _PANEL_WIDTH - 0.2) for signature in shares]
    labels = [shorten(name, 1.9, 8) for name in names]
    left = max(width_of(label, 8) for label in labels) + 0.12
    glyph = max(tile.glyph_height for tile in tiles)
    top = glyph + max(tile.caption_height for tile in tiles) + 0.12
    step, height = max(_PANEL_WIDTH, *(t.width for t in tiles)), _BAR_HEIGHT * len(names)
    page = Page(heading, left + step * len(tiles), top + height + 0.4)
    limit = 1.4 * max(float(row["share"]) for row in rows)
    for index, (tile, share_of) in enumerate(zip(tiles, shares.values(), strict=True)):
        box = Box(left + step * index, top, step - 0.2, height)
        tile.paint(page, box.x + box.width / 2, 0, glyph + 0.03)
        ax = page.axes(box)
        values = [share_of.get(name, 0) for name in names]
        ax.barh(range(len(names)), values, color=ACCENT)
        for place, (name, value) in enumerate(zip(names, values, strict=True)):
            text = f"{value:.1%}" if value else "not a motif"
            if name not in available:
                ax.axhspan(place - 0.4, place + 0.4, color=ABSENT, linewidth=0)
            if name not in share_of:
                text = "no motifs" if name in available else NOT_AVAILABLE
            colour = "black" if value else MUTED
            ax.text(value + limit / 40, place, text, size=7, va="center", color=colour)
        ax.set(xlim=(0, limit), ylim=(len(names) - 0.5, -0.5), xlabel="share of motif counts")
        ax.set_yticks(range(len(names)), labels if index == 0 else [""] * len(names))
        ax.xaxis.set_major_formatter(PercentFormatter(1, decimals=0 if limit > 0.05 else 1))
        ax.locator_params(axis="x", nbins=4)
    return page.figure
