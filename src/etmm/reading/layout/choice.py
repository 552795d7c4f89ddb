"""Which column holds what: as the user says, as the header says, or as the values show."""

from etmm.reading.layout.evidence import infer_roles, sample_values
from etmm.reading.layout.names import known_roles, plain
from etmm.reading.layout.roles import REQUIRED, Roles, parse_columns, spell_roles
from etmm.reading.raw_table import RawTable
from etmm.reading.values.dates import is_clock_alone, is_day_alone
from etmm.reading.values.times import looks_like_time
from etmm.support.errors import InputError, unknown


def choose_roles(table: RawTable, columns: str | None, notes: list[str]) -> Roles:
    width = len(table.columns)
    if width < len(REQUIRED):
        raise InputError(
            f"an event needs a time, a source and a target, but the rows have {width} "
            f"column{'s' * (width > 1)}"
        )
    if columns is not None:
        roles = {role: find_column(table, at) for role, at in parse_columns(columns).items()}
        if len(set(roles.values())) < len(roles):
            raise InputError(f"--columns {columns} gives one column two roles")
        return _with_day(table, roles)
    roles = _named_roles(table)
    if not roles.keys() >= set(REQUIRED):
        roles = infer_roles(table, roles)
        why = "the header's names are not the usual ones" if table.header else "there is no header"
        notes.append(f"{why}; judging by the values, read as --columns {spell_roles(roles)}")
    return _with_day(table, roles)


def find_column(table: RawTable, place: int | str) -> int:
    if isinstance(place, int):
        if place >= len(table.columns):
            raise InputError(f"--columns names column {place + 1}; there are {len(table.columns)}")
        return place
    if table.header is None:
        raise InputError(
            f"there is no header to find {place!r} in; give --columns by position, "
            "such as source,target,time"
        )
    for same in (str, str.casefold, plain):
        found = [index for index, name in enumerate(table.header) if same(name) == same(place)]
        if len(found) > 1:
            raise InputError(f"several columns are named {place!r}; give --columns by position")
        if found:
            return found[0]
    raise unknown("column", place, table.header)


def _named_roles(table: RawTable) -> Roles:
    if table.header is None:
        return {}
    roles = known_roles(table.header)
    for index in roles.values():
        find_column(table, table.header[index])  # refuses a name that occurs twice
    if "end" in roles and not any(map(looks_like_time, sample_values(table.columns[roles["end"]]))):
        del roles["end"]  # such as the name of a bus stop
    return roles


def _with_day(table: RawTable, roles: Roles) -> Roles:
    """Pair a column of clock times with a column of days, where a file keeps them apart."""
    values = [str(column[0]) for column in table.columns]
    free = [index for index in range(len(values)) if index not in roles.values()]
    time = roles["time"]
    if is_clock_alone(values[time]):
        days = [index for index in free if is_day_alone(values[index])]
        if days:
            return roles | {"day": min(days, key=lambda index: abs(index - time + 0.5))}
    elif is_day_alone(values[time]) and time + 1 in free and is_clock_alone(values[time + 1]):
        return roles | {"day": time, "time": time + 1}
    return roles
