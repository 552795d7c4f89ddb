"""Drawing an egocentric motif."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.patches import Circle

from etmm.core.alphabet import Alphabet
from etmm.core.histories import CHANGE
from etmm.egocentric.signatures import encodings_of
from etmm.figures import layers
from etmm.figures.lettering import shorten, wrap
from etmm.figures.page import Box
from etmm.figures.style import EGO, LINE, NEIGHBOUR
from etmm.support.errors import InputError

_HALF_TURN = np.linspace(0, np.pi, 33)
_HEAD_LENGTH = 1.9  # in radii of a node
_MOST_ROWS = 16  # of neighbours


class Rows(NamedTuple):
    """What is drawn of a signature."""

    encodings: list[str]
    names: list[str]  # the ego's first, or none
    caption: str

    @classmethod
    def of(
        cls, signature: str, ego_label: str | None, labels: Sequence[str] | str | None
    ) -> "Rows":
        """Of very many neighbours, equal ones share a row, and the rarest may be left out.

        >>> Rows.of("-".join(["01"] + ["11"] * 40), None, None)
        Rows(encodings=['01', '11'], names=['', '', '× 40'], caption='01; 11 × 40')
        """
        encodings = encodings_of(signature)
        names = _row_names(encodings, ego_label, labels)
        if len(encodings) <= _MOST_ROWS:
            return cls(encodings, names, signature)
        ego, *neighbours = names or [""] * (1 + len(encodings))
        shown = Counter(zip(encodings, neighbours, strict=True)).most_common(_MOST_ROWS)
        drawn, names, parts = [], [ego], []
        for (encoding, name), number in sorted(shown):
            times = f" × {number:,}" if number > 1 else ""
            drawn.append(encoding)
            names.append(f"{name}{times}".strip())
            parts.append(f"{encoding}{times}")
        left_out = len(encodings) - sum(number for _, number in shown)
        if left_out:
            parts.append(f"and {left_out:,} more")
        return cls(drawn, names, "; ".join(parts))


class _Edge(NamedTuple):
    """One layer's contact between the ego and a neighbour, in one snapshot."""

    arc: Any  # its points, from the ego
    digit: int
    layer: str | None
    is_bowed: bool  # to pass the nodes above its neighbour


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
    has_long_edges = alphabet.is_directed or alphabet.layers
    radius = min(0.13 * column_width, (0.14 if has_long_edges else 0.3) * row_height)
    xs = box.x + column_width * (np.arange(width) + 0.6)
    ys = box.y + row_height * (np.arange(len(rows)) + 0.5)

    edges: list[_Edge] = []
    for step, x in enumerate(xs):
        present = [
            (ys[row], digits[row - 1][step]) for row in range(1, len(rows)) if rows[row][step]
        ]
        edges += _edges(x, ys[0], present, alphabet, column_width)
    stays, nodes, node_colours = [], [], []
    for y, row, colour in zip(ys, rows, colours, strict=True):
        own_xs = [x for x, is_present in zip(xs, row, strict=True) if is_present]
        stays.append([(own_xs[0], y), (own_xs[-1], y)])
        nodes += [Circle((x, y), radius) for x in own_xs]
        node_colours += [colour] * len(own_xs)

    for collection in (
        _as_lines(edges, alphabet, ax),
        LineCollection(stays, colors=colours, linewidths=1.1),
        PatchCollection(nodes, facecolors=node_colours, edgecolors=LINE, linewidths=0.4, zorder=3),
    ):
        ax.add_collection(collection, autolim=False)
    if alphabet.is_directed:
        ax.add_collection(_arrowheads(edges, alphabet, radius, ax), autolim=False)
    for name, y in zip(names, ys, strict=False):
        ax.text(xs[-1] + 2 * radius, y, name, size=size, va="center_baseline", parse_math=False)


