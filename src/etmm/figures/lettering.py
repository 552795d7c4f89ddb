"""Fitting text to a width. Lengths are in inches, font sizes in points."""

import re
from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path


@lru_cache(maxsize=4096)
def width_of(text: str, size: float, bold: bool = False) -> float:
    font = FontProperties(family="DejaVu Sans", size=size, weight="bold" if bold else "normal")
    widths = (text_to_path.get_text_width_height_descent(x, font, False) for x in text.split("\n"))
    return max(width for width, _, _ in widths) / 72


def height_of(text: str, size: float) -> float:
    return (text.count("\n") + 1) * size * 1.3 / 72


def shorten(text: str, width: float, size: float) -> str:
    """Cut out the middle, since long names mostly differ at an end."""
    short, kept = text, min(len(text), 200) // 2
    while kept and width_of(short, size) > width:
        short, kept = f"{text[:kept]}…{text[-kept:]}", kept - 1
    return short


def wrap(text: str, width: float, size: float, bold: bool = False) -> str:
    """Break after spaces; in a word that is too long, after its joints or else anywhere."""

    def fits(line: str) -> bool:
        return width_of(line.rstrip(), size, bold) <= width

    def pieces(part: str, breaks: tuple[str, ...]) -> list[str]:
        if not breaks or fits(part):
            return [part]
        return [piece for each in re.split(breaks[0], part) for piece in pieces(each, breaks[1:])]

    lines = []
    for paragraph in text.split("\n"):
        lines.append("")
        for piece in pieces(paragraph, ("(?<= )", "(?<=[-_/])", "")):
            if lines[-1] and not fits(lines[-1] + piece):
                lines.append("")
            lines[-1] += piece
    return "\n".join(line.rstrip() for line in lines)
