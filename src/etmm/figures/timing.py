"""When a motif occurs, beside all activity, and which egos have it most."""

import datetime
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from etmm.figures.galleries import Tile
from etmm.figures.lettering import shorten
from etmm.figures.page import Box, Heading, Page
from etmm.figures.style import ACCENT, MUTED
from etmm.support.errors import plural

Columns = Mapping[str, Sequence[Any]]
_EGOS = 8
_ROW = 2.75
_LABEL = {"size": 8, "weight": "bold", "va": "top"}


def _number(time: Any) -> tuple[float, bool]:
    """On an axis, and whether it is a date. Tables hold times as text."""
    if isinstance(time, str) and ":" in time:
        time = datetime.datetime.fromisoformat(time)
    if isinstance(time, datetime.datetime):
        return time.replace(tzinfo=time.tzinfo or datetime.UTC).timestamp() / 86400, True
    return float(time), False


def draw_timing(heading: Heading, motifs: Mapping[str, Columns], activity: Columns) -> Figure:
    """`motifs` has each signature's `ego` and `start`, and `activity` the `events` by span."""
    tiles = [Tile({"signature": signature}) for signature in motifs]
    left = max(tile.width for tile in tiles) + 0.65
    heights = [max(_ROW, tile.glyph_height + tile.caption_height + 0.6) for tile in tiles]
    page = Page(heading, left + 5.6, sum(heights))
    edges, is_dated = zip(*map(_number, [*activity["start"], activity["end"][-1]]), strict=True)
    for index, (tile, found) in enumerate(zip(tiles, motifs.values(), strict=True)):
        top, centre = sum(heights[:index]), (left - 0.65) / 2
        tile.paint(page, centre, top + 0.25, top + 0.28 + tile.glyph_height)
        page.text(centre, top, plural(len(found["ego"]), "occurrence"), ha="center", **_LABEL)
        page.text(left, top, "Over time", **_LABEL)
        starts = np.clip([_number(time)[0] for time in found["start"]], edges[0], edges[-1])
        own = page.axes(Box(left, top + 0.25, 3.6, 1.2))
        _paint_counts(
            own, np.histogram(starts, edges)[0], edges, "occurrences", ACCENT, is_dated[0]
        )
        own.tick_params(labelbottom=False)
        own.xaxis.get_offset_text().set_visible(False)
        everything = page.axes(Box(left, top + 1.6, 3.6, 0.6))
        _paint_counts(everything, activity["events"], edges, "all events", MUTED, is_dated[0])
        everything.set_xlabel("" if is_dated[0] else "time")
        _paint_egos(page, left + 3.85, top, Counter(found["ego"]))
    return page.figure


def _paint_counts(
    ax: Axes, counts: Any, edges: Sequence[float], title: str, colour: str, is_dated: bool
) -> None:
    counts = np.array(counts, int)
    ax.stairs(counts, edges, fill=True, color=colour)
    ax.set(ylabel=title, xlim=(edges[0], edges[-1]), ylim=(0, 1.05 * max(1, counts.max())))
    ax.yaxis.set_major_locator(MaxNLocator(3, integer=True))
    if is_dated:
        ax.xaxis.set_major_locator(locator := dates.AutoDateLocator("UTC", 3, 7))
        ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator, "UTC"))
    else:
        ax.locator_params(axis="x", nbins=5)


def _paint_egos(page: Page, x: float, top: float, egos: Counter[str]) -> None:
    page.text(x, top, f"Most often, of {plural(len(egos), 'ego')}", **_LABEL)
    for row, (ego, count) in enumerate(egos.most_common(_EGOS)):
        y, width = top + 0.36 + 0.245 * row, 0.65 * count / max(egos.values())
        page.text(x + 0.75, y, shorten(" ".join(str(ego).split()), 0.75, 7), size=7, ha="right")
        page.fill(Box(x + 0.8, y - 0.08, width, 0.16), ACCENT)
        page.text(x + 0.84 + width, y, f"{count:,}", size=7)
