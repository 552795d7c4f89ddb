"""Each role's motif profile, and the distances between roles."""

from collections import Counter
from collections.abc import Sequence
from math import comb

from matplotlib import colormaps
from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix
from etmm.figures.galleries import Tile
from etmm.figures.kinds import MOTIFS_IN_A_PROFILE
from etmm.figures.lettering import shorten, width_of
from etmm.figures.matrices import KEY_HEIGHT, Triangle, paint_cell, paint_key, scale_of
from etmm.figures.page import Box, Heading, Page
from etmm.support.tables import Row, number

_ROLES_SHOWN = 24
_ROW_HEIGHT = 0.24


def draw_roles(
    heading: Heading, profiles: Sequence[Row], distances: Matrix, tests: Sequence[Row]
) -> Figure:
    sizes = {row["role"]: int(row["nodes"]) for row in profiles}
    roles = sorted(sorted(sizes, key=lambda role: -sizes[role])[:_ROLES_SHOWN])
    share = {(r["role"], r["signature"]): float(r["share"]) for r in profiles if r["role"] in roles}
    weight: Counter[str] = Counter()
    for row in profiles:
        weight[row["signature"]] += int(row["count"])
    shown = [signature for signature, _ in weight.most_common(MOTIFS_IN_A_PROFILE)]
    tiles = [Tile({"signature": signature}, 0.9) for signature in shown]
    labels = [f"{shorten(role, 1.9, 8)} ({sizes[role]})" for role in roles]
    left = max(width_of(label, 8) for label in labels) + 0.1
    step, glyph = max(t.width for t in tiles), max(t.glyph_height for t in tiles)
    top = 0.25 + glyph + max(tile.caption_height for tile in tiles) + 0.08
    below = top + _ROW_HEIGHT * len(roles) + 0.25
    p_values = {(row["a"], row["b"]): f"\np {number(row['p_value']):.3f}" for row in tests}
    triangle = Triangle(
        roles, roles, {pair: p.replace("p 0.000", "p <0.001") for pair, p in p_values.items()}
    )
    bottom = below + 0.18 + triangle.height
    page = Page(heading, max(left + step * len(tiles), triangle.width), bottom + KEY_HEIGHT)

    title = {"size": 9, "weight": "bold", "va": "top"}
    which = f"the {len(roles)} largest roles" if len(roles) < len(sizes) else "each role"
    page.text(0, 0, f"Share of the motif counts of {which} (nodes)", **title)
    largest = max(share.values()) or 1
    for column, (tile, signature) in enumerate(zip(tiles, shown, strict=True)):
        tile.paint(page, left + step * (column + 0.5), 0.25, 0.28 + glyph)
        for index, role in enumerate(roles):
            box = Box(left + step * column, top + _ROW_HEIGHT * index, step, _ROW_HEIGHT)
            value = share[role, signature]
            paint_cell(page, box, colormaps["Blues"](0.05 + 0.85 * value / largest), f"{value:.1%}")
    for index, label in enumerate(labels):
        page.text(left - 0.08, top + _ROW_HEIGHT * (index + 0.5), label, ha="right")
    page.text(
        0, below, f"Cosine distance over all {len(weight):,} motifs, and its p-value", **title
    )
    triangle.paint(page, 0, below + 0.18, distances, scale_of(distances))
    paint_key(page, bottom, "", False, len(distances.defined()) < comb(len(sizes), 2))
    return page.figure
