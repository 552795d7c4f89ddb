"""Drawing. Matplotlib is slow to load, so each function imports what it needs."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from etmm.api.keywords import takes
from etmm.comparing.matrix import Matrix
from etmm.support.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@takes()
def draw_signature(
    signature: str,
    *,
    ax: "Axes | None" = None,
    ego_label: str | None = None,
    labels: Sequence[str] | str | None = None,
) -> "Axes":
    """Draw one motif: a column for each snapshot, the ego in green, its neighbours in red.

    Parameters
    ----------
    signature : str
        Such as "011-100-111". One with direction, such as "sr0", gets arrowheads.
    ax : matplotlib Axes, optional
        By default, the current ones.
    ego_label : str, optional
        A name for the ego's row.
    labels : list of str, optional
        A name for each neighbour's row. The JSON text of a table's `labels` works too.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> ax = draw_signature("011-110", ax=Figure().subplots(), labels=["nurse", "doctor"])
    >>> [text.get_text() for text in ax.texts if text.get_text()]
    ['nurse', 'doctor', '011-110']
    """
    from etmm.figures.glyphs import paint_signature

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    return paint_signature(ax, signature, ego_label, labels)


def _check_table(table: Any, columns: Sequence[str], maker: str) -> None:
    if not isinstance(table, pd.DataFrame) or not set(columns) <= set(table.columns):
        raise InputError(
            f"expected a table as etmm.{maker} returns it, not this {type(table).__name__}"
        )


@takes()
def plot_motifs(table: pd.DataFrame | pd.Series) -> "Figure":
    """Draw the 15 most frequent motifs, each with its count.

    Parameters
    ----------
    table : pandas.DataFrame or pandas.Series
        What `mine` returns. With what `count_signatures` returns, its first signatures are drawn.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import etmm
    >>> graph = etmm.TemporalGraph.from_snapshots([[("a", "b")]] * 10 + [[("c", "d")]] * 10)
    >>> figure = plot_motifs(etmm.mine(graph, gap=1, order=2))
    """
    from etmm.figures.galleries import draw_motifs
    from etmm.figures.page import Heading
    from etmm.figures.style import styled
    from etmm.suites.sizes import MOTIFS_ON_A_PAGE

    frame = table.reset_index() if isinstance(table, pd.Series) else table
    _check_table(frame, ["signature", "count"], "mine")
    title = "Signatures"
    if "is_motif" in frame:
        title, frame = "Motifs", frame[frame["is_motif"]]
    heading = Heading(title, table.attrs.get("subtitle", ""))
    return styled(lambda: draw_motifs(heading, frame.head(MOTIFS_ON_A_PAGE).to_dict("records")))


@takes()
def plot_distances(matrix: pd.DataFrame) -> "Figure":
    """Draw distances as an annotated triangle, from green for the nearest to red.

    More than 12 graphs give a clustered heat map with its dendrogram.

    Parameters
    ----------
    matrix : pandas.DataFrame
        What `distance_matrix` returns, or any square table of numbers.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> names = ["office", "school"]
    >>> figure = plot_distances(pd.DataFrame([[0, 0.3], [0.3, 0]], names, names))
    """
    from etmm.figures.matrices import draw_matrices
    from etmm.figures.page import Heading
    from etmm.figures.style import styled

    _check_table(matrix, [], "distance_matrix")
    names = [str(name) for name in matrix.columns]
    is_square = [str(name) for name in matrix.index] == names
    has_distinct_names = len(set(names)) == len(names) >= 2
    is_numeric = all(map(pd.api.types.is_numeric_dtype, matrix.dtypes))
    if not (is_square and has_distinct_names and is_numeric):
        raise InputError(
            "expected a square matrix of numbers, with the same two or more names on both sides"
        )
    values, place_of = matrix.to_numpy(float), {name: place for place, name in enumerate(names)}
    distances = Matrix.of(names, lambda a, b: float(values[place_of[a], place_of[b]]))
    method = matrix.attrs.get("method")
    title = f"Distances: {method}" if method else "Distances"
    heading = Heading(title, matrix.attrs.get("subtitle", ""))
    return styled(lambda: draw_matrices(heading, {"": distances}, names))


@takes()
def plot_occurrences(found: pd.DataFrame) -> "Figure":
    """Draw a motif, when it occurs beside all events, and the egos that have it most.

    Parameters
    ----------
    found : pandas.DataFrame
        What `occurrences` returns, or some of its rows.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import etmm
    >>> graph = etmm.TemporalGraph.from_snapshots([[("a", "b")]] * 10)
    >>> figure = plot_occurrences(etmm.occurrences(graph, "111", gap=1))
    """
    from etmm.figures.page import Heading
    from etmm.figures.style import styled
    from etmm.figures.timing import draw_timing

    _check_table(found, ["ego", "start"], "occurrences")
    if "signature" not in found.attrs or "activity" not in found.attrs:
        raise InputError("this table has lost the .attrs that etmm.occurrences gave it")
    heading = Heading("Occurrences", found.attrs.get("subtitle", ""))
    columns = {name: found[name].tolist() for name in ("ego", "start")}
    motifs = {found.attrs["signature"]: columns}
    unit, zone = found.attrs.get("unit"), found.attrs.get("zone")
    return styled(lambda: draw_timing(heading, motifs, found.attrs["activity"], unit, zone))


@takes()
def plot_contrast(table: pd.DataFrame) -> "Figure":
    """Draw the first ten signatures of a contrast, each beside its difference in share.

    Parameters
    ----------
    table : pandas.DataFrame
        What `contrast` returns, or some of its rows. ``.attrs["sides"]`` names the two sides.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import etmm
    >>> graph = etmm.TemporalGraph.from_snapshots([[("a", "b")]] * 30)
    >>> figure = plot_contrast(etmm.contrast(graph, graph, gap=1, order=1))
    """
    from etmm.figures.contrast import draw_contrast
    from etmm.figures.page import Heading
    from etmm.figures.style import styled

    _check_table(
        table, ["signature", "share_a", "share_b", "standard_error", "q_value"], "contrast"
    )
    a, b = table.attrs.get("sides", ["a", "b"])
    heading = Heading(f"{a} against {b}", table.attrs.get("subtitle", ""))
    return styled(lambda: draw_contrast(heading, table.to_dict("list"), (a, b)))


@takes()
def plot_effects(table: pd.DataFrame) -> "Figure":
    """Draw a forest plot: each row's ratio to chance, with its interval.

    Parameters
    ----------
    table : pandas.DataFrame
        What `effects` returns, or some of its rows. Of more than 30, the strongest are drawn.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import etmm
    >>> graph = etmm.TemporalGraph.from_snapshots([[("a", "b")]] * 10 + [[("c", "d")]] * 10)
    >>> figure = plot_effects(etmm.effects(graph, ["111", "101"], gap=1))
    """
    from etmm.figures.effects import COLUMNS, draw_effects
    from etmm.figures.page import Heading
    from etmm.figures.style import styled

    _check_table(table, COLUMNS, "effects")
    heading = Heading("Effects", table.attrs.get("subtitle", ""))
    return styled(lambda: draw_effects(heading, table.to_dict("list")))


@takes()
def plot_course(table: pd.DataFrame) -> "Figure":
    """Draw a time course: the followed shares, each stretch's distance from the rest, and states.

    Parameters
    ----------
    table : pandas.DataFrame
        What `course` returns, or some of its rows.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import etmm
    >>> graph = etmm.TemporalGraph.from_snapshots([[("a", "b")]] * 30)
    >>> figure = plot_course(etmm.course(graph, gap=1, order=1, every=10))
    """
    from etmm.comparing.course import COLUMNS
    from etmm.figures.course import draw_course
    from etmm.figures.page import Heading
    from etmm.figures.style import styled

    _check_table(table, COLUMNS, "course")
    columns = table.astype({"state": float}).sort_values("start").to_dict("list")
    heading = Heading("Time course", table.attrs.get("subtitle", ""))
    unit, zone, first = (table.attrs.get(name) for name in ("unit", "zone", "first"))
    return styled(lambda: draw_course(heading, columns, unit, zone, first))
