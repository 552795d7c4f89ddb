"""Cells that list several nodes, and mail addresses with their display names."""

import json
import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from etmm.core.graph import Array
from etmm.reading.raw_table import CellError, Column, first_true
from etmm.reading.values.ids import Side, Sides
from etmm.support.errors import log

_SEPARATORS = ";,| "
_NAMED_ADDRESS = r"<[^<>@\s]+@[^<>\s]+>"
_QUOTED = r'"(?:\\.|[^"\\])*"'
# As R, Python and JSON write a collection.
_WRAPPED = re.compile(r"(?:c|list|set|frozenset|tuple|array)?\((.*)\)|\[(.*)\]|\{(.*)\}", re.DOTALL)


def split_lists(
    sides: Sides, separator: str | None, are_lists: Sequence[bool] = (False, False)
) -> tuple[Array | None, Sides]:
    """Give each of several nodes in a cell its own row. Also returns each new row's old one.

    `are_lists` says which sides were typed as lists. Their items are never cut.
    """
    if separator == "none":
        return None, sides
    has_mailboxes = _mention_mailboxes(sides)
    of_text = _addresses if has_mailboxes else _way_to_split(sides, separator, any(are_lists))
    if of_text is None and not any(are_lists):
        return None, sides
    of_list = partial(_items, has_mailboxes=has_mailboxes)
    of_source, of_target = (of_list if is_list else of_text or _whole for is_list in are_lists)
    rows, targets = split_side(sides.target, of_target, "targets")
    sources = Side(sides.source.ids, sides.source.codes[rows])
    try:
        again, sources = split_side(sources, of_source, "sources")
    except CellError as error:
        raise CellError(int(rows[error.row]), error.problem) from None
    return rows[again], Sides(sources, Side(targets.ids, targets.codes[again]))


def _mention_mailboxes(sides: Sides) -> bool:
    """Returns whether there are any."""
    for side in sides:
        named = first_true(pc.match_substring_regex(side.ids, _NAMED_ADDRESS))
        if named is not None:
            log.warning(
                f"in cells such as {str(side.ids[named])[:80]!r}, each address is a node, without "
                "its display name; --split none keeps them whole"
            )
            return True
    return False


def members_in_cells(
    cells: Column, separator: str | None, is_typed: bool
) -> Callable[[str], list[str]]:
    """How to get the members from each of these cells. By default, a usual mark parts them."""
    has_mailboxes = pc.any(pc.match_substring_regex(cells, _NAMED_ADDRESS)).as_py()
    if is_typed:
        return partial(_items, has_mailboxes=has_mailboxes)
    if has_mailboxes and separator is None:
        return _addresses
    if separator is None:
        marks = [mark for mark in ";|, " if pc.any(pc.match_substring(cells, mark)).as_py()]
        separator = marks[0] if marks else ";"
    if separator == "none":
        return _whole
    return partial(pieces_in, separator=separator)


def _whole(cell: str) -> list[str]:
    return [cell]


def _items(cell: str, has_mailboxes: bool) -> list[str]:
    items = [item for item in json.loads(cell or "[]", strict=False) if item]
    return [_address_in(item) or item for item in items] if has_mailboxes else items


def _way_to_split(
    sides: Sides, separator: str | None, is_typed: bool
) -> Callable[[str], list[str]] | None:
    """Where a file has a type for lists, its text holds none, unless the user says so."""
    if separator is None:
        separator = None if is_typed else _separator_in(sides)
    return None if separator is None else partial(pieces_in, separator=separator)


def split_side(side: Side, pieces_of: Callable[[str], list[str]], what: str) -> tuple[Array, Side]:
    """An empty cell stays, as a missing value."""
    lists = [pieces_of(cell) if cell else [cell] for cell in side.ids.to_pylist()]
    list_sizes = np.array([len(pieces) for pieces in lists])
    row_sizes = list_sizes[side.codes]
    if not row_sizes.all():
        raise CellError(int(row_sizes.argmin()), f"the list of {what} is empty")
    old_rows = np.repeat(np.arange(len(row_sizes)), row_sizes)
    place_in_list = np.arange(len(old_rows)) - (np.cumsum(row_sizes) - row_sizes)[old_rows]
    first_piece = np.cumsum(list_sizes) - list_sizes
    codes = first_piece[side.codes[old_rows]] + place_in_list
    return old_rows, Side(pa.array([piece for pieces in lists for piece in pieces]), codes)


