"""Colours, and saving a figure in the one style with the same bytes every time."""

import warnings
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from matplotlib import style
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from etmm.support.errors import log
from etmm.support.files import replacing

EGO = "#5cbf60"
NEIGHBOUR = "#b5202f"
LINE = "#4d4d4d"
MUTED = "#666666"
ABSENT = "#e3e3e3"
ACCENT = "#2f6690"
HIGHLIGHT = "#fff3c4"
# Lightness falls all the way, so the order survives colour blindness and grey print.
NEAR_TO_FAR = LinearSegmentedColormap.from_list(
    "near_to_far", ["#aef0b0", "#d3d26b", "#e79a45", "#c8452f", "#850c24"]
)

_SHEET = Path(__file__).with_name("etmm.mplstyle")
_WITHOUT_DATES: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None},
    "png": {},
    "svg": {"Date": None},
}
_LONGEST_SIDE_PIXELS = 8000


def styled(draw: Callable[[], Figure]) -> Figure:
    """A figure that keeps its look when it is shown or saved under other settings."""
    with style.context(["default", _SHEET]):
        figure = draw()
        figure.draw_without_rendering()  # ticks take their look when they are first drawn
    return figure


@cache
def _embed_glyphs_only() -> None:
    """A PDF places each glyph itself, and cutting down a font's other tables is slow.

    Matplotlib has no setting for this, so it changes a default of fontTools, if that is there.
    """
    from fontTools.subset import Options

    getattr(Options, "_drop_tables_default", []).extend(["GDEF", "GPOS", "GSUB", "MATH", "kern"])


def render(draw: Callable[[], Figure], paths: Iterable[Path]) -> None:
    with style.context(["default", _SHEET]), warnings.catch_warnings(record=True) as caught:
        figure = draw()
        dpi = min(200, _LONGEST_SIDE_PIXELS // max(figure.get_size_inches()))
        for path in paths:
            kind = path.suffix[1:].lower()
            if kind == "pdf":
                _embed_glyphs_only()
            with replacing(path) as partial:
                figure.savefig(partial, format=kind, dpi=dpi, metadata=_WITHOUT_DATES[kind])
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        log.warning("%s", message)
