"""Drawing a temporal motif: two or three nodes, with arrows numbered in time order."""

import numpy as np
from matplotlib.patches import Circle, FancyArrowPatch

from etmm.baselines.temporal_classes import Arrow, arrows_of
from etmm.figures.page import Box, Page
from etmm.figures.style import ACCENT, LINE

_CORNERS = [(0.5, 0.09), (0.06, 0.78), (0.94, 0.78)]
_RADIUS = 0.05


def paint_temporal_motif(page: Page, box: Box, name: str) -> None:
    arrows = arrows_of(name)
    places = [np.array(box.point(*corner)) for corner in _CORNERS]
    for node in sorted({node for arrow in arrows for node in arrow}):
        page.canvas.add_artist(Circle(tuple(places[node]), _RADIUS, fc=ACCENT, ec=LINE, lw=0.4))
    for event, (source, target) in enumerate(arrows):
        start, end, bend = places[source], places[target], _bend(arrows, event)
        curve = f"arc3,rad={bend}"
        patch = FancyArrowPatch(tuple(start), tuple(end), connectionstyle=curve, arrowstyle="-|>")
        patch.set(mutation_scale=7, color=LINE, linewidth=0.7)
        patch.shrinkA = patch.shrinkB = 72 * _RADIUS + 1.5  # in points
        page.canvas.add_artist(patch)
        dx, dy = end - start
        x, y = (start + end) / 2 + bend / 2 * np.array([-dy, dx])
        disc = {"boxstyle": "circle,pad=0.1", "fc": "white", "ec": "none"}
        page.text(x, y, str(event + 1), size=7, ha="center", va="center_baseline", bbox=disc)


def _bend(arrows: list[Arrow], event: int) -> float:
    """Arrows between the same two nodes fan out."""
    source, target = arrows[event]
    parallel = [other for other, arrow in enumerate(arrows) if set(arrow) == {source, target}]
    from_middle = parallel.index(event) - (len(parallel) - 1) / 2
    return 0.5 * from_middle if source < target else -0.5 * from_middle
