"""Drawing. Matplotlib is slow to load, so each function imports what it needs."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_signature(
    signature: str,
    *,
    ax: "Axes | None" = None,
    ego_label: str | None = None,
    labels: Sequence[str] | str | None = None,
) -> "Axes":
    """Draw a motif: a column for each snapshot, the ego in green, its neighbours in red.

    `ego_label` and `labels` (a list, or the JSON text in a table) name the rows.
    """
    from etmm.figures.glyphs import paint_signature

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    return paint_signature(ax, signature, ego_label, labels)