def _edges(
    x: float,
    ego_y: float,
    present: list[tuple[float, int]],
    alphabet: Alphabet,
    column_width: float,
) -> list[_Edge]:
    """The edges of one snapshot, from each neighbour's height and digit.

    All but the nearest neighbour's bow out. Several layers to one neighbour stand side by side.
    """
    edges = []
    along = (1 - np.cos(_HALF_TURN)) / 2
    names: Sequence[str | None] = alphabet.layers or [None]
    for rank, (y, digit) in enumerate(present):
        parts = [(alphabet.in_layer(digit, layer), name) for layer, name in enumerate(names)]
        parts = [(own, name) for own, name in parts if own]
        bow = 0.0
        if rank > 0:
            bow = column_width * (0.26 + 0.26 * rank / max(len(present) - 1, 2))
        spread = column_width * min(0.14 if rank else 0.26, 0.42 / max(len(parts) - 1, 1))
        for place, (own, name) in enumerate(parts):
            sideways = spread * (place - (len(parts) - 1) / 2) - bow
            arc = np.column_stack([x + sideways * np.sin(_HALF_TURN), ego_y + (y - ego_y) * along])
            edges.append(_Edge(arc, own, name, is_bowed=rank > 0))
    return edges


def _as_lines(edges: list[_Edge], alphabet: Alphabet, ax: Axes) -> LineCollection:
    arcs = [edge.arc for edge in edges]
    if not alphabet.layers:
        return LineCollection(arcs, colors=LINE, linewidths=0.6)
    look_of = {layer: layers.look_of(ax.figure, layer) for layer in alphabet.layers}
    colours, dashes = zip(*(look_of[edge.layer or ""] for edge in edges), strict=True)
    return LineCollection(arcs, colors=colours, linestyles=list(dashes), linewidths=layers.WIDTH)


def _arrowheads(edges: list[_Edge], alphabet: Alphabet, radius: float, ax: Axes) -> PolyCollection:
    """A triangle at each end that received."""
    heads = []
    colours: list[str] = []
    bowed_at: Counter[float] = Counter()  # by the ego's place
    for arc, digit, layer, is_bowed in edges:
        if digit & alphabet.sent:
            heads.append(_arrowhead(arc[::-1], radius, radius))
        if digit & alphabet.received:
            # Bowed edges reach the ego side by side, so each further head stands further back.
            further = bowed_at[arc[0, 0]] if is_bowed else 0
            heads.append(_arrowhead(arc, radius * (1 + _HEAD_LENGTH * further), radius))
            bowed_at[arc[0, 0]] += is_bowed
        colour = layers.look_of(ax.figure, layer).colour if layer else "black"
        colours += [colour] * (len(heads) - len(colours))
    return PolyCollection(heads, facecolors=colours, linewidths=0)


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
    encodings, names, caption = Rows.of(signature, ego_label, labels)
    alphabet = Alphabet.of("-".join(encodings))
    row_height = 0.8 if alphabet.is_directed or alphabet.layers else 0.5
    box = Box(0, 0, len(alphabet.digits(encodings[0])), row_height * (len(encodings) + 1))
    paint_neighbourhood(ax, box, encodings, [shorten(name, 1, 8) for name in names], size=8)
    room_for_names = 1 if names else 0
    ax.set(xlim=(0, box.width + room_for_names), ylim=(box.height, 0), aspect="equal")
    ax.set_axis_off()
    inches = ax.get_window_extent().width / ax.figure.dpi
    caption = wrap(caption, max(inches, 1), 8)
    ax.annotate(caption, (box.width / 2, box.height), ha="center", va="top", size=8)
    if alphabet.layers:
        keys = layers.keys_to(ax.figure, alphabet.layers)
        place: dict[str, Any] = {"loc": "lower center", "bbox_to_anchor": (0.5, 0.95)}
        ax.legend(handles=keys, ncols=min(len(keys), 3), frameon=False, fontsize=8, **place)
    return ax


def _row_names(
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
    return [with_an_arrow(str(name)) for name in ["" if ego_label is None else ego_label, *listed]]


def with_an_arrow(label: str) -> str:
    """
    >>> with_an_arrow("S>I")
    'S → I'
    """
    return re.sub(f"^([^{CHANGE}]+){CHANGE}([^{CHANGE}]+)$", r"\1 → \2", label)
