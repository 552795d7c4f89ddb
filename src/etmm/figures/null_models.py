"""How many motifs each null model leaves, and the most frequent that pass both."""

from matplotlib.figure import Figure

from etmm.core.settings import MINING
from etmm.figures.bars import plot_bars
from etmm.figures.content import Content
from etmm.figures.lettering import shorten
from etmm.figures.page import NOT_AVAILABLE, PANEL_TITLE, Box, Page
from etmm.figures.style import MUTED
from etmm.figures.tiles import Tile
from etmm.support.tables import MISSING

_BARS = {"motifs": "snapshots", "motifs_by_timelines": "timelines", "motifs_by_both": "both"}
_TILES_LEFT, _TOP = 3.1, 0.42
_SHOWN = 3


def null_models_figure(content: Content) -> Figure:
    heading = content.heading(content.suite.by_null_model[0], MINING)
    counts = {row["dataset"]: row for row in content.rows("null_models")}
    tiles: dict[str, list[Tile]] = {dataset: [] for dataset in content.datasets}
    for row in content.rows("null_models_gallery"):
        if len(tiles[row["dataset"]]) < _SHOWN:
            tiles[row["dataset"]].append(Tile(row))
    step = max((tile.width for of_one in tiles.values() for tile in of_one), default=1.2)
    heights = {}
    for dataset, of_one in tiles.items():
        heights[dataset] = (
            max([0.85, *(tile.glyph_height + tile.caption_height for tile in of_one)]) + 0.15
        )

    page = Page(heading, _TILES_LEFT + _SHOWN * step, _TOP + sum(heights.values()))
    page.text(0, 0, "Motifs against each null", **PANEL_TITLE)
    page.text(_TILES_LEFT, 0, "The most frequent that pass both", **PANEL_TITLE)
    page.text(0, 0.17, "All bars are on one scale.", size=7, color=MUTED, va="top")
    numbers = [row[column] for row in counts.values() for column in _BARS]
    most = max((int(number) for number in numbers if number != MISSING), default=0)
    top = _TOP
    for dataset, height in heights.items():
        page.text(0, top, shorten(dataset, 2.6, 8), weight="bold", va="top")
        box = Box(0.75, top + 0.18, 2.1, 0.6)
        if dataset not in counts:
            page.banner(box, NOT_AVAILABLE)
        elif counts[dataset]["motifs"] == MISSING:
            page.banner(box, "cannot be tested")
        else:
            texts = [counts[dataset][column] for column in _BARS]
            values, ax = [int(text) for text in texts], page.axes(box)
            plot_bars(ax, list(_BARS.values()), values, texts)
            ax.set(xlim=(0, 1.2 * most or 1), xticks=[])
            ax.spines["bottom"].set_visible(False)
            if not tiles[dataset]:
                page.text(_TILES_LEFT + step / 2, box.centre[1], "none", color=MUTED, ha="center")
        for place, tile in enumerate(tiles[dataset]):
            tile.paint(page, _TILES_LEFT + step * (place + 0.5), top, top + tile.glyph_height)
        top += height
    return page.figure
