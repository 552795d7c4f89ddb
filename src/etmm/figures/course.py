"""A time course: shares, activity, each stretch's distance from the rest, and the states."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from etmm.core.graph import Array
from etmm.core.settings import DISCOVERY_LEVEL, ERRORS_IN_AN_INTERVAL
from etmm.core.wording import course_in_words
from etmm.figures.content import Content
from etmm.figures.folds import FoldedAxis
from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page, notice
from etmm.figures.style import ABSENT, ACCENT, APART, LINE, MUTED, NEIGHBOUR
from etmm.figures.tiles import Tile
from etmm.figures.time_axis import TimeAxis
from etmm.support.tables import MISSING, columns_of

Columns = Mapping[str, Sequence[Any]]
_OF_SIGNATURES = APART[:7]  # the last is too pale for a line
# Paul Tol's colours, which stay apart under colour blindness.
_OF_STATES = ("#88ccee", "#882255", "#ddcc77", "#117733", "#332288", "#cc6677")
_FOLD, _EGOS = "#f4f1e8", "#bfe3c0"
_LEFT = 0.6
_CROWDED = 120  # stretches
_STRETCH, _WIDEST = 0.04, 8.6  # inches; many stretches fill a page on its side


def course_figure(content: Content) -> Figure:
    (about,), rows = content.rows("summary"), content.rows()
    if not rows:
        return notice(Heading(content.title), f"There is no course: {about['summary']}.")
    unit, zone = about["unit"] or None, about["zone"] or None
    heading = Heading(content.title, course_in_words(content.suite.settings, about["every"], unit))
    return draw_course(heading, columns_of(rows), unit, zone)


class _Stretches:
    """A course's rows as numbers, and where each lies on the axis."""

    def __init__(self, table: Columns, time: TimeAxis, width: float) -> None:
        self._table = table
        # Where nothing happened, there may be a row or none. Both are idle.
        is_active = self._all("neighbourhoods") > 0
        self._rows = np.flatnonzero(is_active | ~is_active.any())
        starts, ends = (time.places(table[edge])[self._rows] for edge in ("start", "end"))
        self.axis = FoldedAxis(time, starts, ends, width)
        self.lefts, self.rights = self.axis.x_of(starts), self.axis.x_of(ends)
        self.middles = (self.lefts + self.rights) / 2
        self._after_a_pause = np.flatnonzero(starts[1:] > ends[:-1]) + 1
        self.is_judged = ~np.isnan(self["distance"])
        self.dot = min(3.0, max(1.0, 72 * width / len(starts) / 2))

    def _all(self, column: str) -> Array:
        cells = self._table[column]
        return np.array([math.nan if cell in (None, MISSING) else float(cell) for cell in cells])

    def __getitem__(self, column: str) -> Array:
        return self._all(column)[self._rows]

    def broken(self, values: Array) -> Array:
        """For a line that breaks at each pause."""
        return np.insert(values, self._after_a_pause, np.nan)

    def paint_band(self, ax: Axes, low: Array, high: Array, colour: str) -> None:
        """A stretch that stands alone gets a bar."""
        x, low, high = self.broken(self.middles), self.broken(low), self.broken(high)
        ax.fill_between(x, low, high, color=colour, alpha=0.18, linewidth=0)
        is_there = np.pad(~np.isnan(low), 1)
        alone = ~is_there[:-2] & ~is_there[2:]
        ax.vlines(x[alone], low[alone], high[alone], color=colour, alpha=0.3, linewidth=self.dot)


def draw_course(
    heading: Heading, table: Columns, unit: str | None, zone: str | None, first: Any = None
) -> Figure:
    """`first` is the start of the log's first stretch, if the table may lack that."""
    if not len(table["start"]):
        return notice(heading, "There is no stretch to show.")
    followed = [name.removeprefix("share_") for name in table if name.startswith("share_")]
    tiles = {each: Tile({"signature": each}) for each in followed[: len(_OF_SIGNATURES)]}
    for_the_key = sum(tile.width for tile in tiles.values())
    n_active = sum(float(size) > 0 for size in table["neighbourhoods"])
    width = max(TEXT_WIDTH - 2 * _LEFT, for_the_key, min(_STRETCH * n_active, _WIDEST))
    top = max((tile.glyph_height + tile.caption_height for tile in tiles.values()), default=0) + 0.3
    colours = dict(zip(tiles, _OF_SIGNATURES, strict=False))
    # Among many stretches the lines would hide each other, so each gets a panel of its own.
    groups, height = [colours], 1.8
    if n_active > _CROWDED and colours:
        groups, height = [{signature: colours[signature]} for signature in colours], 0.55
    below = top + len(groups) * (height + 0.12)
    time = TimeAxis(table["start"][0] if first is None else first, table["end"][-1], unit, zone)
    stretches, shares = _Stretches(table, time, width), []
    has_states = bool(np.any(stretches["state"] > 1))
    foot = below + (3.72 if has_states else 3.35)
    page = Page(heading, 2 * _LEFT + width, foot + 0.38)
    _paint_key(page, list(tiles.values()), top)

    for row, group in enumerate(groups):
        shares.append(page.axes(Box(_LEFT, top + row * (height + 0.12), width, height)))
        _plot_shares(shares[-1], stretches, group)
    page.text(0.05, (top + below) / 2, "share, with its 95% band", rotation=90, ha="center")
    activity = page.axes(Box(_LEFT, below + 0.23, width, 0.85))
    distances = page.axes(Box(_LEFT, below + 1.43, width, 1.4))
    _plot_activity(activity, stretches, has_neighbours="mean_neighbours" in table)
    _plot_distances(distances, stretches)
    panels = [*shares, activity, distances]
    keys: list[Any] = []
    if has_states:
        panels.append(page.axes(Box(_LEFT, below + 2.98, width, 0.22)))
        keys += _plot_states(panels[-1], stretches)
    stretches.axis.apply(panels, _FOLD)
    if stretches.axis.has_folds:
        keys.append(Patch(color=_FOLD, label="idle time, folded"))
    if stretches.is_judged.any() and not stretches.is_judged.all():
        faint: dict[str, Any] = {"marker": ".", "color": MUTED, "alpha": 0.4, "linestyle": ""}
        keys.append(Line2D([], [], label="share in a stretch too small to judge", **faint))
    if keys:
        page.legend(keys, foot, ncols=min(len(keys), 4), fontsize=7)
    return page.figure


