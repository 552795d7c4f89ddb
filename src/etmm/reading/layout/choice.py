"""Which column holds what: by the user's word, a known layout, the header, and last the values."""

from typing import NamedTuple

from etmm.reading.layout.judging import STATIC, judge
from etmm.reading.layout.known import recognise
from etmm.reading.layout.leftovers import mention_leftovers
from etmm.reading.layout.names import Header, plain
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.roles import Roles, parse_columns, spell_roles
from etmm.reading.raw_table import RawTable
from etmm.reading.values.dates import is_clock_alone, is_day_alone
from etmm.support.errors import InputError, plural, unknown


class Layout(NamedTuple):
    roles: Roles
    name: str | None = None  # of a known one
    ends: str | None = None
    bipartite: bool = False


def choose_layout(table: RawTable, given: str | None, notes: list[str]) -> Layout:
    width = len(table.columns)
    if width < 3:
        raise InputError(
            f"an event needs a time, a source and a target, but the rows have "
            f"{plural(width, 'column')}; a static graph has no time"
        )
    columns, header = [Profile(each) for each in table.columns], Header(table.header or [])
    known = recognise(table, columns)
    if given is not None:
        roles = find_roles(table, given)
    elif known and known.columns:
        if "=" not in known.columns and known.columns.count(",") >= width:
            raise InputError(f"{STATIC} ({known.name} has the time in a later column)")
        roles = find_roles(table, known.columns)
        notes.append(f"read in the layout of {known.name}, as --columns {spell_roles(roles)}")
    else:
        roles = judge(table, columns, header, notes)
        for name in (table.header[at] for at in roles.values()) if table.header else ():
            find_column(table, name)  # refuses a name that occurs twice
    roles = _with_day(table, roles)
    if given is None:
        mention_leftovers(table, columns, header, roles, known.explained if known else (), notes)
    bipartite = (roles["source"], roles["target"]) in header.two_kinds and not header.sources
    if known is None:
        return Layout(roles, bipartite=bipartite and given is None)
    return Layout(roles, known.name, known.ends, known.bipartite)


def find_roles(table: RawTable, columns: str) -> Roles:
    roles = {role: find_column(table, at) for role, at in parse_columns(columns).items()}
    if len(set(roles.values())) < len(roles):
        raise InputError(f"--columns {columns} gives one column two roles")
    return roles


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
