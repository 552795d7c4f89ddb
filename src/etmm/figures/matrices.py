"""Distance matrices side by side: by method, or over the sensitivity analysis."""

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure

from etmm.comparing.matrix import Matrix
from etmm.comparing.methods import METHODS
from etmm.core.settings import COMPARING
from etmm.core.wording import in_words, phrase_for
from etmm.figures.clustered import draw_clustered
from etmm.figures.content import Content
from etmm.figures.lettering import height_of, wrap
from etmm.figures.page import PANEL_TITLE, Heading, Page, lettered, notice
from etmm.figures.triangle import KEY_HEIGHT, Triangle, paint_key, scale_of
from etmm.support.arithmetic import divide_rounding_up

_GUTTER = 0.2
_MOST_IN_A_TRIANGLE = 12
_ONE_DATASET = "A distance needs two datasets, and this suite has one."


def distances_figure(content: Content) -> Figure:
    heading = content.heading(content.suite.settings, COMPARING)
    if len(content.datasets) < 2:
        return notice(heading, _ONE_DATASET)
    panels = {METHODS[path.stem].title: Matrix.read(path) for path in content.tables}
    return draw_matrices(heading, panels, content.datasets)


def sensitivity_figure(content: Content) -> Figure:
    points = list(content.suite.points.values())
    shared = [name for name in METHODS["etm"].mentions if name not in ("gap", "order")]
    # Gamma is named even at its default, as that of the points is often not the suite's.
    others = content.heading(points[0], [name for name in shared if name != "gamma"]).subtitle
    gamma = f"gamma {points[0].gamma} ({phrase_for(points[0], 'gamma')})"
    heading = Heading(content.title, f"{gamma}, {others}")
    if len(content.datasets) < 2:
        return notice(heading, _ONE_DATASET)
    panels = {}
    for table, point in content.suite.points.items():
        title = in_words(point, ["gap", "order"], content.in_seconds)
        panels[title] = Matrix.read(content.table(table))
    gaps = len({point.gap for point in points})
    columns = gaps if gaps > 1 else None
    return draw_matrices(heading, panels, content.datasets, one_scale=True, columns=columns)


def draw_matrices(
    heading: Heading,
    panels: Mapping[str, Matrix],
    names: Sequence[str],
    one_scale: bool = False,
    columns: int | None = None,
    file_of: Mapping[str, str] = {},
) -> Figure:
    """A panel for each title. A name that the matrices lack is drawn as not available.

    Where the names are those of stretches, `file_of` gives the file of each.
    """
    if len(names) > _MOST_IN_A_TRIANGLE:
        return draw_clustered(heading, panels, names, one_scale, file_of)
    matrices = list(panels.values())
    available = matrices[0].names
    has_missing = len(available) < len(names)
    has_undefined = any(matrix.has_undefined() for matrix in matrices)
    triangle = Triangle(names, available)
    titles = [wrap(title, triangle.width, 9, bold=True) for title in lettered(panels)]

    if columns is None:
        columns = 3 if triangle.width < 2.2 else 2
    columns = min(columns, len(panels))
    title_height = max(height_of(title, 9) for title in titles)
    panel_width, panel_height = triangle.width + _GUTTER, title_height + triangle.height + 0.12
    height = panel_height * divide_rounding_up(len(panels), columns)
    key_width = 2.7 + 1.1 * [has_missing, has_undefined].count(True)
    page = Page(heading, max(panel_width * columns - _GUTTER, key_width), height + KEY_HEIGHT)

    for panel, matrix in enumerate(matrices):
        down, across = divmod(panel, columns)
        x, y = panel_width * across, panel_height * down
        page.text(x, y, titles[panel], **PANEL_TITLE)
        scale = scale_of(*matrices) if one_scale else scale_of(matrix)
        triangle.paint(page, x, y + title_height, matrix, scale)
    scope = ""
    if len(panels) > 1:
        scope = ", on one scale" if one_scale else ", in each panel"
    paint_key(page, height, scope, has_missing, has_undefined)
    return page.figure
