"""Keeping ids and labels from running as formulas when a table is opened in a spreadsheet."""

import re
from collections.abc import Iterable

# Handles such as @ann and phone numbers such as +44 20 are harmless, and stay as they are.
_FORMULA = re.compile(r"=|[-+@].*[(|!]", re.DOTALL)


def as_inert(name: str) -> str:
    """An id or a label, as a table holds it.

    >>> as_inert("=1+1"), as_inert("@SUM(A1)"), as_inert("@ann")
    ("'=1+1", "'@SUM(A1)", '@ann')
    """
    return f"'{name}" if _FORMULA.match(name) else name


def from_inert(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell, 1) else cell


def note_on_formulas(names: Iterable[str]) -> str | None:
    """What to tell the user, if any of these ids or labels is changed in tables."""
    for name in names:
        if _FORMULA.match(name):
            return (
                f"in tables, ids, labels and names such as {name!r} get a leading ', "
                "or a spreadsheet would run them"
            )
    return None
