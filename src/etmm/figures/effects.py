"""A forest plot: each pattern's ratio to chance, with its interval."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter

from etmm.core.settings import DISCOVERY_LEVEL
from etmm.figures.glyphs import with_an_arrow
from etmm.figures.lettering import shorten_apart, width_of
from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page, notice
from etmm.figures.style import BY_FINDING, MUTED

COLUMNS = ("pattern", "count", "null_mean", "ratio", "low", "high", "q_value")
_Effect = Mapping[str, Any]
_MOST_ROWS = 30
_TOP, _ROW, _SPACE, _SIZE = 0.5, 0.22, 0.16, 7.5
_NAMES = {"pattern": "pattern", "ego_label": "ego", "label": "neighbour"}
# Where each power of ten has its ticks, by the widest range of ratios that they suit.
_TICKS: dict[float, list[float]] = {5: [1, 1.5, 2, 3, 5, 7], 300: [1, 2, 5], math.inf: [1]}
_NEVER_SEEN = {"marker": "<", "label": "a count of 0"}


def draw_effects(heading: Heading, table: Mapping[str, Sequence[Any]]) -> Figure:
    effects = [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]
    if not effects:
        return notice(heading, "There is no row to draw.")
    strongest = sorted(range(len(effects)), key=lambda row: _weakness(effects[row]))[:_MOST_ROWS]
    shown = [effects[row] for row in sorted(strongest)]

    names, numbers = _names(shown), _numbers(shown)
    left, right = (sum(map(_width, columns)) for columns in (names, numbers))
    plot = Box(left, _TOP, max(2.4, TEXT_WIDTH - left - right), _ROW * len(shown))
    page = Page(heading, left + plot.width + right, _TOP + plot.height + 0.5)
    _paint_columns(page, names, 0, "left")
    _paint_columns(page, numbers, left + plot.width, "right")
    looks = list(BY_FINDING.values())
    if any(effect["ratio"] == 0 for effect in shown):
        looks.append(BY_FINDING[False] | _NEVER_SEEN)
    page.legend([Line2D([], [], markersize=4, **look) for look in looks])

    ax = page.axes(plot)
    _plot_ratios(ax, shown)
    label = "times as often as by chance"
    if len(shown) < len(effects):
        label += f"\nthe {len(shown)} strongest of {len(effects)} rows"
    ax.set_xlabel(label)
    return page.figure


def _weakness(effect: _Effect) -> tuple[float, float]:
    """The q-value first, and then how near to 1 the interval comes."""
    if math.isnan(effect["ratio"]):
        return effect["q_value"], 1 / (1 + effect["count"])
    # An interval from 2 up is as far from 1 as one that ends at 1/2.
    mirrored_low = 1 / effect["low"] if effect["low"] else math.inf
    return effect["q_value"], min(effect["high"], mirrored_low)


def _names(effects: Sequence[_Effect]) -> list[list[str]]:
    """Columns of text, each with its title first."""
    columns = []
    for name, title in _NAMES.items():
        if name in effects[0]:
            texts = [with_an_arrow(str(effect[name])) for effect in effects]
            columns.append([title, *shorten_apart(texts, 2 if name == "pattern" else 1.2, _SIZE)])
    return columns


def _numbers(effects: Sequence[_Effect]) -> list[list[str]]:
    ratios, counts, means = ["ratio (95% interval)"], ["count"], ["by chance"]
    for effect in effects:
        ratio, low, high = (_rounded(effect[name]) for name in ("ratio", "low", "high"))
        ratios.append("no ratio" if math.isnan(effect["ratio"]) else f"{ratio} ({low} to {high})")
        counts.append(f"{effect['count']:,}")
        means.append(_rounded(effect["null_mean"]))
    return [ratios, counts, means]


def _rounded(number: float) -> str:
    """
    >>> [_rounded(number) for number in (0, 0.00412, 0.7101, 12.71, 5195.05)]
    ['0', '0.0041', '0.71', '12.7', '5,195']
    """
    if number >= 100:
        return f"{number:,.0f}"
    if number >= 10:
        return f"{number:.1f}"
    return f"{number:.2f}" if number >= 0.1 else f"{number:.2g}"


def _width(column: Sequence[str]) -> float:
    return max(width_of(text, _SIZE) for text in column) + _SPACE


def _paint_columns(page: Page, columns: Sequence[Sequence[str]], x: float, side: str) -> None:
    for column in columns:
        edge = x if side == "left" else x + _width(column)
        for row, text in enumerate(column):
            ink = "black" if row else MUTED
            page.text(edge, _TOP + _ROW * (row - 0.5), text, size=_SIZE, ha=side, color=ink)
        x += _width(column)


def _plot_ratios(ax: Axes, effects: Sequence[_Effect]) -> None:
    ends = [effect[name] for effect in effects for name in ("low", "high") if effect[name] > 0]
    least, most = min([*ends, 0.8]), max([*ends, 1.25])
    margin = (most / least) ** 0.08
    least, most = least / margin, most * margin
    for row, effect in enumerate(effects):
        look = BY_FINDING[bool(effect["q_value"] <= DISCOVERY_LEVEL)]
        if math.isnan(effect["ratio"]):
            box = {"facecolor": "white", "linewidth": 0, "pad": 1}
            ax.text(most, row, "in no null ", ha="right", va="center", size=7, bbox=box)
            ax.plot(most, row, clip_on=False, markersize=4, **look)
            continue
        if effect["ratio"] == 0:  # which a logarithmic axis cannot place
            look = look | _NEVER_SEEN
        ax.hlines(row, max(effect["low"], least), effect["high"], color=look["color"], linewidth=1)
        ax.plot(max(effect["ratio"], least), row, clip_on=False, markersize=4, **look)
    ax.axvline(1, color="black", linewidth=0.6, zorder=0)
    ax.set(xscale="log", xlim=(least, most), ylim=(len(effects) - 0.5, -0.5), yticks=[])
    ax.spines["left"].set_visible(False)
    steps = next(steps for widest, steps in _TICKS.items() if most / least <= widest)
    ax.xaxis.set_major_locator(LogLocator(subs=steps, numticks=7))
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter(NullFormatter())
