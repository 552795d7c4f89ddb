"""The look of each layer's edges, which holds throughout a figure, and the key to them."""

from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from etmm.figures.lettering import shorten, width_of

# They differ in their dashes too, for grey print.
_COLOURS = ("#0072b2", "#d55e00", "#000000", "#009e73", "#aa4499", "#997700", "#332288", "#777777")
_DASHES = (
    (),
    (2.5, 1.2),
    (0.8, 1),
    (3, 1, 0.8, 1),
    (5, 1),
    (0.8, 2.4),
    (1.8, 2.6),
    (3, 1, 0.8, 1, 0.8, 1),
)
WIDTH = 1.0  # points
_SIZE, _KEY_ROW = 7, 0.17
_layers_in: WeakKeyDictionary[Any, list[str]] = WeakKeyDictionary()  # by figure, as they came


class Look(NamedTuple):
    colour: str
    dashes: Any


def look_of(figure: Any, layer: str) -> Look:
    layers = _layers_in.setdefault(figure, [])
    if layer not in layers:
        layers.append(layer)
    rounds, place = divmod(layers.index(layer), len(_DASHES))
    return Look(_COLOURS[(place + rounds) % len(_COLOURS)], (0, _DASHES[place]))


def keys_to(figure: Any, layers: tuple[str, ...]) -> list[Line2D]:
    keys = []
    for layer in layers:
        colour, dashes = look_of(figure, layer)
        # The space keeps Matplotlib from hiding a name that begins with _.
        label = f" {shorten(layer, 1.5, _SIZE)}"
        keys.append(Line2D([], [], color=colour, linestyle=dashes, linewidth=WIDTH, label=label))
    return keys


def with_a_key(figure: Figure) -> Figure:
    """If any layer was drawn, the figure grows at its foot, by a key to them."""
    keys = keys_to(figure, tuple(sorted(_layers_in.get(figure, []))))
    if not keys:
        return figure
    width, height = figure.get_size_inches()
    widest = max(width_of(str(key.get_label()), _SIZE) for key in keys) + 0.6
    columns = max(1, min(len(keys), int((width - 0.3) / widest)))
    extra = _KEY_ROW * len(keys[::columns]) + 0.1
    figure.set_size_inches(width, height + extra)
    kept = height / (height + extra)
    for ax, box in [(ax, ax.get_position().frozen()) for ax in figure.axes]:
        ax.set_position((box.x0, 1 - kept + box.y0 * kept, box.width, box.height * kept))
    figure.legend(
        handles=keys,
        loc="lower left",
        ncols=columns,
        fontsize=_SIZE,
        handlelength=3,
        borderaxespad=1.2,
    )
    return figure
