"""The report's own figures: published against reproduced, and the spread over seeds."""

from collections.abc import Mapping, Sequence

import seaborn as sns
from matplotlib.figure import Figure

from etmm.figures.page import TEXT_WIDTH, Box, Heading, Page
from etmm.figures.style import ACCENT, MUTED


def draw_agreement(heading: Heading, panels: Mapping[str, Sequence[tuple[float, float]]]) -> Figure:
    """Each panel holds (published, reproduced) points."""
    step = TEXT_WIDTH / 2
    page = Page(heading, step * min(len(panels), 2), 3.1 * -(-len(panels) // 2))
    for index, (title, points) in enumerate(panels.items()):
        ax = page.axes(Box(0.6 + step * (index % 2), 0.25 + 3.1 * (index // 2), 2.4, 2.4))
        published, reproduced = zip(*points, strict=True)
        limit = 1.08 * max(*published, *reproduced)
        ax.plot([0, limit], [0, limit], color=MUTED, linewidth=0.6, linestyle="--", zorder=0)
        sns.scatterplot(x=published, y=reproduced, color=ACCENT, s=24, clip_on=False, ax=ax)
        ax.set(
            title=title, xlabel="published", ylabel="reproduced", xlim=(0, limit), ylim=(0, limit)
        )
        ax.locator_params(nbins=5)
    return page.figure


def draw_seed_spread(
    heading: Heading, spread: Mapping[str, Sequence[float]], published: Sequence[float]
) -> Figure:
    height = 0.22 * len(spread)
    page = Page(heading, TEXT_WIDTH, height + 0.65)
    ax = page.axes(Box(1.85, 0.25, TEXT_WIDTH - 1.9, height))
    pairs = [pair for pair, values in spread.items() for _ in values]
    values = [value for values in spread.values() for value in values]
    look = {"color": ACCENT, "alpha": 0.35, "size": 4}
    sns.stripplot(x=values, y=pairs, order=list(spread), jitter=False, orient="y", ax=ax, **look)
    marks = ax.scatter(published, range(len(spread)), marker="|", s=110, color="black", zorder=4)
    keys = [ax.collections[0], marks]
    ax.legend(keys, ["one seed", "published"], ncols=2, loc="lower left", bbox_to_anchor=(0, 0.99))
    ax.set(xlabel="ETM distance", xlim=(0, None), ylim=(len(spread) - 0.5, -0.5))
    ax.grid(axis="y")
    return page.figure
