"""The one reading that a header allows and the values fit, or else a question."""

from collections.abc import Sequence

from etmm.reading.layout import evidence
from etmm.reading.layout.names import Header, Pair
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.roles import Roles, spell_roles
from etmm.reading.raw_table import RawTable
from etmm.reading.values.dates import is_clock_alone, is_day_alone
from etmm.support.errors import InputError

_STATE_WORDS = {"state", "status", "event", "action", "op", "operation", "type", "link"}
STATIC = "there is no time: this looks like a static graph, and motifs need timed contacts"
_MOST_OFFERS = 6


def judge(table: RawTable, columns: list[Profile], header: Header, notes: list[str]) -> Roles:
    pairs = _named_pairs(columns, header) or evidence.node_pairs(columns, header)
    readings = [
        {"time": time, "source": pair[0], "target": pair[1]}
        for pair in pairs
        for time in _named_times(columns, header, pair) or evidence.times(columns, header, pair)
    ]
    if len(readings) != 1:
        raise _question(table, columns, header, pairs, readings)
    # A pair is ruled out only by holding the time, not by lacking one.
    if sum(readings[0]["time"] not in pair for pair in pairs) > 1:
        raise _question(table, columns, header, pairs, [])
    (roles,), names = readings, table.header
    time, free = roles["time"], [at for at in range(len(columns)) if at not in roles.values()]
    ends = [at for at in header.ends if at in free and columns[at].has_times]
    if not ends and time not in header.times:
        ends = [at for at in free if at not in header.not_times and _is_end(columns, time, at)]
        if ends and (names or ends != [time + 1] or any(each.is_state for each in columns)):
            raise _question(table, columns, header, pairs, readings)
    roles |= {"end": ends[0]} if ends else {}
    for at in free:
        may_be_state = not names or at in header.having(_STATE_WORDS)
        if columns[at].is_state and may_be_state and len(columns[at].tally) > 1 and not ends:
            roles["state"] = at
    usual = {*header.usual_times, *header.usual_ends, *(at for p in header.usual_pairs for at in p)}
    if not usual >= set(roles.values()):
        is_named = time in header.times and (roles["source"], roles["target"]) in header.pairs
        why = "judging by the header's words" if is_named else "judging by the values"
        why = why if names else f"there is no header; {why}"
        notes.append(f"{why}, read as --columns {spell_roles(roles)}")
    return roles


def _named_pairs(columns: Sequence[Profile], header: Header) -> list[Pair]:
    """One pair, if the others are less usual, or say the same, as names do of ids."""

    def are_times(a: Profile, b: Profile) -> bool:
        return b.is_date or (evidence.is_span(a, b) and a.overlap(b) < 0.5)

    pairs = [pair for pair in header.pairs if not are_times(*(columns[at] for at in pair))]
    if header.usual_pairs or len(header.pairs) == 1:
        return (pairs or header.pairs)[:1]

    def same(one: Pair, other: Pair) -> bool:
        both = [(columns[a], columns[b]) for a, b in zip(one, other, strict=True)]
        return all(a.follows_from(b) and b.follows_from(a) for a, b in both)

    pairs = [pair for pair in pairs if all(columns[at].is_node for at in pair)]
    return pairs[:1] if all(same(pairs[0], other) for other in pairs) else pairs


def _named_times(columns: Sequence[Profile], header: Header, pair: Pair) -> list[int]:
    usual = [at for at in header.usual_times if at not in pair and columns[at].tally.keys() != {""}]
    named = usual[:1] or [at for at in header.times if at not in pair and columns[at].is_time]
    starts = [at for at in header.starts if columns[at].is_time and header.ends]
    if starts and not set(starts) & set(named):  # which of the two does the end go with?
        return named + starts if named else starts
    days = [at for at in named if is_day_alone(columns[at].values[0])]
    clocks = [at for at in named if is_clock_alone(columns[at].values[0])]
    return clocks if len(days) == 1 and len(named) == 2 and clocks else named


def _is_end(columns: Sequence[Profile], time: int, at: int) -> bool:
    is_its_clock = is_day_alone(columns[time].values[0]) and is_clock_alone(columns[at].values[0])
    return evidence.is_span(columns[time], columns[at]) and not is_its_clock


def _question(
    table: RawTable, columns: list[Profile], header: Header, pairs: list[Pair], fits: list[Roles]
) -> InputError:
    """Says why no reading is taken, and offers those that are possible."""
    candidates = pairs or evidence.possible_pairs(columns, header)
    possible = fits or [
        {"time": time, "source": pair[0], "target": pair[1]}
        for pair in candidates
        for time in evidence.possible_times(columns, header, pair)
    ]
    offers = []
    for roles in possible[:_MOST_OFFERS]:
        time, free = columns[roles["time"]], set(range(len(columns))) - set(roles.values())
        ends = [
            at
            for at in sorted(free - {*header.not_times, *header.timed})
            if columns[at].may_end(time)
        ]
        offers += [*(roles | {"end": at} for at in ends[:2]), roles]
    spelled = " or ".join(f"--columns {spell_roles(roles)}" for roles in offers)
    if fits or (offers and len(pairs) > 1):
        return InputError(f"the file allows several readings; say which with {spelled}")
    if pairs and offers:
        return InputError(f"{STATIC}. If a column is a time after all, say so with {spelled}")
    if pairs:
        return InputError(f"{STATIC}. If a column is a time after all, name it with --columns")
    first = " | ".join(column.values[0] for column in columns)[:200]
    return InputError(
        f"{table.line_word} {table.lines[0]}: cannot find a time and two nodes in {first!r}; "
        f"give each column's role, such as with {spelled or '--columns source,target,time'}"
    )
