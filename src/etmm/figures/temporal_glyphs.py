"""Drawing a temporal motif: two or three nodes, with arrows numbered in time order."""

import numpy as np
from matplotlib.patches import Circle, FancyArrowPatch

from etmm.baselines.temporal_classes import arrows_of
from etmm.figures.page import Box, Page
from etmm.figures.style import ACCENT, LINE

_CORNERS = np.array([(0.5, 0.09), (0.06, 0.78), (0.94, 0.78)])
_RADIUS = 0.05


def paint_temporal_motif(page: Page, box: Box, name: str) -> None:
    arrows = arrows_of(name)
    places = _CORNERS * box[2:] + box[:2]
    for node in sorted({node for arrow in arrows for node in arrow}):
        page.canvas.add_artist(Circle(places[node], _RADIUS, fc=ACCENT, ec=LINE, lw=0.4))
    for number, arrow in enumerate(arrows):
        parallel = [index for index, other in enumerate(arrows) if set(other) == set(arrow)]
        bend = (parallel.index(number) - (len(parallel) - 1) / 2) * 0.5
        bend *= 1 if arrow[0] < arrow[1] else -1
        start, end = places[arrow[0]], places[arrow[1]]
        patch = FancyArrowPatch(start, end, connectionstyle=f"arc3,rad={bend}", arrowstyle="-|>")
        patch.set(mutation_scale=7, color=LINE, linewidth=0.7)
        patch.shrinkA = patch.shrinkB = 72 * _RADIUS + 1.5
        page.canvas.add_artist(patch)
        dx, dy = end - start
        x, y = (start + end) / 2 + bend / 2 * np.array([-dy, dx])
        disc = {"boxstyle": "circle,pad=0.1", "fc": "white", "ec": "none"}
        page.text(x, y, str(number + 1), size=7, ha="center", va="center_baseline", bbox=disc)