def _addresses(cell: str) -> list[str]:
    """A part that has no address stays as it is, unless it begins the next one's display name.

    >>> _addresses('"Doe, Ann" <ann@x.org>, root, bo@x.org; Roe, Cy <cy@x.org>; The Desk')
    ['ann@x.org', 'root', 'bo@x.org', 'cy@x.org', 'The Desk']
    """
    addresses = []
    for part in re.findall(rf"(?:{_QUOTED}|[^;])+", cell):  # some programs part them by semicolons
        mailboxes = [each.strip() for each in re.findall(rf"(?:{_QUOTED}|\([^()]*\)|[^,])+", part)]
        for mailbox, following in pairwise([*mailboxes, ""]):
            address = _address_in(mailbox)
            is_a_surname = re.match(r'[^"<@]+<', following)
            is_an_empty_group = mailbox.endswith(":")  # such as undisclosed-recipients:;
            if address or not (is_a_surname or is_an_empty_group):
                addresses.append(address or mailbox)
    return [address for address in addresses if address]


def _address_in(mailbox: str) -> str | None:
    """What stands in its last angle brackets, or else the word that is an address.

    >>> _address_in("C @ Home <c@x.org>"), _address_in("d@x.org (Di)"), _address_in("Roe")
    ('c@x.org', 'd@x.org', None)
    """
    in_brackets = re.findall(r"<\s*([^<>]+?)\s*>", re.sub(_QUOTED, "", mailbox))
    bare = re.findall(r"""[^\s"'()\[\]:]+(?:'[^\s@]+)?@[^\s"'()\[\]]+""", mailbox)
    found = [each for each in in_brackets if "@" in each][-1:] or bare[:1] or in_brackets[-1:]
    return str(found[0]) if found else None


def pieces_in(cell: str, separator: str) -> list[str]:
    """The ids in a cell, without the brackets and quotes of a collection.

    >>> pieces_in('c("a", "b")', ","), pieces_in("frozenset({1, 2})", ",")
    (['a', 'b'], ['1', '2'])
    >>> pieces_in("a (x); b", ";")
    ['a (x)', 'b']
    """
    inside = cell
    while wrapped := _WRAPPED.fullmatch(inside):
        inside = wrapped[wrapped.lastindex or 0]
    pieces = []
    for piece in map(str.strip, inside.split(separator)):
        is_quoted = len(piece) > 1 and piece[0] == piece[-1] and piece[0] in "'\""
        pieces.append(piece[1:-1] if is_quoted else piece)
    return [piece for piece in pieces if piece]


def _separator_in(sides: Sides) -> str | None:
    """A mark that leaves a piece which is a whole id elsewhere.

    If both columns hold it, it may well be part of the names. Then all of a cell's pieces must be.
    """
    marks_or_brackets = f"[{_SEPARATORS}\\[]"
    if not any(
        pc.any(pc.match_substring_regex(ids, marks_or_brackets)).as_py() for ids, _ in sides
    ):
        return None
    sources, targets = sides.source.ids.to_pylist(), sides.target.ids.to_pylist()
    for mark in _SEPARATORS:
        pieces_of = {cell: pieces_in(cell, mark) for cell in [*targets, *sources]}
        listing = [cell for cell in pieces_of if mark in cell or (mark == "," and cell[:2] == '["')]
        if not listing:
            continue
        whole_ids = {pieces[0] for pieces in pieces_of.values() if len(pieces) == 1}
        lists = [set(pieces_of[cell]) for cell in listing]
        is_in_one_column = set(listing).isdisjoint(sources) or set(listing).isdisjoint(targets)
        some_are_ids = any(pieces & whole_ids for pieces in lists)
        all_are_ids = any(len(pieces) > 1 and pieces <= whole_ids for pieces in lists)
        example = listing[0][:80]
        if mark != " " and (all_are_ids or (is_in_one_column and some_are_ids)):
            log.warning(
                f"split lists such as {example!r} at {mark!r}; --split none keeps them whole"
            )
            return mark
        if all_are_ids or (mark != " " and is_in_one_column):
            log.warning(f"{example!r} was read as one node; for several, set --split '{mark}'")
            return None
    return None
