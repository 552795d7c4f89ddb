"""The one reading that a header allows and the values fit, or else a question."""

from collections.abc import Sequence

from etmm.reading.fields import Fields
from etmm.reading.layout.completions import with_day
from etmm.reading.layout.names import Header, Pair
from etmm.reading.layout.node_evidence import node_pairs, pairs_against_the_header, possible_pairs
from etmm.reading.layout.offers import offer_of
from etmm.reading.layout.plausibility import are_mostly_loops, flaw_of_pair, free_texts
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.time_evidence import fitting_times, is_span, possible_times
from etmm.reading.layout.words import REGION_WORDS, SWITCH_WORDS
from etmm.reading.raw_table import Question, RawTable
from etmm.reading.values.dates import is_clock_alone, is_day_alone
from etmm.support.errors import InputError

STATIC = "there is no time: this looks like a static graph, and motifs need timed contacts"
_MOST_OFFERS = 6


def judge(table: RawTable, columns: list[Profile], header: Header, is_bipartite: bool) -> Fields:
    pairs = _named_pairs(columns, header, is_bipartite) or node_pairs(columns, header)
    readings = []
    for pair in pairs:
        times = _named_times(columns, header, pair) or fitting_times(columns, header, pair)
        readings += [_reading(time, pair) for time in times]
    if len(readings) != 1:
        raise _question(table, columns, header, pairs, readings)
    (fields,) = readings
    # A pair is ruled out only by holding the time, not by lacking one.
    if len([pair for pair in pairs if fields["time"] not in pair]) > 1:
        raise _question(table, columns, header, pairs, [])

    free = [index for index in range(len(columns)) if index not in fields.values()]
    ends = [index for index in _named_ends(header, fields["time"]) if index in free]
    ends = [index for index in ends if columns[index].has_times or columns[index].is_empty]
    if not ends and fields["time"] not in header.times:
        ends = _ends_by_values(columns, header, fields["time"], free)
        is_beside_the_time = ends == [fields["time"] + 1]
        has_switch = any(column.is_switch for column in columns)
        if ends and (table.header or not is_beside_the_time or has_switch):
            raise _question(table, columns, header, pairs, readings)
    switches = _switches(table, columns, header, free)
    if ends:
        fields["end"] = ends[0]
    elif switches:
        fields["state"] = switches[-1]
    return fields


def _reading(time: int, pair: Pair) -> Fields:
    source, target = pair
    return {"time": time, "source": source, "target": target}


def _named_pairs(columns: Sequence[Profile], header: Header, is_bipartite: bool) -> list[Pair]:
    """One pair, if the others are less usual, or say the same, as names do of ids."""
    named = []
    for a, b in header.pairs:
        is_a_span = header.end_of.get(a) == b and _are_times(columns[a], columns[b])
        has_two_sides = is_bipartite or (a, b) in header.two_modes
        are_loops = not has_two_sides and are_mostly_loops(columns[a], columns[b])
        if not is_a_span and not are_loops:
            named.append((a, b))
    pairs = [(a, b) for a, b in named if not _are_times(columns[a], columns[b])]
    if header.usual_pairs or len(named) == 1:
        return (pairs or named)[:1]
    pairs = [(a, b) for a, b in pairs if columns[a].is_node and columns[b].is_node]
    if all(_say_the_same(columns, pairs[0], other) for other in pairs):
        return pairs[:1]
    return pairs


def _are_times(first: Profile, second: Profile) -> bool:
    """Whether two columns are a start and an end, as `from` and `to` may be."""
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
    for start, end in header.end_of.items():
        is_free = start not in (*pair, *starts) and end not in pair
        if is_free and columns[start].is_time and columns[end].may_end(columns[start]):
            starts.append(start)
    if starts and not set(starts) & set(named):  # which of the two does the end go with?
        return named + starts
    days = [index for index in named if is_day_alone(columns[index].values[0])]
    clocks = [index for index in named if is_clock_alone(columns[index].values[0])]
    if len(named) == 2 and len(days) == 1 and clocks:  # one time in two columns
        return clocks
    return named


def _named_ends(header: Header, time: int) -> list[int]:
    """The end that shares the time's other words, or else any that the header names."""
    if time in header.end_of:
        return [header.end_of[time]]
    return header.ends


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


