"""What cannot be nodes, whatever a header says: constants, flags, kinds, free text and copies."""

import re
from collections.abc import Sequence
from itertools import combinations

from etmm.reading.layout.names import Header, Pair
from etmm.reading.layout.profile import Profile
from etmm.reading.layout.words import CHANNEL_VALUES, DIRECTION_VALUES, FLAG_VALUES, PLACE_WORDS
from etmm.reading.raw_table import MISSING_WORDS, RawTable

_LIST_MARKS = re.compile("[;,|]")
_ADDRESS = re.compile(r"\w@\w")
_LEAST_PHRASES, _WORDS_IN_A_PHRASE = 5, 2.5  # a person's name has fewer
_BLANKS = [word.lower() for word in MISSING_WORDS]


def flaw_of(column: Profile) -> str | None:
    """What is odd about a column of nodes. A few rows show nothing."""
    if not column.is_long:
        return None
    if not column.varies:
        return "has the same value in every row"
    if any(column.holds_only(*values, *_BLANKS) for values in FLAG_VALUES):
        return "is a flag"
    if column.holds_only(*CHANNEL_VALUES, *_BLANKS):
        return "names kinds of event"
    return None


def lists_members(column: Profile, others: Sequence[Profile]) -> bool:
    """Whether its cells are lists, of several lengths, of names that recur and are nowhere else."""
    if column.is_time or not column.mostly(_LIST_MARKS.search):
        return False
    lists = [
        [piece.strip(" '\"[]{}()") for piece in _LIST_MARKS.split(cell)] for cell in column.tally
    ]
    members = {member for members in lists for member in members}
    have_several_lengths = len({len(members) for members in lists}) > 1
    members_recur = sum(map(len, lists)) > 1.5 * len(members)
    is_alone = all((members | column.tally.keys()).isdisjoint(other.tally) for other in others)
    if not (have_several_lengths and members_recur and is_alone):
        return False
    # Beside two columns that share their ids, it lists something else, such as tags.
    return not any(a.overlap(b) > 0.2 and not a.is_date for a, b in combinations(others, 2))


def is_free_text(column: Profile, others: Sequence[Profile]) -> bool:
    """Whether its cells are mostly distinct phrases, which name no id of another column."""
    if column.is_time:
        return False
    phrases = [cell for cell in column.tally if cell not in MISSING_WORDS]
    filled = sum(column.tally[cell] for cell in phrases)
    are_distinct = len(phrases) >= max(_LEAST_PHRASES, 0.6 * filled)
    if not are_distinct or column.mostly(_ADDRESS.search):
        return False
    if sum(len(cell.split()) for cell in phrases) < _WORDS_IN_A_PHRASE * len(phrases):
        return False
    ids = {cell for other in others if other.is_node for cell in other.tally}
    naming = [cell for cell in phrases if not ids.isdisjoint(_members_of(cell))]
    return len(naming) < len(phrases) / 10


def _members_of(cell: str) -> list[str]:
    return [cell, *(piece.strip(" '\"[]{}()") for piece in _LIST_MARKS.split(cell))]


def free_texts(columns: Sequence[Profile]) -> list[int]:
    """The columns of free text."""
    return [
        index
        for index, column in enumerate(columns)
        if is_free_text(column, [*columns[:index], *columns[index + 1 :]])
    ]


def are_mostly_loops(source: Profile, target: Profile) -> bool:
    return source.is_long and 2 * source.rows_equal_to(target) > len(source.values)


def flaw_of_pair(
    table: RawTable, columns: Sequence[Profile], pair: Pair, is_bipartite: bool = False
) -> str | None:
    for index in pair:
        flaw = flaw_of(columns[index])
        if flaw:
            return f"{table.title_of(index)} {flaw}"
    source, target = pair
    if not is_bipartite and are_mostly_loops(columns[source], columns[target]):
        return f"{table.title_of(source)} and {table.title_of(target)} are equal in most rows"
    return None


def never_nodes(columns: Sequence[Profile], header: Header) -> set[int]:
    """The columns that are neither taken nor offered as nodes.

    A log of one person, or of one pair, does have constant nodes. So those stay if the file has
    nothing else that could stand in their place.
    """
    flawed = {index for index, column in enumerate(columns) if flaw_of(column)}
    flawed |= _places_of_calls(columns, header)
    decimals = [index for index, column in enumerate(columns) if column.has_decimals]
    named = {*header.sources, *header.targets}.union(*header.usual_pairs, *header.two_modes)
    unfit = {*decimals, *free_texts(columns)} - named
    needed = _the_only_pair(columns, header, flawed)
    if needed is None:
        return flawed | unfit
    source, target = (columns[index] for index in needed)
    is_one_pair = len(source.tally | target.tally) == 2 and not source.rows_equal_to(target)
    if is_one_pair and not source.holds_only(*CHANNEL_VALUES):
        return flawed - set(needed) | unfit
    return flawed - {index for index in needed if not columns[index].varies} | unfit


def _places_of_calls(columns: Sequence[Profile], header: Header) -> set[int]:
    """Beside a call's direction, an antenna says where the phone was, and not who was called."""
    has_direction = any(column.holds_only(*DIRECTION_VALUES) for column in columns)
    if not has_direction or header.pairs:
        return set()
    return set(header.having(PLACE_WORDS))


def _the_only_pair(columns: Sequence[Profile], header: Header, flawed: set[int]) -> Pair | None:
    """The two columns that the header names as nodes, or that a time leaves, if no other may be."""
    times = {*header.times, *header.ends, *header.starts}
    if header.pairs:
        taken = {*header.pairs[0], *times, *header.not_nodes, *flawed}
        others = [index for index in range(len(columns)) if index not in taken]
        has_time = bool(times) or len(others) != 1  # else the one that is left is the time
        rivals = [index for index in others if columns[index].is_node and has_time]
        return None if rivals else header.pairs[0]
    if len(columns) != 3:
        return None
    sound_times = [index for index in range(3) if index not in flawed and columns[index].is_time]
    if not sound_times:
        return None
    time = max(sound_times, key=lambda index: (index in times, len(columns[index].tally)))
    source, target = (index for index in range(3) if index != time)
    # A constant number after two sound columns is the weight of a static graph.
    is_a_weight = flawed == {2} and columns[2].is_time and not columns[0].rises
    return None if is_a_weight else (source, target)
