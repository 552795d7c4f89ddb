"""A real log against its surrogate."""

from collections import Counter

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import PercentFormatter

from etmm.core.graph import Array
from etmm.figures.lettering import shorten
from etmm.figures.page import TEXT_WIDTH, Heading, Page, leave_empty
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
    activity, *tails, signatures = page.plots([[0, 0, 0], [1, 2, 3], [4, 4, 4]], below=0.25)
    activity.set_title("Activity")
    _plot_activity(activity, real.activity, made.activity)
    panels = {
        "Durations": ("snapshots in a row", real.durations, made.durations),
        "Pauses": ("snapshots between meetings", real.pauses, made.pauses),
        "Degrees": ("partners in all", real.degrees, made.degrees),
    }
    for ax, (title, (unit, *samples)) in zip(tails, panels.items(), strict=True):
        ax.set_title(title)
        if all(map(len, samples)):
            _plot_tails(ax, samples, is_logarithmic=title != "Degrees")
            ax.set(xlabel=unit, ylabel="share that is larger" if ax is tails[0] else "")
        else:
            leave_empty(ax, "none in one of the two")
    signatures.set_title("The most frequent signatures, at order 2")
    if real.signatures[2] and made.signatures[2]:
        _plot_signatures(signatures, Counter(real.signatures[2]), Counter(made.signatures[2]))
    else:
        leave_empty(signatures, "too few snapshots")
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
