"""How many motifs survive as the null model's block shrinks."""

from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from etmm.figures.lettering import shorten
from etmm.figures.page import NOT_AVAILABLE, TEXT_WIDTH, Box, Heading, Page
from etmm.figures.style import ACCENT, MUTED
from etmm.support.tables import MISSING, Row

_COLUMNS = 3
_PANEL_HEIGHT = 1.75
_SERIES: dict[str, tuple[str, dict[str, Any]]] = {
    "motifs": ("all motifs under this null", {"color": MUTED, "linestyle": "--", "marker": "s"}),
    "surviving": ("motifs of the full shuffle that survive", {"color": ACCENT, "marker": "o"}),
}


def draw_blocks(
    heading: Heading, rows: Sequence[Row], names: Sequence[str], available: Sequence[str]
) -> Figure:
    step = TEXT_WIDTH / _COLUMNS
    page = Page(heading, TEXT_WIDTH, 0.3 + _PANEL_HEIGHT * -(-len(names) // _COLUMNS))
    keys = [Line2D([], [], label=label, markersize=4, **look) for label, look in _SERIES.values()]
    page.canvas.legend(
        handles=keys,
        ncols=2,
        loc="upper left",
        bbox_to_anchor=(-0.1, -0.1),
        bbox_transform=page.canvas.transData,
    )
    for index, name in enumerate(names):
        x, y = step * (index % _COLUMNS), 0.3 + _PANEL_HEIGHT * (index // _COLUMNS)
        page.text(x, y, shorten(name, step - 0.4, 8), weight="bold", va="top")
        box = Box(x + 0.55, y + 0.22, step - 0.7, _PANEL_HEIGHT - 0.75)
        own = [row for row in rows if row["dataset"] == name and row["motifs"] != MISSING]
        if not own:
            missing = name not in available
            page.banner(box, NOT_AVAILABLE if missing else "too few snapshots", missing)
            continue
        ax = page.axes(box)
        for column, (_, look) in _SERIES.items():
            counts = [int(row[column]) for row in own]
            ax.plot(counts, markersize=4, clip_on=False, **look)
        ax.set_xticks(range(len(own)), [row["block"] for row in own])
        ax.set(xlabel="block (snapshots)", ylabel="motifs", ylim=(0, max(1, ax.get_ylim()[1])))
        ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        ax.grid(axis="y")
    return page.figure
