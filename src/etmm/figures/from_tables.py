"""Drawing a planned figure from the tables that its spec names.

Modules are imported where they are used, because seaborn and Numba take seconds to load.
"""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from etmm.distances import METHODS
from etmm.figures.galleries import draw_gallery
from etmm.figures.kinds import MOTIFS_IN_A_ROW
from etmm.figures.matrices import draw_matrices
from etmm.figures.page import Heading, notice
from etmm.matrix import Matrix
from etmm.tables import MISSING, Row, read_rows

Spec = Mapping[str, Any]


def draw(spec: Spec) -> Figure:
    if "tables" not in spec:
        from etmm.figures import explainers

        figure: Figure = getattr(explainers, f"draw_{spec['kind']}")(spec["title"])
        return figure
    heading = Heading(spec["title"], spec["subtitle"])
    if "names" in spec and not _available(spec):
        advice = [f"{name}: {how}" for name, how in spec["missing"].items()]
        return notice(heading, ["None of this figure's datasets is available.", *advice])
    return _DRAWERS[spec["kind"]](heading, spec)


def _available(spec: Spec) -> list[str]:
    return [name for name in spec["names"] if name not in spec["missing"]]


def _rows(spec: Spec, table: str = "table") -> list[Row]:
    return read_rows(Path(spec["tables"][table]))


def _gallery(heading: Heading, spec: Spec) -> Figure:
    rows = _rows(spec)
    own = {name: [row for row in rows if row["dataset"] == name] for name in _available(spec)}
    return draw_gallery(heading, [(name, own.get(name)) for name in spec["names"]])


def _labelled_gallery(heading: Heading, spec: Spec) -> Figure:
    def top(name: str) -> list[Row]:
        return [row for row in _rows(spec, name) if row["is_motif"] == "True"][:MOTIFS_IN_A_ROW]

    return draw_gallery(heading, [(name, top(name)) for name in spec["names"]])


def _matrices(heading: Heading, spec: Spec) -> Figure:
    if len(spec["names"]) < 2:
        return notice(heading, ["A distance needs two datasets, and this suite has one."])
    panels = {title: Matrix.read(Path(path)) for title, path in spec["tables"].items()}
    one_scale = spec["kind"] == "sensitivity"
    return draw_matrices(heading, panels, spec["names"], one_scale, spec.get("columns"))


def _discriminative(heading: Heading, spec: Spec) -> Figure:
    if not (rows := _rows(spec)):
        return notice(heading, ["Fewer than two of the datasets have motifs."])
    from etmm.figures.discriminative import draw_discriminative

    return draw_discriminative(heading, rows, spec["names"], _available(spec))


def _blocks(heading: Heading, spec: Spec) -> Figure:
    from etmm.figures.blocks import draw_blocks

    return draw_blocks(heading, _rows(spec), spec["names"], _available(spec))


def _roles(heading: Heading, spec: Spec) -> Figure:
    if not (rows := _rows(spec, "profiles")):
        return notice(heading, ["The dataset has no motifs under these settings."])
    from etmm.figures.roles import draw_roles

    return draw_roles(heading, rows, Matrix.read(Path(spec["tables"]["distances"])))


def _agreement(heading: Heading, spec: Spec) -> Figure:
    panels: dict[str, list[tuple[float, float]]] = {}
    for row in _rows(spec):
        if row["reproduced"] != MISSING:
            points = panels.setdefault(f"{METHODS[row['method']].title}, {row['suite']}", [])
            points.append((float(row["published"]), float(row["reproduced"])))
    if not panels:
        return notice(heading, ["This run has none of the distances that were published."])
    from etmm.figures.checks import draw_agreement

    return draw_agreement(heading, panels)


def _seeds(heading: Heading, spec: Spec) -> Figure:
    if not (rows := _rows(spec)):
        return notice(heading, ["No seed gives a distance."])
    from etmm.figures.checks import draw_seed_spread

    spread: dict[str, list[float]] = {}
    for row in rows:
        spread.setdefault(f"{row['a']} – {row['b']}", []).append(float(row["distance"]))
    published = {(row["a"], row["b"]): float(row["published"]) for row in rows}
    return draw_seed_spread(heading, spread, list(published.values()))


_DRAWERS: dict[str, Callable[[Heading, Spec], Figure]] = {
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
