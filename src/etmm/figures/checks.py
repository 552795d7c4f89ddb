"""The report's own figures: published against reproduced, spreads, and recognised days."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from etmm.figures.lettering import shorten
from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page
from etmm.figures.style import ACCENT, MUTED, NEIGHBOUR

_MARKERS: dict[bool, dict[str, Any]] = {
    False: {"color": ACCENT, "s": 24, "edgecolors": "white", "linewidths": 0.4},
    True: {"color": NEIGHBOUR, "s": 30, "marker": "x", "label": "impossible as published"},
}


class Point(NamedTuple):
    published: float
    reproduced: float
    is_impossible: bool


def draw_agreement(heading: Heading, panels: Mapping[str, Sequence[Point]]) -> Figure:
    step = TEXT_WIDTH / 2
    page = Page(heading, step * min(len(panels), 2), 3.1 * -(-len(panels) // 2))
    for index, (title, points) in enumerate(panels.items()):
        ax = page.axes(Box(0.6 + step * (index % 2), 0.25 + 3.1 * (index // 2), 2.4, 2.4))
        limit = 1.08 * max(max(point[:2]) for point in points)
        ax.plot([0, limit], [0, limit], color=MUTED, linewidth=0.6, linestyle="--", zorder=0)
        for is_impossible, look in _MARKERS.items():
            if chosen := [point[:2] for point in points if point.is_impossible == is_impossible]:
                ax.scatter(*zip(*chosen, strict=True), clip_on=False, **look)
                if is_impossible:
                    ax.legend(loc="upper left", handletextpad=0, borderpad=0, fontsize=7)
        ax.set(
            title=title, xlabel="published", ylabel="reproduced", xlim=(0, limit), ylim=(0, limit)
        )
        ax.locator_params(nbins=5)
    return page.figure


def draw_spread(
    heading: Heading, spread: Mapping[str, Sequence[float]], published: Sequence[float], one: str
) -> Figure:
    """`one` says what a single value is from."""
    height = 0.22 * len(spread)
    page = Page(heading, TEXT_WIDTH, height + 0.65)
    ax = page.axes(Box(1.85, 0.25, TEXT_WIDTH - 1.9, height))
    rows = [row for row, values in enumerate(spread.values()) for _ in values]
    values = [value for values in spread.values() for value in values]
    ax.scatter(values, rows, color=ACCENT, alpha=0.35, s=16, linewidths=0, label=f"one {one}")
    ax.scatter(published, range(len(spread)), marker="|", s=110, color="black", label="published")
    ax.legend(ncols=2, loc="lower left", bbox_to_anchor=(0, 0.99))
    ax.set_yticks(range(len(spread)), [shorten(pair, 1.75, 8) for pair in spread])
    ax.set(xlabel="ETM distance", xlim=(0, None), ylim=(len(spread) - 0.5, -0.5))
    ax.grid(axis="y")
    return page.figure


def draw_recognition(
    heading: Heading, right: Mapping[str, int], days: int, chance: float
) -> Figure:
    height = 0.28 * len(right)
    page = Page(heading, 5.4, height + 0.6)
    ax = page.axes(Box(1.3, 0.2, 4, height))
    ranked = sorted(right, key=lambda method: -right[method])
    bars = ax.barh(ranked, [right[method] for method in ranked], color=ACCENT)
    ax.bar_label(bars, padding=3, size=7, bbox={"fc": "white", "ec": "none", "pad": 0.8})
    ax.axvline(chance, color="black", linewidth=0.8, linestyle="--")
    ax.text(chance, -0.6, f"chance: {chance:.1f}", size=7, ha="center", va="bottom")
    ax.set(
        xlabel=f"days recognised, of {days}", xlim=(0, 1.06 * days), ylim=(len(right) - 0.5, -0.5)
    )
    ax.locator_params(axis="x", integer=True)
    return page.figure
