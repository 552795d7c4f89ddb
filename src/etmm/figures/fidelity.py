"""A real log against its surrogate."""

from collections import Counter

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import PercentFormatter

from etmm.core.graph import Array
from etmm.figures.lettering import shorten
from etmm.figures.page import PANEL_TITLE, TEXT_WIDTH, Box, Heading, Page
from etmm.figures.style import ACCENT, NEIGHBOUR
from etmm.support.arithmetic import divide_rounding_up
from etmm.surrogates.fidelity import Behaviour

_LOOKS = {"real": (ACCENT, "-"), "surrogate": (NEIGHBOUR, "--")}
_MOST_POINTS = 600
_SIGNATURES_SHOWN = 8


def draw_fidelity(heading: Heading, real: Behaviour, made: Behaviour) -> Figure:
    page = Page(heading, TEXT_WIDTH, 6.8)
    page.legend(
        [Line2D([], [], color=c, ls=style, label=name) for name, (c, style) in _LOOKS.items()]
    )
    page.text(0, 0.3, "Activity", **PANEL_TITLE)
    _plot_activity(page.axes(Box(0.55, 0.55, TEXT_WIDTH - 0.6, 1.2)), real.activity, made.activity)
    panels = {
        "Durations": ("snapshots in a row", real.durations, made.durations),
        "Pauses": ("snapshots between meetings", real.pauses, made.pauses),
        "Degrees": ("partners in all", real.degrees, made.degrees),
    }
    for place, (title, (unit, *samples)) in enumerate(panels.items()):
        left = place * TEXT_WIDTH / 3
        page.text(left, 2.3, title, **PANEL_TITLE)
        box = Box(left + 0.55, 2.55, 1.6, 1.4)
        if not all(map(len, samples)):
            page.banner(box, "none in one of the two")
            continue
        ax = page.axes(box)
        _plot_tails(ax, samples, is_logarithmic=title != "Degrees")
        ax.set(xlabel=unit, ylabel="" if place else "share that is larger")
    page.text(0, 4.55, "The most frequent signatures, at order 2", **PANEL_TITLE)
    box = Box(1.2, 4.8, TEXT_WIDTH - 1.25, 1.6)
    if real.signatures[2] and made.signatures[2]:
        _plot_signatures(page.axes(box), Counter(real.signatures[2]), Counter(made.signatures[2]))
    else:
        page.banner(box, "too few snapshots")
    return page.figure


def _plot_activity(ax: Axes, *logs: Array) -> None:
    import seaborn as sns

    step = divide_rounding_up(max(map(len, logs)), _MOST_POINTS)
    for contacts, (colour, style) in zip(logs, _LOOKS.values(), strict=True):
        starts = np.arange(0, len(contacts), step)
        means = np.add.reduceat(contacts, starts) / np.diff([*starts, len(contacts)])
        sns.lineplot(x=starts, y=means, color=colour, linestyle=style, linewidth=0.8, ax=ax)
    ax.set(xlabel="snapshot", ylabel="contacts", ylim=(0, None))


def _plot_tails(ax: Axes, samples: list[Array], is_logarithmic: bool) -> None:
    import seaborn as sns

    for sample, (colour, style) in zip(samples, _LOOKS.values(), strict=True):
        values, counts = np.unique(sample, return_counts=True)
        sns.ecdfplot(x=values, weights=counts, complementary=True, color=colour, ls=style, ax=ax)
    if is_logarithmic:
        # Plain numbers, as the style draws no formulas.
        ax.set(xscale="log", yscale="log", ylim=(0.5 / max(map(len, samples)), 1))
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_formatter("{x:g}")
        ax.minorticks_off()


def _plot_signatures(ax: Axes, real: Counter[str], made: Counter[str]) -> None:
    import seaborn as sns

    leading = [signature for signature, _ in real.most_common(_SIGNATURES_SHOWN)]
    shares = [counts[each] / counts.total() for counts in (real, made) for each in leading]
    sides = [name for name in _LOOKS for _ in leading]
    colours = [colour for colour, _ in _LOOKS.values()]
    sns.barplot(
        x=shares,
        y=2 * leading,
        hue=sides,
        palette=colours,
        saturation=1,
        orient="y",
        legend=False,
        ax=ax,
    )
    ax.set_yticks(range(len(leading)), [shorten(signature, 1.1, 7) for signature in leading])
    ax.set(xlabel="share of all neighbourhoods")
    ax.xaxis.set_major_formatter(PercentFormatter(1))
