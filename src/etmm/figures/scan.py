"""How persistence and motifs change with the gap."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure

from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page
from etmm.figures.style import ACCENT
from etmm.support.tables import MISSING

_PANELS = {
    "persistence": "Share of edges that last into the next snapshot",
    "motifs": "Motifs",
    "mean_degree": "Mean degree in a snapshot",
    "snapshots": "Snapshots",
}


def draw_scan(heading: Heading, table: Mapping[str, Sequence[Any]]) -> Figure:
    page, gaps = Page(heading, TEXT_WIDTH, 4.6), list(map(str, table["gap"]))
    for index, (column, title) in enumerate(_PANELS.items()):
        ax = page.axes(Box(0.5 + 3.45 * (index % 2), 0.2 + 2.35 * (index // 2), 2.8, 1.45))
        values = [float("nan" if value in (None, MISSING) else value) for value in table[column]]
        ax.plot(values, color=ACCENT, marker="o", markersize=3.5, clip_on=False)
        shown = range(0, len(gaps), -(-len(gaps) // 16))
        ax.set_xticks(
            shown,
            [gaps[at] for at in shown],
            rotation=60,
            ha="right",
            size=7,
            rotation_mode="anchor",
        )
        ax.set_title(title, size=8)
        ax.set(xlabel="gap", xlim=(-0.5, len(gaps) - 0.5))
        if column == "snapshots":
            ax.set_yscale("log")
            ax.yaxis.set_major_formatter("{x:,.0f}")
            ax.yaxis.set_minor_formatter("")
        else:
            ax.set_ylim(0, 1 if column == "persistence" else None)
        ax.grid(axis="y")
    return page.figure
