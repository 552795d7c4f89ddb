"""One run's distances against another's."""

import math
from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix
from etmm.figures.lettering import shorten_apart, width_of
from etmm.figures.page import Heading, leave_empty
from etmm.figures.scatter import PANEL_WIDTH, plot_against, square_panels
from etmm.figures.style import MUTED, NEIGHBOUR

MOST_PANELS = 12
# Where the numbers of the largest moves stand, in points from their dots, which may be close.
_OFFSETS = ((-9, 9), (11, 0), (-9, -9))


def draw_moves(heading: Heading, matrices: Mapping[str, tuple[Matrix, Matrix]]) -> Figure:
    """A panel for each title, with a point for each pair whose distance is finite in both runs."""
    page, plots = square_panels(heading, list(matrices), panel_height=2.85)
    for ax, (old, new) in zip(plots, matrices.values(), strict=True):
        pairs = [pair for pair in old.defined() if math.isfinite(old[pair] + new[pair])]
        if not pairs:
            leave_empty(ax, "no distance in both")
            continue
        before, after = [old[pair] for pair in pairs], [new[pair] for pair in pairs]
        plot_against(ax, before, after, 1.15 * max(before + after) or 1)
        ax.set(xlabel="old", ylabel="new")

        moves = {pair: abs(new[pair] - old[pair]) for pair in pairs if new[pair] != old[pair]}
        largest = sorted(moves, key=moves.__getitem__, reverse=True)[: len(_OFFSETS)]
        for rank, (a, b) in enumerate(largest):
            _number_point(ax, rank, old[a, b], new[a, b])
            name = f"{rank + 1}: {_pair_in_short(a, b, PANEL_WIDTH - 0.5)}"
            under_the_axis: dict[str, Any] = {
                "xycoords": "axes fraction",
                "textcoords": "offset points",
            }
            ax.annotate(name, (0, 0), (-20, -40 - 10 * rank), size=6.5, **under_the_axis)
    return page.figure


def _pair_in_short(a: str, b: str, width: float) -> str:
    """Each name is cut by itself, and the longer has what room the shorter leaves."""
    width -= width_of(" – ", 6.5)
    room = max(width / 2, width - min(width_of(a, 6.5), width_of(b, 6.5)))
    return " – ".join(shorten_apart([a, b], room, 6.5))


def _number_point(ax: Axes, rank: int, x: float, y: float) -> None:
    line = {"arrowstyle": "-", "color": MUTED, "linewidth": 0.5, "shrinkA": 0}
    label = ax.annotate(
        str(rank + 1), (x, y), _OFFSETS[rank], textcoords="offset points", arrowprops=line
    )
    label.set(size=7, color=NEIGHBOUR, weight="bold", ha="center", va="center")
