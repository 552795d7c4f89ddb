"""The fields of an event file's columns, and how `--columns` spells them."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

from etmm.support.errors import InputError, unknown

Fields = dict[str, int]
Place = TypeVar("Place")
REQUIRED = ("time", "source", "target")
LABELS = ("source_label", "target_label")
MEMBERS = "members"  # of a meeting; further columns of them are `members 2` and so on
COMPLETING = ("day", "am/pm", "offset")  # columns that complete the time
# These are only ever found, and `--columns` does not name them.
DAY_NUMBER = "day number"
TURNING = "incoming"  # the column that says which rows run from the second node to the first
UNDIRECTED = "undirected"  # the one that says which run both ways
COPIES = ("cc", "bcc")  # further targets
LAYER = "layer"  # which `--layers` names
_EXTENTS = ("end", "duration", "state")
_FIELDS = (*REQUIRED, *_EXTENTS, *LABELS, MEMBERS)


def as_members(places: Sequence[Place]) -> dict[str, Place]:
    """
    >>> as_members([4, 5])
    {'members': 4, 'members 2': 5}
    """
    if not places:
        raise InputError("members names no column")
    first, *further = places
    return {MEMBERS: first} | {f"{MEMBERS} {n}": place for n, place in enumerate(further, start=2)}


def members_in(fields: Mapping[str, Place]) -> list[Place]:
    return [place for field, place in fields.items() if field.startswith(MEMBERS)]


def parse_columns(columns: str) -> dict[str, int | str]:
    """Each field's position or header name.

    >>> parse_columns("source,target,_,time")
    {'source': 0, 'target': 1, 'time': 3}
    >>> parse_columns("time=when, source=caller, target=callee")["source"]
    'caller'
    """
    if not isinstance(columns, str):
        raise InputError(f"columns must be text such as 'source,target,time', not {columns!r}")
    places: dict[str, int | str] = {}
    members: list[int | str] = []
    for position, item in enumerate(columns.split(",")):
        field, by_name, name = (part.strip() for part in item.partition("="))
        if field not in (*_FIELDS, *COMPLETING, "_"):
            raise unknown("field in --columns", field, (*_FIELDS, *COMPLETING, "_"))
        if field in places:
            raise InputError(f"--columns gives {field} twice")
        if field == MEMBERS:
            members.append(name if by_name else position)
        elif field != "_":
            places[field] = name if by_name else position
    if len(places.keys() & set(_EXTENTS)) > 1:
        raise InputError(f"--columns {columns} may give only one of {', '.join(_EXTENTS)}")
    if members and places.keys() & {"source", "target", "state", *LABELS}:
        raise InputError(f"--columns {columns} gives members, which go only with times")
    needed = ("time",) if members else REQUIRED + (LABELS if places.keys() & set(LABELS) else ())
    missing = [field for field in needed if field not in places]
    if missing:
        raise InputError(f"--columns {columns} lacks {' and '.join(missing)}")
    return places | as_members(members) if members else places


def skipped_by(columns: str | None) -> set[int]:
    """The positions that `_` stands at."""
    items = (columns or "").split(",")
    return {position for position, item in enumerate(items) if item.strip() == "_"}


def nameable(fields: Fields) -> Fields:
    """The fields that conditions know."""
    return {field: index for field, index in fields.items() if field in _FIELDS}


def as_spelt(fields: Fields) -> dict[int, str]:
    """The word of `--columns` for each column that has one."""
    spelt = {index: field for field, index in fields.items() if field in (*_FIELDS, *COMPLETING)}
    if DAY_NUMBER in fields:
        spelt[fields[DAY_NUMBER]] = "day"
    return spelt | dict.fromkeys(members_in(fields), MEMBERS)


def spell_fields(fields: Fields) -> str:
    """Spell the fields by position, as `--columns` takes them."""
    field_of = as_spelt(fields)
    return ",".join(field_of.get(index, "_") for index in range(max(field_of) + 1))
