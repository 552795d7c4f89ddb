"""Which column holds what: by the user's word, a known layout, the header, and last the values."""

from typing import NamedTuple

from etmm.reading.layout.judging import STATIC, judge
from etmm.reading.layout.known import recognise
from etmm.reading.layout.leftovers import mention_leftovers
from etmm.reading.layout.names import Header
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.roles import Roles, parse_columns, spell_roles
from etmm.reading.layout.words import plain
from etmm.reading.raw_table import RawTable
from etmm.reading.values.dates import is_clock_alone, is_day_alone
from etmm.support.errors import InputError, plural, unknown


class Layout(NamedTuple):
    roles: Roles
    name: str | None = None  # of a known one
    ends: str | None = None
    bipartite: bool = False


def choose_layout(table: RawTable, users_columns: str | None, notes: list[str]) -> Layout:
    if len(table.columns) < 3:
        raise InputError(
            f"an event needs a time, a source and a target, but the rows have "
            f"{plural(len(table.columns), 'column')}; a static graph has no time"
        )
    columns = [Profile(column) for column in table.columns]
    header = Header(table.header or [])
    known = recognise(table, columns)
    if users_columns is not None:
        roles = find_roles(table, users_columns)
    elif known and known.columns:
        roles = _known_roles(table, known.name, known.columns)
        notes.append(f"read in the layout of {known.name}, as --columns {spell_roles(roles)}")
    else:
        roles = judge(table, columns, header, notes)
        _refuse_repeated_names(table, roles)
    roles = _with_day(table, roles)
    if users_columns is None:
        mention_leftovers(table, columns, header, roles, known.explained if known else (), notes)
    if known:
        return Layout(roles, known.name, known.ends, known.bipartite)
    has_two_kinds = (roles["source"], roles["target"]) in header.two_kinds and not header.sources
    return Layout(roles, bipartite=has_two_kinds and users_columns is None)


def _known_roles(table: RawTable, layout: str, columns: str) -> Roles:
    is_by_position = "=" not in columns
    if is_by_position and len(columns.split(",")) > len(table.columns):
        raise InputError(f"{STATIC} ({layout} has the time in a later column)")
    return find_roles(table, columns)


def _refuse_repeated_names(table: RawTable, roles: Roles) -> None:
    if table.header:
        for index in roles.values():
            find_column(table, table.header[index])


def find_roles(table: RawTable, columns: str) -> Roles:
    roles = {role: find_column(table, place) for role, place in parse_columns(columns).items()}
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
    for form in (str, str.casefold, plain):  # from the strictest match to the loosest
        found = [index for index, name in enumerate(table.header) if form(name) == form(place)]
        if len(found) > 1:
            raise InputError(f"several columns are named {place!r}; give --columns by position")
        if found:
            return found[0]
    raise unknown("column", place, table.header)


def _with_day(table: RawTable, roles: Roles) -> Roles:
    """Pair a column of clock times with a column of days, where a file keeps them apart."""
    first_row = [str(column[0]) for column in table.columns]
    free = [index for index in range(len(first_row)) if index not in roles.values()]
    time = roles["time"]
    days = [index for index in free if is_day_alone(first_row[index])]
    if is_clock_alone(first_row[time]) and days:
        nearest = min(days, key=lambda index: abs(index - time))  # in a tie, the one before
        return roles | {"day": nearest}
    if is_day_alone(first_row[time]) and time + 1 in free and is_clock_alone(first_row[time + 1]):
        return roles | {"day": time, "time": time + 1}
    return roles
