"""The errors that users see, and the notes that do not stop the work."""

import logging
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import SupportsIndex

log = logging.getLogger("etmm")
# For notes that are not about the data. They are never held back, and so reach no table.
machine_log = log.getChild("machine")


class InputError(ValueError):
    """A file, table or setting cannot be used. The message names the cause."""


class UndefinedError(InputError):
    """A result does not exist for this graph. In a comparison it becomes NA with this reason."""


class TooManyLayersError(InputError):
    """An encoding has no room for them at this order. A workflow goes on with its other orders."""


def unknown(what: str, name: object, valid: Iterable[str]) -> InputError:
    """An error for a misspelt name, with the nearest valid one.

    >>> print(unknown("setting", "ordr", ["gap", "order"]))
    unknown setting 'ordr'; the nearest valid one is 'order' (valid: gap, order)
    """
    names = list(valid)
    nearest = get_close_matches(str(name), names, n=1, cutoff=0)
    hint = f"; the nearest valid one is {nearest[0]!r}" if nearest else ""
    return InputError(f"unknown {what} {name!r}{hint} (valid: {', '.join(names) or 'none'})")


def plural(count: SupportsIndex, noun: str) -> str:
    """A count with its noun.

    >>> plural(1, "row"), plural(2, "row")
    ('1 row', '2 rows')
    """
    if count == 1:
        return f"{count} {noun}"
    return f"{count} {noun}s"


def some_of(texts: Sequence[str], separator: str = ", ", most: int = 10) -> str:
    """The first few, and how many more there are.

    >>> some_of(["a", "b", "c"]), some_of(["a", "b", "c"], most=1)
    ('a, b, c', 'a, and 2 more')
    """
    more = [f"and {len(texts) - most} more"] if len(texts) > most else []
    return separator.join([*texts[:most], *more])


def with_and(texts: Sequence[str]) -> str:
    """
    >>> with_and(["a", "b", "c"]), with_and(["a"])
    ('a, b and c', 'a')
    """
    *others, last = texts
    return f"{', '.join(others)} and {last}" if others else last
