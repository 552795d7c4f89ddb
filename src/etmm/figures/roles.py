"""Each role's motif profile, and the distances between roles."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix, Pair
from etmm.core.settings import MINING
from etmm.figures.content import Content
from etmm.figures.lettering import shorten, width_of
from etmm.figures.page import PANEL_TITLE, Box, Page, notice
from etmm.figures.tiles import Tile
from etmm.figures.triangle import KEY_HEIGHT, Scale, Triangle, paint_key, plot_heatmap, scale_of
from etmm.suites.sizes import MOTIFS_IN_A_PROFILE
from etmm.support.spreadsheets import from_inert
from etmm.support.tables import Row, number

_ROLES_SHOWN = 24
_ROW_HEIGHT = 0.24


def roles_figure(content: Content) -> Figure:
    heading, profiles = content.heading(content.suite.gallery, MINING), content.rows("profiles")
    if not profiles:
        return notice(heading, "The dataset has no motifs under these settings.")
    for row in profiles:
        row["role"] = from_inert(row["role"])
    nodes_by_role = Counter({row["role"]: int(row["nodes"]) for row in profiles})
    roles = sorted(role for role, _ in nodes_by_role.most_common(_ROLES_SHOWN))
    motif_counts: Counter[str] = Counter()
    for row in profiles:
        motif_counts[row["signature"]] += int(row["count"])
    motifs = [signature for signature, _ in motif_counts.most_common(MOTIFS_IN_A_PROFILE)]

    tiles = [Tile({"signature": signature}, 0.9) for signature in motifs]
    labels = [f"{shorten(role, 1.9, 8)} ({nodes_by_role[role]})" for role in roles]
    triangle = Triangle(roles, roles, _q_values(content.rows("tests")))
    left = max(width_of(label, 8) for label in labels) + 0.1
    step = max(tile.width for tile in tiles)
    glyph_height = max(tile.glyph_height for tile in tiles)
    top = 0.25 + glyph_height + max(tile.caption_height for tile in tiles) + 0.08
    grid = Box(left, top, step * len(tiles), _ROW_HEIGHT * len(roles))
    below_grid = top + grid.height + 0.25
    bottom = below_grid + 0.18 + triangle.height
    height = bottom + KEY_HEIGHT if len(roles) > 2 else below_grid + 0.4
    page = Page(heading, max(left + grid.width, triangle.width), height)

    which = f"the {len(roles)} largest roles" if len(roles) < len(nodes_by_role) else "each role"
    page.text(0, 0, f"Share of the motif counts of {which} (nodes)", **PANEL_TITLE)
    for column, tile in enumerate(tiles):
        tile.paint(page, left + step * (column + 0.5), 0.25, 0.28 + glyph_height)
    for place, label in enumerate(labels):
        page.text(left - 0.08, top + _ROW_HEIGHT * (place + 0.5), label, ha="right")
    _plot_shares(page, grid, profiles, roles, motifs)

    if len(roles) < 2:
        return page.figure
    title = f"Cosine distance over all {len(motif_counts):,} motifs, and its q-value"
    page.text(0, below_grid, title, **PANEL_TITLE)
    distances = Matrix.read(content.table("distances")).renamed(from_inert)
    if len(roles) == 2:  # one distance needs no matrix
        pair = roles[0], roles[1]
        q_value = _q_values(content.rows("tests")).get(pair, "").strip()
        text = f"{distances[pair]:.3f} ({q_value})" if distances.defined() else "undefined"
        page.text(0, below_grid + 0.3, text)
        return page.figure
    triangle.paint(page, 0, below_grid + 0.18, distances, scale_of(distances))
    paint_key(page, bottom, "", has_missing=False, has_undefined=distances.has_undefined())
    return page.figure


def _plot_shares(
    page: Page, box: Box, profiles: Sequence[Row], roles: list[str], motifs: list[str]
) -> None:
    share_of = {(row["role"], row["signature"]): float(row["share"]) for row in profiles}
    shares = np.array([[share_of[role, motif] for motif in motifs] for role in roles])
    texts = [[f"{share:.1%}" for share in of_role] for of_role in shares]
    plot_heatmap(page.axes(box), shares, texts, "Blues", Scale(0, 1.1 * shares.max() or 1))


def _q_values(tests: Sequence[Row]) -> dict[Pair, str]:
    notes = {}
    for row in tests:
        q_value = f"{number(row['q_value']):.3f}"
        pair = from_inert(row["a"]), from_inert(row["b"])
        notes[pair] = "\nq <0.001" if q_value == "0.000" else f"\nq {q_value}"
    return notes
