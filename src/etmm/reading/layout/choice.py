"""Which column holds what: by the user's word, a known layout, the header, and last the values."""

from typing import NamedTuple

from etmm.reading.layout.judging import STATIC, basis_of, judge
from etmm.reading.layout.known import Known, recognise
from etmm.reading.layout.names import Header
from etmm.reading.layout.plausibility import are_mostly_loops, flaw_of_pair, never_nodes
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.words import plain
from etmm.reading.options import ReadOptions
from etmm.reading.raw_table import RawTable
from etmm.reading.roles import Roles, parse_columns
from etmm.reading.values.dates import is_clock_alone, is_day_alone
from etmm.support.errors import InputError, plural, unknown


class Layout(NamedTuple):
    roles: Roles
    basis: str | None = None  # what the roles were judged by, if the user might doubt them
    name: str | None = None  # of a known one, which also gives the rest
    ends: str | None = None
    bipartite: bool = False
    directed: bool | None = None
    explained: tuple[str, ...] = ()


def choose_layout(table: RawTable, options: ReadOptions, notes: list[str]) -> Layout:
    if len(table.columns) < 3:
        raise InputError(
            f"an event needs a time, a source and a target, but the rows have "
            f"{plural(len(table.columns), 'column')}; a static graph has no time"
        )
    columns = [Profile(column) for column in table.columns]
    ruled_out = never_nodes(columns, Header(table.header or []))
    header = Header(table.header or [], ruled_out)
    known = recognise(table, columns)
    basis = None
    if options.columns is not None:
        roles = find_roles(table, options.columns)
    elif known and known.columns and _is_plausible(table, columns, known, ruled_out):
        roles = _known_roles(table, known.name, known.columns)
        basis = f"in the layout of {known.name}"
    else:
        known = None if known and known.columns else known
        roles = judge(table, columns, header, bool(options.bipartite))
        basis = basis_of(header, roles)
        _refuse_repeated_names(table, roles)

    pair = roles["source"], roles["target"]
    layout = Layout(_with_day(table, roles), basis)
    if known:
        layout = layout._replace(name=known.name, ends=known.ends, bipartite=known.bipartite)
        layout = layout._replace(directed=known.directed, explained=known.explained)
    elif options.columns is None and pair in header.two_modes and not header.sources:
        layout = layout._replace(bipartite=True)
    flaw = flaw_of_pair(table, columns, pair, layout.bipartite or bool(options.bipartite))
    if flaw:
        notes.append(f"{flaw}, which is odd for nodes")
    return layout


def _is_plausible(
    table: RawTable, columns: list[Profile], known: Known, ruled_out: set[int]
) -> bool:
    """Whether a known layout's nodes can be nodes. Without a header, its rows have shown it."""
    if table.header is None or known.columns is None:
        return True
    roles = _known_roles(table, known.name, known.columns)
    source, target = roles["source"], roles["target"]
    are_loops = are_mostly_loops(columns[source], columns[target]) and not known.bipartite
    return not are_loops and ruled_out.isdisjoint((source, target))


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