def _switches(
    table: RawTable, columns: Sequence[Profile], header: Header, free: list[int]
) -> list[int]:
    if table.header:
        free = [index for index in free if index in header.having(SWITCH_WORDS)]
    return [index for index in free if columns[index].is_switch and columns[index].varies]


def basis_of(header: Header, fields: Fields) -> str | None:
    """What a reading was judged by, unless its columns all have usual names."""
    usual = {*header.usual_times, *header.usual_ends}.union(*header.usual_pairs)
    if usual >= set(fields.values()):
        return None
    is_time_named = fields["time"] in (*header.times, *header.end_of)
    if is_time_named and (fields["source"], fields["target"]) in header.pairs:
        return "judging by the header's words"
    return "judging by the values"


def _question(
    table: RawTable, columns: list[Profile], header: Header, pairs: list[Pair], fits: list[Fields]
) -> InputError:
    """Says why no reading is taken, and offers those that are possible."""
    possible = _possible(columns, header, pairs, fits)
    offers = [offer_of(table, with_day(table, fields)) for fields in possible]
    if fits or (offers and len(pairs) > 1):
        return Question("the file allows several readings", "; say which with {}", offers)
    if pairs and offers:
        return Question(STATIC, ". If a column is a time after all, say so with {}", offers)
    if pairs:
        return InputError(f"{STATIC}. If a column is a time after all, name it with --columns")
    first_row = " | ".join(column.values[0] for column in columns)[:200]
    problem = f"{table.place_of(0)}: cannot find a time and two nodes in {first_row!r}"
    problem += _why_no_nodes(table, columns, header)
    if offers:
        return Question(problem, "; give each column's field, such as with {}", offers)
    return InputError(f"{problem}. If there are two after all, name them with --columns")


def _possible(
    columns: list[Profile], header: Header, pairs: list[Pair], fits: list[Fields]
) -> list[Fields]:
    """The readings that fit, or else all that are not ruled out, each also with an end."""
    readings = list(fits)
    if not fits:
        for pair in pairs or possible_pairs(columns, header) or pairs_against_the_header(columns):
            readings += [_reading(time, pair) for time in possible_times(columns, header, pair)]
    readings = _worth_offering(readings, columns, header)
    possible = []
    for fields in readings[:_MOST_OFFERS]:
        time = fields["time"]
        taken = {*fields.values(), *header.not_times, *header.timed}
        free = [index for index in range(len(columns)) if index not in taken]
        ends = [index for index in free if columns[index].may_end(columns[time])]
        ends.sort(key=lambda index: index != header.end_of.get(time))
        possible += [fields | {"end": end} for end in ends[:2]]
        possible.append(fields)
    return possible


def _worth_offering(readings: list[Fields], columns: list[Profile], header: Header) -> list[Fields]:
    """Those whose nodes share ids come first. Of the others, none names a place."""
    sharing, others = [], []
    for fields in readings:
        pair = fields["source"], fields["target"]
        if columns[pair[0]].overlap(columns[pair[1]]):
            sharing.append(fields)
        elif set(pair).isdisjoint(header.having(REGION_WORDS)):
            others.append(fields)
    return sharing + others


def _why_no_nodes(table: RawTable, columns: list[Profile], header: Header) -> str:
    flaws = []
    for pair in Header(table.header or []).pairs[:1]:
        flaws.append(flaw_of_pair(table, columns, pair))
    times = [index for index, column in enumerate(columns) if column.is_date or column.is_epoch]
    candidates = [
        index
        for index, column in enumerate(columns)
        if column.is_node and len(column.tally) > 2 and index not in (*header.not_nodes, *times)
    ]
    texts = free_texts(columns)
    if texts:
        flaws.append(f"{table.title_of(texts[0])} is free text, so the log may have no recipient")
    elif len(candidates) == 1 and (times or header.times) and not pairs_against_the_header(columns):
        flaws.append(
            f"only one column holds nodes ({table.title_of(candidates[0])}), as in the log of one "
            "person, and a contact needs two"
        )
    return "".join(f": {flaw}" for flaw in flaws if flaw)
