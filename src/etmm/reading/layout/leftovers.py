"""Notes on the columns that were not used, but could change the result."""

from collections.abc import Sequence

from etmm.reading.layout.names import WEIGHT_WORDS, Header
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.roles import Roles, spell_roles
from etmm.reading.raw_table import RawTable

_SWITCHES = "start:end start:stop begin:end on:off add:remove add:delete open:close join:leave"
_SWITCHES += " connect:disconnect connected:disconnected up:down +:-"


def mention_leftovers(
    table: RawTable,
    columns: Sequence[Profile],
    header: Header,
    roles: Roles,
    explained: Sequence[str],
    notes: list[str],
) -> None:
    time, is_instant = columns[roles["time"]], not roles.keys() & {"end", "state", "duration"}
    weights = header.having(WEIGHT_WORDS) if table.header else range(len(columns))
    pair = roles["source"], roles["target"]

    def as_role(role: str, at: int) -> str:
        kept = {name: column for name, column in roles.items() if name != "day"}
        return f"--columns {spell_roles(kept | {role: at})}"

    def doubt(at: int, column: Profile) -> str | None:
        if is_instant and at in header.durations:
            return f"if it is the contacts' duration, set {as_role('duration', at)}"
        is_switch = any(column.holds_only(*each.split(":")) for each in _SWITCHES.split())
        if is_instant and is_switch and len(column.tally) > 1:
            return f"if it starts and ends contacts, as up and down, set {as_role('state', at)}"
        is_free = at not in header.not_times
        if is_instant and is_free and column.may_end(time) and not column.counts_rows:
            return f"if it is the contacts' end, set {as_role('end', at)}"
        if at in header.timed and column.is_time and not column.follows_from(time):
            return f"if it is the time, set {as_role('time', at)}"
        if at in weights and min(column.numbers, default=1) <= 0 and not column.counts_rows:
            return "rows count as contacts even where it is 0 or less"
        if at in header.having({"cc", "bcc"}) or any(at in each for each in header.pairs):
            return "its nodes get no contacts"
        return None

    for at, column in enumerate(columns):
        name = table.header[at] if table.header else ""
        if at not in roles.values() and name not in explained and (said := doubt(at, column)):
            notes.append(f"column {repr(name) if name else at + 1} is not used; {said}")
    if table.header and pair not in header.pairs and columns[pair[0]].overlap(columns[pair[1]]):
        notes.append("if the two node columns hold different kinds of node, set --bipartite")
