"""Which column holds the time, judging by the values, once two are taken for the nodes."""

from collections.abc import Sequence
from itertools import pairwise

from etmm.reading.layout.names import Header, Pair
from etmm.reading.layout.profile import ENOUGH_ROWS, Profile


def possible_times(columns: Sequence[Profile], header: Header, pair: Pair) -> list[int]:
    """All columns that neither the values nor the header rule out."""
    taken = {*pair, *header.not_times, *header.ends}
    return [index for index, column in enumerate(columns) if index not in taken and column.is_time]


def fitting_times(columns: Sequence[Profile], header: Header, pair: Pair) -> list[int]:
    """All that fit well, the best first. None does if only ids, weights or row numbers are left."""
    possible = possible_times(columns, header, pair)
    dated = [index for index in possible if columns[index].is_date]
    if dated:
        are_side_by_side = dated == [dated[0], dated[0] + 1]  # a day and a clock, or a span
        return dated[:1] if are_side_by_side else dated

    starts = [index for index in possible if not _ends_the_one_before(index, possible, columns)]
    source, target = columns[pair[0]], columns[pair[1]]
    fitting = [index for index in starts if _fits(columns[index], source, target, index == 0)]
    for index in fitting:
        rivals = [columns[other] for other in fitting if other != index]
        if all(_outweighs(columns[index], rival) for rival in rivals):
            return [index, *_doubts_about(index, starts, columns)]

    def promise(index: int) -> tuple[bool, bool]:
        return columns[index].is_epoch, columns[index].rises

    return sorted(fitting, key=promise, reverse=True)


def is_span(start: Profile, end: Profile) -> bool:
    """Whether two columns look like the starts and the ends of contacts."""
    if not end.may_end(start):
        return False
    is_an_id = end.is_serial and not start.is_serial
    return end.is_date or (end.size <= 2 * start.size and not is_an_id)


def _ends_the_one_before(index: int, possible: list[int], columns: Sequence[Profile]) -> bool:
    return index - 1 in possible and is_span(columns[index - 1], columns[index])


def _doubts_about(best: int, starts: list[int], columns: Sequence[Profile]) -> list[int]:
    """The columns that stay in the running because the best may be no more than an id."""
    time = columns[best]
    behaves_as_a_time = time.has_ties or time.is_epoch or time.rises
    if behaves_as_a_time and not time.is_serial:
        return []
    others = [index for index in starts if index != best]
    return [index for index in others if columns[index].varies and not columns[index].counts_rows]


def _fits(column: Profile, source: Profile, target: Profile, is_first: bool) -> bool:
    """Whether a column looks like a time, and not like an id or a weight."""
    contacts = list(zip(source.values, target.values, strict=True))
    if column.counts_rows:
        return not column.is_long and column.rises
    if column.is_epoch or len(contacts) == 1 or not column.numbers:
        return True
    has_each_pair_once = len(set(map(frozenset, contacts))) == len(contacts)
    if has_each_pair_once and column.is_long:  # as a static graph has
        return column.rises and column.is_spread and not column.is_serial
    if column.rises or _rises_within_pairs(column, contacts):
        return True
    is_larger = column.size >= 3 * max(source.size, target.size)
    shares_no_id = not column.overlap(source) and not column.overlap(target)
    # Files put a weight after the nodes, not before them.
    may_be_an_id = column.is_long and not column.has_ties
    leads_the_row = is_first and column.varies and not may_be_an_id
    is_no_node = is_larger or shares_no_id
    is_no_weight = column.is_spread or leads_the_row
    return is_no_node and is_no_weight


def _rises_within_pairs(column: Profile, contacts: list[tuple[str, str]]) -> bool:
    """Whether a column rises within each pair's rows, as times do in a file sorted by pair."""
    rows = zip(contacts, column.by_row, strict=True)
    timed = [(contact, time) for contact, time in rows if time is not None]
    steps = []
    for (contact, time), (next_contact, next_time) in pairwise(timed):
        if contact == next_contact:
            steps.append(next_time - time)
    return len(steps) >= 2 * ENOUGH_ROWS and all(step > 0 for step in steps)


def _outweighs(time: Profile, rival: Profile) -> bool:
    """Whether one column is clearly more like a time than another that fits too."""
    if time.is_epoch and not rival.is_epoch:
        only_the_rival_has_ties = rival.has_ties and not time.has_ties
        return not rival.rises or (time.rises and not only_the_rival_has_ties)
    rises_alone = time.rises and time.has_ties and not rival.rises
    return rises_alone and time.size >= 10 * rival.size
