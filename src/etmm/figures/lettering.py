"""Fitting text to a width. Lengths are in inches, font sizes in points."""

import re
from collections.abc import Sequence
from functools import lru_cache
from os.path import commonprefix

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

_POINTS_PER_INCH = 72
_LINE_SPACING = 1.3
# Where a line may break, from the best to the worst: after a space, after a joint, anywhere.
_BREAKS = ("(?<= )", "(?<=[-_/+])", "")


@lru_cache(maxsize=4096)
def width_of(text: str, size: float, bold: bool = False) -> float:
    font = FontProperties(family="DejaVu Sans", size=size, weight="bold" if bold else "normal")
    widest = 0.0
    for line in text.split("\n"):
        width, _, _ = text_to_path.get_text_width_height_descent(line, font, ismath=False)
        widest = max(widest, width)
    return widest / _POINTS_PER_INCH


def height_of(text: str, size: float) -> float:
    lines = text.count("\n") + 1
    return lines * size * _LINE_SPACING / _POINTS_PER_INCH


def _printable(text: str) -> str:
    """A font would draw a tab, or any other control character, as a box."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def shorten(text: str, width: float, size: float) -> str:
    """Cut out the middle, since long names mostly differ at an end."""
    text = short = _printable(text)
    kept_at_each_end = min(len(text), 200) // 2
    while kept_at_each_end and width_of(short, size) > width:
        short = f"{text[:kept_at_each_end]}…{text[-kept_at_each_end:]}"
        kept_at_each_end -= 1
    return short


def shorten_apart(texts: Sequence[str], width: float, size: float) -> list[str]:
    """Shorten each. Those that would then be alike lose the beginning that they share instead."""
    shorts = [shorten(text, width, size) for text in texts]
    alike: dict[str, set[str]] = {}
    for text, short in zip(texts, shorts, strict=True):
        alike.setdefault(short, set()).add(text)
    for place, text in enumerate(texts):
        twins = alike[shorts[place]]
        if len(twins) > 1:
            shared = len(commonprefix(list(twins)))  # noqa: RUF071 (these are no paths)
            shorts[place] = shorten(f"…{text[max(shared - 2, 0) :]}", width, size)
    return shorts


def wrap(text: str, width: float, size: float, bold: bool = False) -> str:
    """The same text, with line breaks where it would pass `width`."""

    def fits(line: str) -> bool:
        return width_of(line.rstrip(), size, bold) <= width

    def pieces_of(part: str, breaks: tuple[str, ...]) -> list[str]:
        if not breaks or fits(part):
            return [part]
        pieces = []
        for smaller in re.split(breaks[0], part):
            pieces += pieces_of(smaller, breaks[1:])
        return pieces

    lines = []
    for paragraph in text.split("\n"):
        lines.append("")
        for piece in pieces_of(_printable(paragraph), _BREAKS):
            if lines[-1] and not fits(lines[-1] + piece):
                lines.append("")
            lines[-1] += piece
    return "\n".join(line.rstrip() for line in lines)
