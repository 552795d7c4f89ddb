"""Figures 1 to 3, which explain the method on small graphs. The miner supplies the signatures."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from etmm.core.events import Events
from etmm.core.graph import build_graph
from etmm.core.settings import DEFAULTS
from etmm.figures.content import Content
from etmm.figures.glyphs import paint_neighbourhood
from etmm.figures.page import PANEL_TITLE, TEXT_WIDTH, Box, Heading, Page
from etmm.figures.style import EGO, HIGHLIGHT, LINE, MUTED, NEIGHBOUR

Contacts = Mapping[str, tuple[int, ...]]  # a pair of one-letter nodes, and when they meet
_SETTINGS = DEFAULTS.but(gap=1, order=2, egos="any")
_EXAMPLE: Contacts = {"EA": (0,), "EB": (0, 1, 2), "EC": (0, 1), "ED": (1, 2)}
_OTHER_CONTACTS: Contacts = {"AB": (0, 2), "CD": (1,), "DF": (0, 2)}
_PLACES = {
    "E": (0.42, 0.5),
    "A": (0, 0),
    "B": (0, 1),
    "C": (0.84, 1),
    "D": (0.84, 0),
    "F": (1.3, 0.5),
}
_COMPARED: list[Contacts] = [
    _EXAMPLE,
    {"EA": (0, 2), "EB": (1,), "EC": (0,), "ED": (1, 2)},
    {"EA": (0, 1, 2), "EB": (2,), "EC": (0,), "ED": (0, 1), "EF": (1,)},
    {"EW": (1, 2), "EX": (0, 1), "EY": (0,), "EZ": (0, 1, 2)},
]
_CODE = {"family": "DejaVu Sans Mono", "ha": "center"}


class Neighbourhood(NamedTuple):
    signature: str
    encodings: dict[str, str]  # by neighbour


def neighbourhood_of_e(contacts: Contacts) -> Neighbourhood:
    """The neighbourhood as the miner counts it, with every node as its own label."""
    # Imported here, as Numba is slow to load and the other figures do without it.
    from etmm.comparing.by_ego import by_ego_table, profiles_by_ego
    from etmm.egocentric.counting import Windows

    nodes = sorted(set("".join(contacts)))
    events = []
    for pair, times in contacts.items():
        events += [(nodes.index(pair[0]), nodes.index(pair[1]), time) for time in times]
    graph = build_graph(nodes, Events(*np.array(events).T))
    windows = Windows.of(graph, _SETTINGS, labels={node: node for node in nodes})
    table = by_ego_table(nodes, profiles_by_ego(windows))
    row = table["ego"].index("E")
    signature, neighbours = table["signature"][row], json.loads(table["labels"][row])
    encodings = dict(sorted(zip(neighbours, signature.split("-"), strict=True)))
    return Neighbourhood(signature, encodings)


def _paint_timeline(page: Page, box: Box, encodings: Mapping[str, str]) -> None:
    paint_neighbourhood(page.canvas, box, list(encodings.values()), ["E", *encodings], size=9)
    for time in range(3):
        x = box.x + box.width * (time + 0.6) / 3
        page.text(x, box.y - 0.05, f"t = {time}", ha="center", size=7, color=MUTED)


def _paint_graph(page: Page, box: Box, edges: Mapping[str, str], radius: float) -> None:
    """`edges` has the text on each."""
    places = {node: box.point(*shares) for node, shares in _PLACES.items()}
    for pair, label in edges.items():
        ends = np.array([places[node] for node in pair])
        page.canvas.plot(*ends.T, color=LINE, linewidth=0.8)
        if label:
            x, y = ends.mean(axis=0)
            plate = {"fc": "white", "ec": "none", "pad": 1.2}
            page.text(x, y, label, ha="center", size=7, bbox=plate)
    for node, (x, y) in places.items():
        colour, ink = "white", "black"
        if node == "E":
            colour = EGO
        elif f"E{node}" in edges:
            colour, ink = NEIGHBOUR, "white"
        page.canvas.add_artist(Circle((x, y), radius, fc=colour, ec=LINE, lw=0.5, zorder=3))
        page.text(x, y, node, ha="center", va="center_baseline", color=ink, zorder=4)


def _arrow(page: Page, x: float, y: float) -> None:
    look = {"arrowstyle": "-|>", "color": LINE, "linewidth": 0.8}
    page.canvas.annotate("", (x + 0.35, y), (x, y), arrowprops=look)


def _paint_codes(page: Page, x: float, title: str, codes: Iterable[str]) -> None:
    page.text(x, 0, title, ha="center", **PANEL_TITLE)
    for row, code in enumerate(codes):
        page.text(x, 0.88 + 0.32 * row, code, size=9, **_CODE)


def encoding_figure(content: Content) -> Figure:
    signature, encodings = neighbourhood_of_e(_EXAMPLE)
    page = Page(Heading(content.title, "ego E, order 2"), TEXT_WIDTH, 2)
    page.text(0, 0, "(a) Neighbourhood", **PANEL_TITLE)
    _paint_timeline(page, Box(0, 0.4, 2, 1.6), encodings)
    _paint_codes(page, 2.85, "(b) Encoded", (f"{node}: {bits}" for node, bits in encodings.items()))
    _paint_codes(page, 4.1, "(c) Sorted", signature.split("-"))
    _paint_codes(page, 5.85, "(d) Joined", [])
    plate = {"fc": HIGHLIGHT, "ec": "none", "pad": 5}
    page.text(5.85, 1.36, signature, size=11, bbox=plate, **_CODE)
    for x in (2.15, 3.35, 4.5):
        _arrow(page, x, 1.36)
    return page.figure


def snapshots_figure(content: Content) -> Figure:
    contacts = {**_EXAMPLE, **_OTHER_CONTACTS}
    signature, encodings = neighbourhood_of_e(contacts)
    heading = Heading(content.title, "ego E, gap 1, order 2")
    page = Page(heading, TEXT_WIDTH, 3.95)
    page.text(0, 0, "(a) A graph with timed edges", **PANEL_TITLE)
    times = {pair: ", ".join(map(str, when)) for pair, when in contacts.items()}
    _paint_graph(page, Box(0.2, 1.1, 1.9, 1.4), times, 0.12)
    page.text(3, 0, "(b) Its snapshots", **PANEL_TITLE)
    for time in range(3):
        edges = {pair: "" for pair, when in contacts.items() if time in when}
        _paint_graph(page, Box(3.1, 0.4 + 1.2 * time, 0.95, 0.7), edges, 0.1)
        page.text(3.5, 1.32 + 1.2 * time, f"t = {time}", ha="center", color=MUTED)
    page.text(4.75, 0, "(c) The neighbourhood of E", **PANEL_TITLE)
    _paint_timeline(page, Box(4.65, 1.05, 2, 1.55), encodings)
    page.text(5.72, 2.75, signature, **_CODE)
    return page.figure


def isomorphism_figure(content: Content) -> Figure:
    found = [neighbourhood_of_e(contacts) for contacts in _COMPARED]
    seen = Counter(neighbourhood.signature for neighbourhood in found)
    subtitle = "ego E, order 2; the two highlighted differ only in their neighbours' names"
    page = Page(Heading(content.title, subtitle), TEXT_WIDTH, 2.3)
    step = TEXT_WIDTH / len(found)
    for panel, (signature, encodings) in enumerate(found):
        x = step * panel
        if seen[signature] > 1:
            page.fill(Box(x, 0, step - 0.06, 2.3), HIGHLIGHT, zorder=0)
        page.text(x + 0.07, 0.07, f"({'abcd'[panel]})", **PANEL_TITLE)
        _paint_timeline(page, Box(x + 0.03, 0.42, 1.4, 0.26 * (len(encodings) + 1)), encodings)
        page.text(x + step / 2 - 0.03, 2.14, signature, **_CODE)
    return page.figure
