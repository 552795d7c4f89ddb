"""Each signature beside the difference in its share between two sides."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import PercentFormatter

from etmm.comparing.contrast import margins_of
from etmm.core.settings import COUNTING, DISCOVERY_LEVEL
from etmm.figures.content import Content
from etmm.figures.lettering import shorten
from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page, notice
from etmm.figures.style import BY_FINDING, MUTED
from etmm.figures.tiles import Tile
from etmm.support.spreadsheets import from_inert
from etmm.support.tables import columns_of

_SHOWN = 10
_TOP = 0.55


def contrast_figure(content: Content) -> Figure:
    (sides,), rows = content.rows("contrast_sides"), content.rows()
    heading = content.heading(content.suite.settings, COUNTING)
    if not rows:
        return notice(heading, f"There is no contrast: {sides['note']}.")
    return draw_contrast(
        heading, columns_of(rows), (from_inert(sides["a"]), from_inert(sides["b"]))
    )


def draw_contrast(
    heading: Heading, table: Mapping[str, Sequence[Any]], sides: Sequence[str]
) -> Figure:
    tiles = [Tile({"signature": signature}, 1.3) for signature in table["signature"][:_SHOWN]]
    if not tiles:
        return notice(heading, "No signature is frequent enough to be tested.")
    heights = [tile.glyph_height + tile.caption_height + 0.1 for tile in tiles]
    left = max(tile.width for tile in tiles) + 0.1
    plot = Box(left, _TOP, max(3.0, TEXT_WIDTH - left - 1.2), sum(heights))
    page = Page(heading, left + plot.width + 1.2, _TOP + plot.height + 0.45)
    page.legend([Line2D([], [], markersize=4, **look) for look in BY_FINDING.values()])
    a, b = (shorten(side, plot.width / 2 - 0.8, 7.5) for side in sides)
    page.text(plot.x, _TOP - 0.1, f"← more in {b}", size=7.5)
    page.text(plot.x + plot.width, _TOP - 0.1, f"more in {a} →", size=7.5, ha="right")
    columns_x = [left + plot.width + offset for offset in (0.6, 1.18)]  # of the two shares
    for x, side in zip(columns_x, sides, strict=True):
        page.text(x, _TOP - 0.1, shorten(side, 0.52, 7), size=7, color=MUTED, ha="right")

    ax, top, reach = page.axes(plot), _TOP, 0.0
    intervals = margins_of(table)
    for row, (tile, height) in enumerate(zip(tiles, heights, strict=True)):
        share_a, share_b, q_value = (
            float(table[name][row]) for name in ("share_a", "share_b", "q_value")
        )
        middle, interval = top + height / 2, intervals[row]
        tile.paint(page, left / 2, top + 0.04, top + 0.04 + tile.glyph_height)
        look = BY_FINDING[q_value <= DISCOVERY_LEVEL]
        ax.errorbar(share_a - share_b, middle, xerr=interval, markersize=4, linewidth=1, **look)
        for x, share in zip(columns_x, (share_a, share_b), strict=True):
            page.text(x, middle, f"{share:.1%}", size=7, ha="right")
        top, reach = top + height, max(reach, abs(share_a - share_b) + interval)
    ax.axvline(0, color="black", linewidth=0.6, zorder=0)
    shown = f"the {len(tiles)} largest of {len(table['signature'])}"
    limit = 1.08 * reach or 0.01
    ax.set(xlim=(-limit, limit), ylim=(top, _TOP), yticks=[])
    ax.set_xlabel(f"difference in share, with its 95% interval ({shown})")
    ax.xaxis.set_major_formatter(PercentFormatter(1))
    ax.spines["left"].set_visible(False)
    return page.figure
