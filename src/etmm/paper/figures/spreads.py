"""How far each ETM distance spreads over seeds, or over draws of the synthetic graphs."""

import math
from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from etmm.comparing.methods import METHODS
from etmm.core.settings import AS_PUBLISHED, MINING
from etmm.core.wording import in_words
from etmm.figures.content import Content
from etmm.figures.lettering import shorten
from etmm.figures.page import TEXT_WIDTH, Heading, Page, notice
from etmm.figures.style import ACCENT
from etmm.paper.facts import PAPER_NULLS
from etmm.paper.reference import of_draws, paper_suites
from etmm.support.tables import MISSING, Row

_ROW_HEIGHT = 0.22


def seeds_figure(content: Content) -> Figure:
    rows = content.rows()
    settings = paper_suites()["proximity"].settings.but(nulls=PAPER_NULLS)
    last_seed = max((int(row["seed"]) for row in rows), default=0)
    words = in_words(settings, MINING, in_seconds=True, usual=AS_PUBLISHED)
    subtitle = f"{words}, seeds 0 to {last_seed}"
    return _draw_spread(Heading(content.title, subtitle), rows, rows, "one seed")


def draws_figure(content: Content) -> Figure:
    suite = content.suites["synthetic"]
    words = in_words(of_draws(suite), METHODS["etm"].mentions, usual=AS_PUBLISHED)
    subtitle = f"{words}, {suite.draws} draws"
    rows = [row for row in content.rows("draws") if row["method"] == "etm"]
    published = content.rows("reproduction")
    return _draw_spread(Heading(content.title, subtitle), rows, published, "one draw")


def _draw_spread(
    heading: Heading, rows: Sequence[Row], published_rows: Sequence[Row], what_a_dot_is: str
) -> Figure:
    import seaborn as sns

    rows = [row for row in rows if row["distance"] != MISSING]
    if not rows:
        return notice(heading, "No distance is defined.")
    pairs = list(dict.fromkeys((row["a"], row["b"]) for row in rows))
    published = {frozenset((row["a"], row["b"])): float(row["published"]) for row in published_rows}

    page = Page(heading, TEXT_WIDTH, _ROW_HEIGHT * len(pairs) + 0.65)
    (ax,) = page.plots([[0]], below=0.2)
    sns.stripplot(
        x=[float(row["distance"]) for row in rows],
        y=[pairs.index((row["a"], row["b"])) for row in rows],
        orient="y",
        jitter=False,
        color=ACCENT,
        alpha=0.35,
        size=4,
        ax=ax,
    )
    marks = [published.get(frozenset(pair), math.nan) for pair in pairs]
    sns.scatterplot(
        x=marks,
        y=range(len(pairs)),
        marker="|",
        s=110,
        linewidth=1.5,
        color="black",
        zorder=4,
        ax=ax,
    )
    dot = Line2D([], [], ls="", marker="o", ms=4, color=ACCENT, alpha=0.35, label=what_a_dot_is)
    bar = Line2D([], [], ls="", marker="|", ms=10, mew=1.5, color="black", label="published")
    page.legend([dot, bar])
    ax.set_yticks(range(len(pairs)), [shorten(f"{a} – {b}", 1.75, 8) for a, b in pairs])
    ax.set(xlabel="ETM distance", xlim=(0, None), ylim=(len(pairs) - 0.5, -0.5))
    ax.grid(axis="y")
    return page.figure
