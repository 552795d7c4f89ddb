"""Draw a figure from its tables."""

from functools import partial
from pathlib import Path

from _job import pass_on_missing, run
from matplotlib import artist

# A quarter of Matplotlib's loading time goes on writing its own docstrings.
vars(artist)["kwdoc"] = lambda _: ""

from etmm.figures.from_tables import Content, draw  # noqa: E402
from etmm.figures.page import Heading  # noqa: E402
from etmm.figures.style import render  # noqa: E402
from etmm.support.files import read_json  # noqa: E402


@run
def main(
    kind: str,
    title: str,
    subtitle: str,
    parts: list[str],
    tables: list[Path],
    columns: int,
    datasets: dict[str, str],
    facts: list[Path],
    files: list[Path],
) -> None:
    """`parts` name the `tables`, and `datasets` say how to get each, in case it is missing."""
    filled = {part: path for part, path in zip(parts, tables, strict=True) if path.stat().st_size}
    if tables and not filled:
        return pass_on_missing(*files)
    available = [each["dataset"] for each in map(read_json, facts) if "reason" not in each]
    content = Content(kind, filled, datasets, available, columns)
    render(partial(draw, Heading(title, subtitle), content), files)
