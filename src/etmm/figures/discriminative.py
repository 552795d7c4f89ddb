"""The frequency of the most discriminative motifs in each dataset."""

from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from etmm.core.settings import MINING
from etmm.figures.bars import plot_bars
from etmm.figures.content import Content
from etmm.figures.lettering import shorten, width_of
from etmm.figures.page import NOT_AVAILABLE, PANEL_TITLE, Box, Heading, Page, lettered, notice
from etmm.figures.style import ABSENT
from etmm.figures.tiles import Tile
from etmm.support.tables import Row

_BAR_HEIGHT = 0.26
_PANEL_WIDTH = 1.95


def discriminative_figure(content: Content) -> Figure:
    heading, rows = content.heading(content.suite.settings, MINING), content.rows()
    if not rows:
        return notice(heading, "Fewer than two of the datasets have motifs.")
    return draw_discriminative(heading, rows, content.datasets, content.available)


def draw_discriminative(
    heading: Heading, rows: Sequence[Row], datasets: Sequence[str], available: Sequence[str]
) -> Figure:
    """A panel for each motif, with its drawing above a bar for each dataset."""
    shares_by_motif: dict[str, dict[str, float]] = {}
    for row in rows:
        shares_by_motif.setdefault(row["signature"], {})[row["dataset"]] = float(row["share"])
    tiles = [Tile({"signature": signature}, _PANEL_WIDTH - 0.2) for signature in shares_by_motif]
    labels = [shorten(dataset, 1.9, 8) for dataset in datasets]

    left = max(width_of(label, 8) for label in labels) + 0.12
    glyph_height = max(tile.glyph_height for tile in tiles)
    top = glyph_height + max(tile.caption_height for tile in tiles) + 0.12
    step = max(_PANEL_WIDTH, *(tile.width for tile in tiles))
    height = _BAR_HEIGHT * len(datasets)
    page = Page(heading, left + step * len(tiles), top + height + 0.4)

    limit = 1.4 * max(float(row["share"]) for row in rows)
    letters = lettered([""] * len(tiles))
    for panel, shares in enumerate(shares_by_motif.values()):
        box = Box(left + step * panel, top, step - 0.2, height)
        page.text(box.x, 0, letters[panel], **PANEL_TITLE)
        tiles[panel].paint(page, box.x + box.width / 2, 0, glyph_height + 0.03)
        ax = page.axes(box)
        values = [shares.get(dataset, 0) for dataset in datasets]
        texts = [_in_words(shares.get(dataset), dataset in available) for dataset in datasets]
        plot_bars(ax, labels, values, texts)
        for place, dataset in enumerate(datasets):
            if dataset not in available:
                ax.axhspan(place - 0.4, place + 0.4, color=ABSENT, linewidth=0)
        ax.set(xlim=(0, limit), xlabel="share of motif counts")
        ax.tick_params(labelleft=panel == 0)
        ax.xaxis.set_major_formatter(PercentFormatter(1, decimals=0 if limit > 0.05 else 1))
        ax.locator_params(axis="x", nbins=4)
    return page.figure


def _in_words(share: float | None, is_available: bool) -> str:
    if not is_available:
        return NOT_AVAILABLE
    if share is None:
        return "no motifs"
    if share == 0:
        return "not a motif"
    return f"{share:.1%}"