def _paint_key(page: Page, tiles: Sequence[Tile], bottom: float) -> None:
    left = _LEFT
    for tile, colour in zip(tiles, _OF_SIGNATURES, strict=False):
        centre, top = left + tile.width / 2, bottom - 0.3 - tile.caption_height - tile.glyph_height
        tile.paint(page, centre, top, top + tile.glyph_height + 0.03)
        page.fill(Box(centre - 0.3, bottom - 0.22, 0.6, 0.04), colour)
        left += tile.width


def _plot_shares(ax: Axes, stretches: _Stretches, colours: Mapping[str, str]) -> None:
    """The shares of a stretch that is too small to be judged are faint, and off the line."""
    is_on_the_line = stretches.is_judged | ~stretches.is_judged.any()
    x, highest = stretches.middles, 0.0
    for signature, colour in colours.items():
        shares = stretches[f"share_{signature}"]
        ax.plot(x[~is_on_the_line], shares[~is_on_the_line], ".", color=colour, alpha=0.3, ms=3)
        shares[~is_on_the_line] = np.nan
        margins = ERRORS_IN_AN_INTERVAL * stretches[f"error_{signature}"]
        stretches.paint_band(ax, shares - margins, shares + margins, colour)
        look: dict[str, Any] = {"marker": "o", "markersize": 0.6 * stretches.dot, "linewidth": 1}
        ax.plot(stretches.broken(x), stretches.broken(shares), color=colour, **look)
        highest = max(highest, np.nan_to_num(shares + np.nan_to_num(margins)).max())
    ax.set(ylim=(0, min(1.03 * highest, 1.02) or 1))
    ax.yaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    ax.yaxis.set_major_formatter(lambda share, _: f"{100 * share:g}%")


def _plot_activity(ax: Axes, stretches: _Stretches, has_neighbours: bool) -> None:
    """A table of an earlier format has no `mean_neighbours`."""
    widths = stretches.rights - stretches.lefts
    keys: list[Any] = [ax.bar(stretches.middles, stretches["egos"], widths, color=_EGOS)]
    ax.set_ylabel("egos")
    ax.yaxis.set_major_locator(MaxNLocator(3, integer=True))
    if has_neighbours:
        beside, neighbours = ax.twinx(), stretches["mean_neighbours"]
        x = stretches.broken(stretches.middles)
        look: dict[str, Any] = {"color": LINE, "markersize": 0.6 * stretches.dot, "linewidth": 1}
        keys += beside.plot(x, stretches.broken(neighbours), "o-", **look)
        beside.set(ylabel="neighbours", ylim=(0, 1.1 * np.nan_to_num(neighbours).max() or 1))
        beside.yaxis.set_major_locator(MaxNLocator(3))
        beside.spines["right"].set_visible(True)
    names = ["egos", "their mean number of neighbours"][: len(keys)]
    ax.legend(keys, names, loc="lower left", bbox_to_anchor=(-0.01, 0.97), ncols=2, fontsize=7)


def _plot_distances(ax: Axes, stretches: _Stretches) -> None:
    """Decoys say which are unusual, and a line of noise would seem to contradict them."""
    x, distances = stretches.middles, stretches["distance"]
    look: dict[str, Any] = {"color": ACCENT, "markersize": 0.6 * stretches.dot, "linewidth": 1}
    ax.plot(stretches.broken(x), stretches.broken(distances), "o-", label="distance", **look)
    is_unusual = stretches["q_value"] <= DISCOVERY_LEVEL
    label = f"unusual (q at most {DISCOVERY_LEVEL})"
    ax.plot(x[is_unusual], distances[is_unusual], "D", color=NEIGHBOUR, ms=3, label=label)
    ax.legend(loc="lower left", bbox_to_anchor=(-0.01, 0.97), ncols=3, fontsize=7)
    ax.set_ylabel("distance from the rest")
    ax.set_ylim(bottom=0)
    if not stretches.is_judged.any():
        ax.set_yticks([])
        ax.text(0.5, 0.5, "No stretch can be judged.", transform=ax.transAxes, ha="center")


def _plot_states(ax: Axes, stretches: _Stretches) -> list[Patch]:
    states, keys = np.nan_to_num(stretches["state"]).astype(int), []
    spans = np.column_stack([stretches.lefts, stretches.rights - stretches.lefts])
    for state in sorted(set(states.tolist()), key=lambda state: state or math.inf):
        colour = _OF_STATES[state - 1] if state else ABSENT
        ax.broken_barh(spans[states == state], (0, 1), color=colour, linewidth=0.2)
        keys.append(Patch(color=colour, label=f"state {state}" if state else "too small to judge"))
    ax.set(ylim=(0, 1), yticks=[])
    ax.set_ylabel("state", rotation=0, ha="right", va="center")
    ax.spines["left"].set_visible(False)
    return keys
