"""Drawing an egocentric motif."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.patches import Circle

from etmm.egocentric.signatures import encodings_of
from etmm.figures.lettering import shorten, wrap
from etmm.figures.page import Box
from etmm.figures.style import EGO, LINE, NEIGHBOUR
from etmm.support.errors import InputError

ROW_HEIGHT = 0.17
_HALF_TURN = np.linspace(0, np.pi, 33)


def paint_neighbourhood(
    ax: Axes, box: Box, encodings: Sequence[str], names: Sequence[str] = (), size: float = 6
) -> None:
    """The ego's row and one row for each encoding, filling `box`. `names` go right of the rows."""
    column, row = box.width / len(encodings[0]), box.height / (len(encodings) + 1)
    radius = min(0.13 * column, 0.3 * row)
    xs = box.x + column * (np.arange(len(encodings[0])) + 0.6)
    ys = box.y + row * (np.arange(len(encodings) + 1) + 0.5)
    present = np.array([[bit == "1" for bit in bits] for bits in ("1" * len(xs), *encodings)])
    colours = [EGO] + [NEIGHBOUR] * len(encodings)

    contacts: list[Any] = []
    for x, rows in zip(xs, present[1:].T, strict=True):
        for rank, y in enumerate(ys[1:][rows]):
            # All but the nearest bow out, to pass the nodes above them.
            bow = column * (0.26 + 0.26 * rank / max(rows.sum() - 1, 2)) if rank else 0
            along = (1 - np.cos(_HALF_TURN)) / 2
            contacts.append(np.c_[x - bow * np.sin(_HALF_TURN), ys[0] + (y - ys[0]) * along])
    stays = [[(xs[at][0], y), (xs[at][-1], y)] for at, y in zip(present, ys, strict=True)]
    rows, columns = np.nonzero(present)
    nodes = [Circle((xs[c], ys[r]), radius) for r, c in zip(rows, columns, strict=True)]
    for collection in (
        LineCollection(contacts, colors=LINE, linewidths=0.6),
        LineCollection(stays, colors=colours, linewidths=1.1),
        PatchCollection(
            nodes, facecolors=[colours[r] for r in rows], edgecolors=LINE, linewidths=0.4, zorder=3
        ),
    ):
        ax.add_collection(collection, autolim=False)
    for name, y in zip(names, ys, strict=False):
        ax.text(xs[-1] + 2 * radius, y, name, size=size, va="center_baseline", parse_math=False)


def paint_signature(
    ax: Axes, signature: str, ego_label: str | None, labels: Sequence[str] | str | None
) -> Axes:
    encodings = encodings_of(signature)
    names = row_names(encodings, ego_label, labels)
    box = Box(0, 0, len(encodings[0]), 0.5 * (len(encodings) + 1))
    paint_neighbourhood(ax, box, encodings, [shorten(name, 1, 8) for name in names], size=8)
    ax.set(xlim=(0, box.width + bool(names)), ylim=(box.height, 0), aspect="equal")
    ax.set_axis_off()
    inches = ax.get_window_extent().width / ax.figure.dpi
    caption = wrap(signature, max(inches, 1), 8)
    ax.annotate(caption, (box.width / 2, box.height), ha="center", va="top", size=8)
    return ax


def row_names(
    encodings: Sequence[str], ego_label: str | None, labels: Sequence[str] | str | None
) -> list[str]:
    if ego_label is None and labels is None:
        return []
    given: Any = [""] * len(encodings) if labels is None else labels
    if isinstance(given, str):
        try:
            given = json.loads(given)
        except ValueError:
            given = None
    if not isinstance(given, list | tuple) or len(given) != len(encodings):
        raise InputError(f"labels must list one label for each encoding, not {labels!r}")
    return ["" if ego_label is None else str(ego_label), *map(str, given)]
