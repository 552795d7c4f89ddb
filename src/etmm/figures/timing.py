"""When a motif occurs, beside all activity, and which egos have it most."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from etmm.core.settings import MINING
from etmm.core.time_words import unit_for
from etmm.figures.bars import plot_bars
from etmm.figures.content import Content
from etmm.figures.lettering import shorten
from etmm.figures.page import Box, Heading, Page, notice
from etmm.figures.style import ACCENT, MUTED
from etmm.figures.tiles import Tile
from etmm.figures.time_axis import TimeAxis
from etmm.support.errors import plural
from etmm.support.spreadsheets import from_inert
from etmm.support.tables import Row, columns_of

Columns = Mapping[str, Sequence[Any]]
_EGOS_SHOWN = 8
_ROW_HEIGHT = 2.75
_LABEL: dict[str, Any] = {"size": 8, "weight": "bold", "va": "top"}


def timing_figure(content: Content) -> Figure:
    heading = content.heading(content.suite.settings, MINING)
    by_motif: dict[str, list[Row]] = {}
    for row in content.rows("occurrences"):
        row["ego"] = from_inert(row["ego"])
        by_motif.setdefault(row["signature"], []).append(row)
    if not by_motif:
        return notice(heading, "The dataset has no motifs under these settings.")
    motifs = {signature: columns_of(rows) for signature, rows in by_motif.items()}
    activity = columns_of(content.rows("activity"))
    unit = content.unit or unit_for(content.suite.settings.gap)
    return draw_timing(heading, motifs, activity, unit, content.zone, content.names)


def draw_timing(
    heading: Heading,
    motifs: Mapping[str, Columns],
    activity: Columns,
    unit: str | None,
    zone: str | None,
    names_egos: bool = True,
) -> Figure:
    """`motifs` has each signature's `ego` and `start`, and `activity` the `events` by span."""
    tiles = [Tile({"signature": signature}) for signature in motifs]
    tile_width = max(tile.width for tile in tiles)
    left = tile_width + 0.65
    heights = [max(_ROW_HEIGHT, tile.glyph_height + tile.caption_height + 0.6) for tile in tiles]
    page = Page(heading, left + 5.6, sum(heights))
    axis = TimeAxis(activity["start"][0], activity["end"][-1], unit, zone)
    top = 0.0
    for tile, found, height in zip(tiles, motifs.values(), heights, strict=True):
        how_many = plural(len(found["ego"]), "occurrence")
        page.text(tile_width / 2, top, how_many, ha="center", **_LABEL)
        tile.paint(page, tile_width / 2, top + 0.25, top + 0.28 + tile.glyph_height)
        _paint_times(page, left, top, found["start"], activity, axis)
        _paint_egos(page, left + 3.85, top, Counter(found["ego"]), names_egos)
        top += height
    return page.figure


def _paint_times(
    page: Page, x: float, top: float, starts: Sequence[Any], activity: Columns, axis: TimeAxis
) -> None:
    edges = axis.places([*activity["start"], activity["end"][-1]]).tolist()
    page.text(x, top, "Over time", **_LABEL)

    upper = page.axes(Box(x, top + 0.25, 3.6, 1.2))
    times = np.clip(axis.places(starts), edges[0], edges[-1])
    occurrences, _ = np.histogram(times, edges)
    _plot_histogram(upper, occurrences.tolist(), edges, ACCENT, axis)
    upper.set_ylabel("occurrences")
    upper.tick_params(labelbottom=False)
    upper.xaxis.get_offset_text().set_visible(False)

    lower = page.axes(Box(x, top + 1.6, 3.6, 0.6))
    _plot_histogram(lower, [int(events) for events in activity["events"]], edges, MUTED, axis)
    lower.set(xlabel=axis.label, ylabel="all events")


def _plot_histogram(
    ax: Axes, counts: list[int], edges: list[float], colour: str, axis: TimeAxis
) -> None:
    import seaborn as sns

    look = {"element": "step", "color": colour, "alpha": 1, "linewidth": 0}
    sns.histplot(x=edges[:-1], weights=counts, bins=edges, ax=ax, **look)
    ax.set(xlim=(edges[0], edges[-1]), ylim=(0, 1.05 * max(1, *counts)))
    ax.yaxis.set_major_locator(MaxNLocator(3, integer=True))
    axis.set_ticks(ax)


def _paint_egos(
    page: Page, x: float, top: float, counts_by_ego: Counter[str], names_egos: bool
) -> None:
    page.text(x, top, f"Most often, of {plural(len(counts_by_ego), 'ego')}", **_LABEL)
    leaders = dict(counts_by_ego.most_common(_EGOS_SHOWN))
    if not leaders:
        return
    ax = page.axes(Box(x + 0.8, top + 0.24, 0.65, 0.245 * len(leaders)))
    names = [f"rank {rank}" for rank in range(1, len(leaders) + 1)]
    if names_egos:
        names = [shorten(str(ego), 0.75, 7) for ego in leaders]
    counts = list(leaders.values())
    plot_bars(ax, names, counts, [f"{count:,}" for count in counts])
    ax.set(xlim=(0, 1.01 * max(counts)), xticks=[], frame_on=False)
    ax.tick_params(left=False, labelsize=7, pad=0)
