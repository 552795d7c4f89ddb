"""Horizontal bars with a text at each one's end."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from etmm.figures.style import ACCENT, MUTED


def plot_bars(
    ax: Axes, names: Sequence[str], values: Sequence[float], texts: Sequence[str]
) -> None:
    import seaborn as sns

    # By row number, or seaborn would merge two names that were shortened to the same text.
    rows = list(range(len(names)))
    sns.barplot(x=values, y=rows, orient="y", errorbar=None, color=ACCENT, saturation=1, ax=ax)
    ax.set_yticks(rows, names)
    ax.set_ylim(len(names) - 0.5, -0.5)
    for row, value, text in zip(rows, values, texts, strict=True):
        label = ax.annotate(text, (value, row), (3, 0), textcoords="offset points", va="center")
        label.set(size=7, color="black" if value else MUTED)
        if value:  # so that no line of the plot runs through it
            label.set_bbox({"fc": "white", "ec": "none", "pad": 0.8})
