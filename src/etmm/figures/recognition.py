"""How many single days each method recognises."""

from matplotlib.figure import Figure

from etmm.comparing.methods import METHODS
from etmm.comparing.recognition import AT_LOW_GAMMA
from etmm.core.settings import COMPARING
from etmm.figures.bars import plot_bars
from etmm.figures.content import Content
from etmm.figures.page import Page, notice
from etmm.suites.suite import LOW_GAMMA

_BAR_HEIGHT = 0.28


def recognition_figure(content: Content) -> Figure:
    heading = content.heading(content.suite.settings, set(COMPARING) - {"gamma"})
    rows = sorted(content.rows(), key=lambda row: -int(row["right"]))
    days, chance = int(rows[0]["days"]), float(rows[0]["chance"])
    if not days:
        return notice(heading, "No dataset that has a kind has a day of 500 events.")
    page = Page(heading, 5.4, _BAR_HEIGHT * len(rows) + 0.6)
    (ax,) = page.plots([[0]])
    title_of = {name: method.title for name, method in METHODS.items()}
    title_of["etm"] = f"ETM, gamma {content.suite.settings.gamma}"
    title_of[AT_LOW_GAMMA] = f"ETM, gamma {LOW_GAMMA}"
    titles = [title_of[row["method"]] for row in rows]
    plot_bars(ax, titles, [int(row["right"]) for row in rows], [row["right"] for row in rows])
    ax.axvline(chance, color="black", linewidth=0.8, linestyle="--")
    ax.text(chance, -0.6, f"chance: {chance:.1f}", size=7, ha="center", va="bottom")
    ax.set(xlabel=f"days recognised, of {days}", xlim=(0, 1.06 * days))
    ax.locator_params(axis="x", integer=True)
    return page.figure
