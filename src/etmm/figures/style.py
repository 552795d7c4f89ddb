"""Colours, and saving a figure in the one style with the same bytes every time."""

import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from matplotlib import style
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from etmm.core.settings import DISCOVERY_LEVEL
from etmm.figures.layers import with_a_key
from etmm.support.errors import log
from etmm.support.files import replacing

# seaborn is slow to load, so the modules beside this one import it only where they draw with it.

EGO = "#5cbf60"
NEIGHBOUR = "#b5202f"
LINE = "#4d4d4d"
MUTED = "#666666"
ABSENT = "#e3e3e3"
ACCENT = "#2f6690"
HIGHLIGHT = "#fff3c4"
# Okabe and Ito's colours, which stay apart under colour blindness.
APART = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#333333", "#f0e442")
# Lightness falls all the way, so the order survives colour blindness and grey print.
NEAR_TO_FAR = LinearSegmentedColormap.from_list(
    "near_to_far", ["#aef0b0", "#d3d26b", "#e79a45", "#c8452f", "#850c24"]
)
# The look of an estimate, by whether it differs from chance.
BY_FINDING: dict[bool, dict[str, Any]] = {
    True: {"color": ACCENT, "marker": "o", "label": f"q at most {DISCOVERY_LEVEL}"},
    False: {"color": MUTED, "marker": "o", "markerfacecolor": "white", "label": "may be chance"},
}

_SHEET = Path(__file__).with_name("etmm.mplstyle")
_WITHOUT_DATES: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None},
    "png": {},
    "svg": {"Date": None},
}
_DPI = 200
_LONGEST_SIDE_PIXELS = 8000


def styled(draw: Callable[[], Figure]) -> Figure:
    """A figure that keeps its look when it is shown or saved under other settings."""
    with style.context(["default", _SHEET]):
        figure = with_a_key(draw())
        figure.draw_without_rendering()  # ticks take their look when they are first drawn
    return figure


def render(draw: Callable[[], Figure], paths: Iterable[Path]) -> None:
    """Draw a figure, and save it in the format that each path's suffix names."""
    with style.context(["default", _SHEET]), warnings.catch_warnings(record=True) as caught:
        figure = with_a_key(draw())
        dpi = min(_DPI, _LONGEST_SIDE_PIXELS // max(figure.get_size_inches()))
        for path in paths:
            suffix = path.suffix[1:].lower()
            with replacing(path) as partial:
                figure.savefig(partial, format=suffix, dpi=dpi, metadata=_WITHOUT_DATES[suffix])
    # Such as a letter that the font lacks. Libraries' notes to each other are not for the user.
    for_the_user = [str(warning.message) for warning in caught if warning.category is UserWarning]
    for message in dict.fromkeys(for_the_user):
        log.warning("%s", message)
