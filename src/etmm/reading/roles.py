"""The roles of an event file's columns, and how `--columns` spells them."""

from etmm.support.errors import InputError, unknown

Roles = dict[str, int]
REQUIRED = ("time", "source", "target")
LABELS = ("source_label", "target_label")
# Columns that complete the time. They are found beside it, and `--columns` does not name them.
COMPLETING = ("day", "day number", "am/pm", "offset")
TURNING = "incoming"  # the column that says which rows run from the second node to the first
_EXTENTS = ("end", "duration", "state")
_ROLES = (*REQUIRED, *_EXTENTS, *LABELS)


def parse_columns(columns: str) -> dict[str, int | str]:
    """Each role's position or header name.

    >>> parse_columns("source,target,_,time")
    {'source': 0, 'target': 1, 'time': 3}
    >>> parse_columns("time=when, source=caller, target=callee")["source"]
    'caller'
    """
    if not isinstance(columns, str):
        raise InputError(f"columns must be text such as 'source,target,time', not {columns!r}")
    places: dict[str, int | str] = {}
    for position, item in enumerate(columns.split(",")):
        role, by_name, name = (part.strip() for part in item.partition("="))
        if role == "_":
            continue
        if role not in _ROLES:
            raise unknown("role in --columns", role, (*_ROLES, "_"))
        if role in places:
            raise InputError(f"--columns gives {role} twice")
        places[role] = name if by_name else position
    if len(places.keys() & set(_EXTENTS)) > 1:
        raise InputError(f"--columns {columns} may give only one of {', '.join(_EXTENTS)}")
    needed = REQUIRED + (LABELS if places.keys() & set(LABELS) else ())
    missing = [role for role in needed if role not in places]
    if missing:
        raise InputError(f"--columns {columns} lacks {' and '.join(missing)}")
    return places


def nameable(roles: Roles) -> Roles:
    """The roles that `--columns` and conditions know."""
    return {role: index for role, index in roles.items() if role in _ROLES}


def spell_roles(roles: Roles) -> str:
    """Spell the roles by position, as `--columns` takes them."""
    role_of = {index: role for role, index in roles.items()}
    return ",".join(role_of.get(index, "_") for index in range(max(role_of) + 1))
