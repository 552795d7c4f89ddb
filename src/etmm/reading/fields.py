"""The fields of an event file's columns, and how `--columns` spells them."""

from etmm.support.errors import InputError, unknown

Fields = dict[str, int]
REQUIRED = ("time", "source", "target")
LABELS = ("source_label", "target_label")
# Columns that complete the time. They are found beside it, and `--columns` does not name them.
COMPLETING = ("day", "day number", "am/pm", "offset")
TURNING = "incoming"  # the column that says which rows run from the second node to the first
LAYER = "layer"  # which `--layers` names
_EXTENTS = ("end", "duration", "state")
_FIELDS = (*REQUIRED, *_EXTENTS, *LABELS)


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
    for position, item in enumerate(columns.split(",")):
        field, by_name, name = (part.strip() for part in item.partition("="))
        if field == "_":
            continue
        if field not in _FIELDS:
            raise unknown("field in --columns", field, (*_FIELDS, "_"))
        if field in places:
            raise InputError(f"--columns gives {field} twice")
        places[field] = name if by_name else position
    if len(places.keys() & set(_EXTENTS)) > 1:
        raise InputError(f"--columns {columns} may give only one of {', '.join(_EXTENTS)}")
    needed = REQUIRED + (LABELS if places.keys() & set(LABELS) else ())
    missing = [field for field in needed if field not in places]
    if missing:
        raise InputError(f"--columns {columns} lacks {' and '.join(missing)}")
    return places


def nameable(fields: Fields) -> Fields:
    """The fields that `--columns` and conditions know."""
    return {field: index for field, index in fields.items() if field in _FIELDS}


def spell_fields(fields: Fields) -> str:
    """Spell the fields by position, as `--columns` takes them."""
    field_of = {index: field for field, index in fields.items()}
    return ",".join(field_of.get(index, "_") for index in range(max(field_of) + 1))
