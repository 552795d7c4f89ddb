"""A table as LaTeX."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

_COMMANDS = {
    "\\": "textbackslash",
    "~": "textasciitilde",
    "^": "textasciicircum",
    "<": "textless",
    ">": "textgreater",
    "|": "textbar",
}


def escape(text: str) -> str:
    r"""Text that LaTeX prints as it is.

    >>> print(escape("$x_$ <b> 5%"))
    \$x\_\$ \textless{}b\textgreater{} 5\%
    """

    def plain(match: re.Match[str]) -> str:
        mark = match[0]
        if mark in "[*":  # after a line break they would begin its argument
            return "{" + mark + "}"
        if mark in _COMMANDS:
            return "\\" + _COMMANDS[mark] + "{}"
        return "\\" + mark

    return re.sub(r"[\\~^<>|&%$#_{}\[*]", plain, text)


def tabular(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    def line(cells: Sequence[Any]) -> str:
        return " & ".join("--" if cell is None else escape(str(cell)) for cell in cells) + r" \\"

    columns = "l" + "r" * (len(header) - 1)
    body = [line(header), r"\hline", *map(line, rows)]
    return "\n".join([rf"\begin{{tabular}}{{{columns}}}", *body, "\\end{tabular}\n"])
