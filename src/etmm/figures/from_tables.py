"""Drawing a figure of any kind from its tables.

Modules are imported where they are used, because seaborn and Numba take seconds to load.
"""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS
from etmm.figures.galleries import draw_gallery
from etmm.figures.kinds import MOTIFS_IN_A_ROW
from etmm.figures.matrices import draw_matrices
from etmm.figures.page import Heading, notice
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
        from etmm.figures.explainers import EXPLAINERS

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
    from etmm.figures.discriminative import draw_discriminative

    return draw_discriminative(heading, rows, list(content.datasets), content.available)


def _blocks(heading: Heading, content: Content) -> Figure:
    from etmm.figures.blocks import draw_blocks

    return draw_blocks(heading, content.rows(), list(content.datasets), content.available)


def _roles(heading: Heading, content: Content) -> Figure:
    if not (rows := content.rows("profiles")):
        return notice(heading, ["The dataset has no motifs under these settings."])
    from etmm.figures.roles import draw_roles

    return draw_roles(heading, rows, Matrix.read(content.tables["distances"]))


def _agreement(heading: Heading, content: Content) -> Figure:
    panels: dict[str, list[tuple[float, float]]] = {}
    for row in content.rows():
        if row["reproduced"] != MISSING:
            points = panels.setdefault(f"{METHODS[row['method']].title}, {row['suite']}", [])
            points.append((float(row["published"]), float(row["reproduced"])))
    if not panels:
        return notice(heading, ["This run has none of the distances that were published."])
    from etmm.figures.checks import draw_agreement

    return draw_agreement(heading, panels)


def _seeds(heading: Heading, content: Content) -> Figure:
    if not (rows := content.rows()):
        return notice(heading, ["No seed gives a distance."])
    from etmm.figures.checks import draw_seed_spread

    spread: dict[str, list[float]] = {}
    for row in rows:
        spread.setdefault(f"{row['a']} – {row['b']}", []).append(float(row["distance"]))
    published = {(row["a"], row["b"]): float(row["published"]) for row in rows}
    return draw_seed_spread(heading, spread, list(published.values()))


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
    "seeds": _seeds,
}
