"""The one reading that a header allows and the values fit, or else a question."""

from collections.abc import Sequence

from etmm.reading.layout.names import Header, Pair
from etmm.reading.layout.node_evidence import node_pairs, possible_pairs
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.roles import Roles, spell_roles
from etmm.reading.layout.time_evidence import fitting_times, is_span, possible_times
from etmm.reading.layout.words import STATE_WORDS
from etmm.reading.raw_table import RawTable
from etmm.reading.values.dates import is_clock_alone, is_day_alone
from etmm.support.errors import InputError

STATIC = "there is no time: this looks like a static graph, and motifs need timed contacts"
_MOST_OFFERS = 6


def judge(table: RawTable, columns: list[Profile], header: Header, notes: list[str]) -> Roles:
    pairs = _named_pairs(columns, header) or node_pairs(columns, header)
    readings = []
    for pair in pairs:
        times = _named_times(columns, header, pair) or fitting_times(columns, header, pair)
        readings += [_reading(time, pair) for time in times]
    if len(readings) != 1:
        raise _question(table, columns, header, pairs, readings)
    (roles,) = readings
    # A pair is ruled out only by holding the time, not by lacking one.
    if len([pair for pair in pairs if roles["time"] not in pair]) > 1:
        raise _question(table, columns, header, pairs, [])

    free = [index for index in range(len(columns)) if index not in roles.values()]
    ends = [index for index in header.ends if index in free and columns[index].has_times]
    if not ends and roles["time"] not in header.times:
        ends = _ends_by_values(columns, header, roles["time"], free)
        is_beside_the_time = ends == [roles["time"] + 1]
        has_state = any(column.is_state for column in columns)
        if ends and (table.header or not is_beside_the_time or has_state):
            raise _question(table, columns, header, pairs, readings)
    states = _states(table, columns, header, free)
    if ends:
        roles["end"] = ends[0]
    elif states:
        roles["state"] = states[-1]
    _mention_guess(table, header, roles, notes)
    return roles


def _reading(time: int, pair: Pair) -> Roles:
    source, target = pair
    return {"time": time, "source": source, "target": target}


def _named_pairs(columns: Sequence[Profile], header: Header) -> list[Pair]:
    """One pair, if the others are less usual, or say the same, as names do of ids."""
    pairs = [(a, b) for a, b in header.pairs if not _are_times(columns[a], columns[b])]
    if header.usual_pairs or len(header.pairs) == 1:
        return (pairs or header.pairs)[:1]
    pairs = [(a, b) for a, b in pairs if columns[a].is_node and columns[b].is_node]
    if all(_say_the_same(columns, pairs[0], other) for other in pairs):
        return pairs[:1]
    return pairs


def _are_times(first: Profile, second: Profile) -> bool:
    """As `from` and `to` may be."""
    return second.is_date or (is_span(first, second) and first.overlap(second) < 0.5)


def _say_the_same(columns: Sequence[Profile], one: Pair, other: Pair) -> bool:
    for a, b in zip(one, other, strict=True):
        if not (columns[a].follows_from(columns[b]) and columns[b].follows_from(columns[a])):
            return False
    return True


def _named_times(columns: Sequence[Profile], header: Header, pair: Pair) -> list[int]:
    usual = [i for i in header.usual_times if i not in pair and not columns[i].holds_only("")]
    named = usual[:1] or [i for i in header.times if i not in pair and columns[i].is_time]
    starts = [index for index in header.starts if columns[index].is_time and header.ends]
    if starts and not set(starts) & set(named):  # which of the two does the end go with?
        return named + starts
    days = [index for index in named if is_day_alone(columns[index].values[0])]
    clocks = [index for index in named if is_clock_alone(columns[index].values[0])]
    if len(named) == 2 and len(days) == 1 and clocks:  # one time in two columns
        return clocks
    return named


def _ends_by_values(
    columns: Sequence[Profile], header: Header, time: int, free: list[int]
) -> list[int]:
    is_a_day = is_day_alone(columns[time].values[0])
    ends = []
    for index in free:
        is_its_clock = is_a_day and is_clock_alone(columns[index].values[0])
        may_be_an_end = index not in header.not_times and not is_its_clock
        if may_be_an_end and is_span(columns[time], columns[index]):
            ends.append(index)
    return ends


def _states(
    table: RawTable, columns: Sequence[Profile], header: Header, free: list[int]
) -> list[int]:
    if table.header:
        free = [index for index in free if index in header.having(STATE_WORDS)]
    return [index for index in free if columns[index].is_state and columns[index].varies]


def _mention_guess(table: RawTable, header: Header, roles: Roles, notes: list[str]) -> None:
    usual = {*header.usual_times, *header.usual_ends}.union(*header.usual_pairs)
    if usual >= set(roles.values()):
        return
    is_named = roles["time"] in header.times and (roles["source"], roles["target"]) in header.pairs
    why = "judging by the header's words" if is_named else "judging by the values"
    if not table.header:
        why = f"there is no header; {why}"
    notes.append(f"{why}, read as --columns {spell_roles(roles)}")


def _question(
    table: RawTable, columns: list[Profile], header: Header, pairs: list[Pair], fits: list[Roles]
) -> InputError:
    """Says why no reading is taken, and offers those that are possible."""
    possible = list(fits)
    if not fits:
        for pair in pairs or possible_pairs(columns, header):
            possible += [_reading(time, pair) for time in possible_times(columns, header, pair)]
    offers = []
    for roles in possible[:_MOST_OFFERS]:
        taken = {*roles.values(), *header.not_times, *header.timed}
        free = [index for index in range(len(columns)) if index not in taken]
        ends = [index for index in free if columns[index].may_end(columns[roles["time"]])]
        offers += [roles | {"end": end} for end in ends[:2]]
        offers.append(roles)
    spelled = " or ".join(f"--columns {spell_roles(roles)}" for roles in offers)
    if fits or (offers and len(pairs) > 1):
        return InputError(f"the file allows several readings; say which with {spelled}")
    if pairs and offers:
        return InputError(f"{STATIC}. If a column is a time after all, say so with {spelled}")
    if pairs:
        return InputError(f"{STATIC}. If a column is a time after all, name it with --columns")
    first_row = " | ".join(column.values[0] for column in columns)[:200]
    return InputError(
        f"{table.place_of(0)}: cannot find a time and two nodes in {first_row!r}; "
        f"give each column's role, such as with {spelled or '--columns source,target,time'}"
    )
