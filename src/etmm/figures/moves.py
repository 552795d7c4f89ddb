"""One run's distances against another's."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix
from etmm.figures.agreement import plot_against, square_panels
from etmm.figures.page import Heading

MOST_PANELS = 12


def draw_moves(heading: Heading, matrices: Mapping[str, tuple[Matrix, Matrix]]) -> Figure:
    """A panel for each title, with a point for each pair that has a distance in both runs."""
    page, boxes = square_panels(heading, list(matrices))
    for box, (old, new) in zip(boxes, matrices.values(), strict=True):
        pairs = [pair for pair in old.defined() if pair in new.values and new[pair] >= 0]
        if not pairs:
            page.banner(box, "no distance in both")
            continue
        before, after = [old[pair] for pair in pairs], [new[pair] for pair in pairs]
        ax = page.axes(box)
        plot_against(ax, before, after, 1.08 * max(before + after) or 1)
        ax.set(xlabel="old", ylabel="new")
    return page.figure
