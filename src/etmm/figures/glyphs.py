"""Drawing an egocentric motif."""

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.patches import Circle

from etmm.core.alphabet import Alphabet
from etmm.core.histories import CHANGE
from etmm.egocentric.signatures import encodings_of
from etmm.figures.lettering import shorten, wrap
from etmm.figures.page import Box
from etmm.figures.style import EGO, LINE, NEIGHBOUR
from etmm.support.errors import InputError

_HALF_TURN = np.linspace(0, np.pi, 33)
_HEAD_LENGTH = 1.9  # in radii of a node


def paint_neighbourhood(
    ax: Axes, box: Box, encodings: Sequence[str], names: Sequence[str] = (), size: float = 6
) -> None:
    """The ego's row and one row for each encoding, filling `box`. `names` go right of the rows."""
    alphabet = Alphabet.of("-".join(encodings))
    digits = [alphabet.digits(encoding) for encoding in encodings]
    width = len(digits[0])
    rows = [[True] * width]  # the ego is there in every snapshot
    rows += [[digit > 0 for digit in of_neighbour] for of_neighbour in digits]
    colours = [EGO] + [NEIGHBOUR] * len(encodings)
    column_width, row_height = box.width / width, box.height / len(rows)
    radius = min(0.13 * column_width, (0.14 if alphabet.is_directed else 0.3) * row_height)
    xs = box.x + column_width * (np.arange(width) + 0.6)
    ys = box.y + row_height * (np.arange(len(rows)) + 0.5)

    contacts, heads = [], []
    for step, x in enumerate(xs):
        present = [row for row in range(1, len(rows)) if rows[row][step]]
        arcs = _arcs(x, ys[0], ys[present].tolist(), column_width)
        contacts += arcs
        if alphabet.is_directed:
            heads += _arrowheads(arcs, [digits[row - 1][step] for row in present], alphabet, radius)
    stays, nodes, node_colours = [], [], []
    for y, row, colour in zip(ys, rows, colours, strict=True):
        own_xs = [x for x, is_present in zip(xs, row, strict=True) if is_present]
        stays.append([(own_xs[0], y), (own_xs[-1], y)])
        nodes += [Circle((x, y), radius) for x in own_xs]
        node_colours += [colour] * len(own_xs)

    for collection in (
        LineCollection(contacts, colors=LINE, linewidths=0.6),
        LineCollection(stays, colors=colours, linewidths=1.1),
        PatchCollection(nodes, facecolors=node_colours, edgecolors=LINE, linewidths=0.4, zorder=3),
    ):
        ax.add_collection(collection, autolim=False)
    if heads:
        ax.add_collection(PolyCollection(heads, facecolors="black", linewidths=0), autolim=False)
    for name, y in zip(names, ys, strict=False):
        ax.text(xs[-1] + 2 * radius, y, name, size=size, va="center_baseline", parse_math=False)


def _arcs(x: float, ego_y: float, neighbour_ys: list[float], column_width: float) -> list[Any]:
    """The edges of one snapshot. All but the nearest bow out, to pass the nodes above them."""
    arcs = []
    along = (1 - np.cos(_HALF_TURN)) / 2
    for rank, y in enumerate(neighbour_ys):
        bow = 0.0
        if rank > 0:
            bow = column_width * (0.26 + 0.26 * rank / max(len(neighbour_ys) - 1, 2))
        arcs.append(np.column_stack([x - bow * np.sin(_HALF_TURN), ego_y + (y - ego_y) * along]))
    return arcs


def _arrowheads(arcs: list[Any], digits: list[int], alphabet: Alphabet, radius: float) -> list[Any]:
    """For one snapshot's edges, a triangle at each end that received."""
    heads, bowed_at_the_ego = [], 0
    for rank, (arc, digit) in enumerate(zip(arcs, digits, strict=True)):
        if digit & alphabet.sent:
            heads.append(_arrowhead(arc[::-1], radius, radius))
        if digit & alphabet.received:
            # Bowed edges reach the ego side by side, so each further head stands further back.
            distance = radius * (1 + _HEAD_LENGTH * bowed_at_the_ego) if rank else radius
            heads.append(_arrowhead(arc, distance, radius))
            if rank:
                bowed_at_the_ego += 1
    return heads


def _arrowhead(arc: Any, distance: float, radius: float) -> Any:
    """It points to the arc's start, and its tip is this far along."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(arc, axis=0).T)))
    places = [distance, distance + _HEAD_LENGTH * radius]
    tip, base = np.column_stack([np.interp(places, along, coordinates) for coordinates in arc.T])
    dx, dy = base - tip
    sideways = 0.4 * np.array([-dy, dx])
    return [tip, base + sideways, base - sideways]


def paint_signature(
    ax: Axes, signature: str, ego_label: str | None, labels: Sequence[str] | str | None
) -> Axes:
    """Fill a user's axes with one motif, and its signature below."""
    encodings = encodings_of(signature)
    names = row_names(encodings, ego_label, labels)
    row_height = 0.8 if Alphabet.of(signature).is_directed else 0.5
    box = Box(0, 0, len(encodings[0]), row_height * (len(encodings) + 1))
    paint_neighbourhood(ax, box, encodings, [shorten(name, 1, 8) for name in names], size=8)
    room_for_names = 1 if names else 0
    ax.set(xlim=(0, box.width + room_for_names), ylim=(box.height, 0), aspect="equal")
    ax.set_axis_off()
    inches = ax.get_window_extent().width / ax.figure.dpi
    caption = wrap(signature, max(inches, 1), 8)
    ax.annotate(caption, (box.width / 2, box.height), ha="center", va="top", size=8)
    return ax


def row_names(
    encodings: Sequence[str], ego_label: str | None, labels: Sequence[str] | str | None
) -> list[str]:
    """The ego's label and its neighbours', which may be a table's JSON. Empty without labels."""
    if ego_label is None and labels is None:
        return []
    listed: Any = [""] * len(encodings) if labels is None else labels
    if isinstance(listed, str):
        with suppress(ValueError):
            listed = json.loads(listed)
    if not isinstance(listed, list | tuple) or len(listed) != len(encodings):
        raise InputError(f"labels must list one label for each encoding, not {labels!r}")
    names = ["" if ego_label is None else str(ego_label), *map(str, listed)]
    return [re.sub(f"^([^{CHANGE}]+){CHANGE}([^{CHANGE}]+)$", r"\1 → \2", name) for name in names]
