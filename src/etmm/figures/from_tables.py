"""Drawing a figure of any kind from its tables."""

import math
from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS
from etmm.comparing.triangles import impossible
from etmm.figures.blocks import draw_blocks
from etmm.figures.checks import Point, draw_agreement, draw_recognition, draw_spread
from etmm.figures.discriminative import draw_discriminative
from etmm.figures.galleries import draw_gallery, draw_motifs
from etmm.figures.kinds import MOTIFS_IN_A_ROW
from etmm.figures.matrices import draw_matrices
from etmm.figures.page import Heading, notice
from etmm.figures.roles import draw_roles
from etmm.figures.scan import draw_scan
from etmm.figures.timing import draw_timing
from etmm.support.tables import MISSING, Row, read_rows


class Content(NamedTuple):
    kind: str
    tables: dict[str, Path]
    datasets: dict[str, str]  # in the figure's order, with how to get each
    available: list[str]
    columns: int

    def rows(self, table: str = "table") -> list[Row]:
        return read_rows(self.tables[table])


def draw(heading: Heading, content: Content) -> Figure:
    if not content.tables:
        from etmm.figures.explainers import EXPLAINERS  # Numba is slow to load

        return EXPLAINERS[content.kind](heading.title)
    if content.datasets and not content.available:
        advice = [f"{name}: {how}" for name, how in content.datasets.items()]
        return notice(heading, ["None of this figure's datasets is available.", *advice])
    return _DRAWERS[content.kind](heading, content)


def _gallery(heading: Heading, content: Content) -> Figure:
    rows = content.rows()
    own = {name: [row for row in rows if row["dataset"] == name] for name in content.available}
    return draw_gallery(heading, [(name, own.get(name)) for name in content.datasets])


def _labelled_gallery(heading: Heading, content: Content) -> Figure:
    def top(name: str) -> list[Row]:
        return [row for row in content.rows(name) if row["is_motif"] == "True"][:MOTIFS_IN_A_ROW]

    return draw_gallery(heading, [(name, top(name)) for name in content.tables])


def _matrices(heading: Heading, content: Content) -> Figure:
    if len(content.datasets) < 2:
        return notice(heading, ["A distance needs two datasets, and this suite has one."])
    panels = {title: Matrix.read(path) for title, path in content.tables.items()}
    one_scale = content.kind == "sensitivity"
    return draw_matrices(heading, panels, list(content.datasets), one_scale, content.columns)


def _discriminative(heading: Heading, content: Content) -> Figure:
    if not (rows := content.rows()):
        return notice(heading, ["Fewer than two of the datasets have motifs."])
    return draw_discriminative(heading, rows, list(content.datasets), content.available)


def _blocks(heading: Heading, content: Content) -> Figure:
    return draw_blocks(heading, content.rows(), list(content.datasets), content.available)


def _roles(heading: Heading, content: Content) -> Figure:
    if not (rows := content.rows("profiles")):
        return notice(heading, ["The dataset has no motifs under these settings."])
    return draw_roles(
        heading, rows, Matrix.read(content.tables["distances"]), content.rows("tests")
    )


def _agreement(heading: Heading, content: Content) -> Figure:
    panels: dict[str, list[Point]] = {}
    for row, is_impossible in zip(content.rows(), impossible(content.rows()), strict=True):
        if row["reproduced"] != MISSING:
            points = panels.setdefault(f"{METHODS[row['method']].title}, {row['suite']}", [])
            points.append(Point(float(row["published"]), float(row["reproduced"]), is_impossible))
    if not panels:
        return notice(heading, ["This run has none of the distances that were published."])
    return draw_agreement(heading, panels)


def _spread(heading: Heading, content: Content) -> Figure:
    rows = [row for row in content.rows() if row.get("method", "etm") == "etm"]
    theirs = content.rows("published") if "published" in content.tables else rows
    published = {frozenset((row["a"], row["b"])): float(row["published"]) for row in theirs}
    spread: dict[tuple[str, str], list[float]] = {}
    for row in (row for row in rows if row["distance"] != MISSING):
        spread.setdefault((row["a"], row["b"]), []).append(float(row["distance"]))
    if not spread:
        return notice(heading, ["No distance is defined."])
    marks = [published.get(frozenset(pair), math.nan) for pair in spread]
    by_name = {" – ".join(pair): values for pair, values in spread.items()}
    return draw_spread(heading, by_name, marks, content.kind.removesuffix("s"))


def _recognition(heading: Heading, content: Content) -> Figure:
    rows = content.rows()
    if not int(rows[0]["days"]):
        return notice(heading, ["No dataset that has a kind has a day of 500 events."])
    right = {METHODS[row["method"]].title: int(row["right"]) for row in rows}
    return draw_recognition(heading, right, int(rows[0]["days"]), float(rows[0]["chance"]))


def _motifs(heading: Heading, content: Content) -> Figure:
    return draw_motifs(heading, [row for row in content.rows() if row["is_motif"] == "True"])


def _timing(heading: Heading, content: Content) -> Figure:
    if not (rows := content.rows("occurrences")):
        return notice(heading, ["The dataset has no motifs under these settings."])
    motifs = {name: _columns(list(own)) for name, own in groupby(rows, lambda r: r["signature"])}
    return draw_timing(heading, motifs, _columns(content.rows("activity")))


def _scan(heading: Heading, content: Content) -> Figure:
    if not (rows := content.rows()):
        return notice(heading, ["No gap gives enough snapshots."])
    return draw_scan(heading, _columns(rows))


def _columns(rows: list[Row]) -> dict[str, list[str]]:
    return {name: [row[name] for row in rows] for name in rows[0]}


_DRAWERS: dict[str, Callable[[Heading, Content], Figure]] = {
    "temporal_gallery": _gallery,
    "gallery": _gallery,
    "labelled_gallery": _labelled_gallery,
    "discriminative": _discriminative,
    "distances": _matrices,
    "sensitivity": _matrices,
    "blocks": _blocks,
    "roles": _roles,
    "agreement": _agreement,
    "seeds": _spread,
    "draws": _spread,
    "motifs": _motifs,
    "timing": _timing,
    "scan": _scan,
    "recognition": _recognition,
}
