"""Drawing. Matplotlib is slow to load, so each function imports what it needs."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from etmm.comparing.matrix import Matrix
from etmm.support.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw_signature(
    signature: str,
    *,
    ax: "Axes | None" = None,
    ego_label: str | None = None,
    labels: Sequence[str] | str | None = None,
) -> "Axes":
    """Draw a motif: a column for each snapshot, the ego in green, its neighbours in red.

    `ego_label` and `labels` (a list, or the JSON text in a table) name the rows.
    """
    from etmm.figures.glyphs import paint_signature

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    return paint_signature(ax, signature, ego_label, labels)


def _table(given: Any, columns: Sequence[str], maker: str) -> pd.DataFrame:
    if not isinstance(given, pd.DataFrame) or not set(columns) <= set(given.columns):
        raise InputError(
            f"expected a table as etmm.{maker} returns it, not this {type(given).__name__}"
        )
    return given


def plot_motifs(table: pd.DataFrame | pd.Series) -> "Figure":
    """The first 15 motifs of what `mine` returns, or the first signatures of `count_signatures`."""
    from etmm.figures.galleries import draw_motifs
    from etmm.figures.kinds import MOTIFS_ON_A_PAGE
    from etmm.figures.page import Heading
    from etmm.figures.style import styled

    frame = _table(
        table.reset_index() if isinstance(table, pd.Series) else table,
        ["signature", "count"],
        "mine",
    )
    is_tested = "is_motif" in frame
    rows = (frame[frame["is_motif"]] if is_tested else frame).head(MOTIFS_ON_A_PAGE)
    heading = Heading("Motifs" if is_tested else "Signatures", table.attrs.get("subtitle", ""))
    return styled(lambda: draw_motifs(heading, rows.to_dict("records")))


def plot_distances(matrix: pd.DataFrame) -> "Figure":
    """What `distance_matrix` returns, as an annotated triangle."""
    from etmm.figures.matrices import draw_matrices
    from etmm.figures.page import Heading
    from etmm.figures.style import styled

    names = list(map(str, _table(matrix, [], "distance_matrix").columns))
    is_numeric = all(map(pd.api.types.is_numeric_dtype, matrix.dtypes))
    if (
        list(map(str, matrix.index)) != names
        or len(set(names)) < max(2, len(names))
        or not is_numeric
    ):
        raise InputError(
            "expected a square matrix of numbers, with the same two or more names on both sides"
        )
    values = matrix.to_numpy(float)
    found = Matrix.of(names, lambda a, b: float(values[names.index(a), names.index(b)]))
    title = ": ".join(filter(None, ["Distances", matrix.attrs.get("method")]))
    heading = Heading(title, matrix.attrs.get("subtitle", ""))
    return styled(lambda: draw_matrices(heading, {"": found}, names))


def plot_occurrences(found: pd.DataFrame) -> "Figure":
    """What `occurrences` returns: the motif, its times beside all events, and its leading egos."""
    from etmm.figures.page import Heading
    from etmm.figures.style import styled
    from etmm.figures.timing import draw_timing

    about = _table(found, ["ego", "start"], "occurrences").attrs
    if not {"signature", "activity"} <= about.keys():
        raise InputError("this table has lost the .attrs that etmm.occurrences gave it")
    heading = Heading("Occurrences", about.get("subtitle", ""))
    columns = {name: found[name].tolist() for name in ("ego", "start")}
    return styled(lambda: draw_timing(heading, {about["signature"]: columns}, about["activity"]))
