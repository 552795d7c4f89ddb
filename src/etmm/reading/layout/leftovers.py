"""Notes on the columns that were not used, but could change the result."""

from collections.abc import Sequence

from etmm.reading.layout.names import Header
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.roles import Roles, spell_roles
from etmm.reading.layout.words import WEIGHT_WORDS
from etmm.reading.raw_table import RawTable

_SWITCHES = [
    ("start", "end"),
    ("start", "stop"),
    ("begin", "end"),
    ("on", "off"),
    ("add", "remove"),
    ("add", "delete"),
    ("open", "close"),
    ("join", "leave"),
    ("connect", "disconnect"),
    ("connected", "disconnected"),
    ("up", "down"),
    ("+", "-"),
]


def mention_leftovers(
    table: RawTable,
    columns: Sequence[Profile],
    header: Header,
    roles: Roles,
    explained: Sequence[str],
    notes: list[str],
) -> None:
    for index in range(len(columns)):
        name = table.name_of(index)
        if index in roles.values() or name in explained:
            continue
        doubt = _doubt_about(index, table, columns, header, roles)
        if doubt:
            notes.append(f"column {repr(name) if name else index + 1} is not used; {doubt}")
    source, target = roles["source"], roles["target"]
    are_unnamed = table.header and (source, target) not in header.pairs
    if are_unnamed and columns[source].overlap(columns[target]):
        notes.append("if the two node columns hold different kinds of node, set --bipartite")


def _doubt_about(
    index: int, table: RawTable, columns: Sequence[Profile], header: Header, roles: Roles
) -> str | None:
    column, time = columns[index], columns[roles["time"]]

    def as_role(role: str) -> str:
        kept = {name: place for name, place in roles.items() if name != "day"}
        return f"--columns {spell_roles(kept | {role: index})}"

    if not roles.keys() & {"end", "state", "duration"}:
        if index in header.durations:
            return f"if it is the contacts' duration, set {as_role('duration')}"
        if column.varies and any(column.holds_only(*switch) for switch in _SWITCHES):
            return f"if it starts and ends contacts, as up and down, set {as_role('state')}"
        if index not in header.not_times and column.may_end(time) and not column.counts_rows:
            return f"if it is the contacts' end, set {as_role('end')}"
    if index in header.timed and column.is_time and not column.follows_from(time):
        return f"if it is the time, set {as_role('time')}"
    may_be_a_weight = not table.header or index in header.having(WEIGHT_WORDS)
    if may_be_a_weight and min(column.numbers, default=1) <= 0 and not column.counts_rows:
        return "rows count as contacts even where it is 0 or less"
    if index in header.having({"cc", "bcc"}) or any(index in pair for pair in header.pairs):
        return "its nodes get no contacts"
    return None
