"""Choosing columns by their values. Each function returns all that fit well, best first."""

from collections.abc import Sequence
from itertools import combinations, pairwise

from etmm.reading.layout.names import Header, Pair
from etmm.reading.layout.profile import ENOUGH_ROWS, Profile

_LEAST_OVERLAP = 0.2
_CLEAR_OVERLAP = 0.5
_MOST_COLUMNS = 60


def node_pairs(columns: Sequence[Profile], header: Header) -> list[Pair]:
    """Node columns share their ids, and yet a row does not repeat one."""
    pairs = possible_pairs(columns, header)
    # Two values are more likely a class than all of a graph's nodes.
    pairs = [(a, b) for a, b in pairs if len(columns[a].tally | columns[b].tally) > 2] or pairs
    overlaps = {(a, b): columns[a].overlap(columns[b]) for a, b in pairs}
    scores = {
        (a, b): overlap / (10 if columns[a].repeats(columns[b]) else 1)
        for (a, b), overlap in overlaps.items()
        if overlap >= _LEAST_OVERLAP
    }
    if not scores:
        return [pair for pair in pairs if _is_left_by_a_time(pair, columns, header)]
    top = max(scores, key=scores.__getitem__)
    best = sorted((p for p in scores if 2 * scores[p] > scores[top]), key=lambda p: -scores[p])
    # Starts share their values with ends, and a few small ids do with weights.
    is_doubtful = columns[top[1]].may_end(columns[top[0]]) or scores[top] < _CLEAR_OVERLAP
    rivals = [
        (a, b)
        for a, b in pairs
        if is_doubtful
        and (overlaps[a, b] >= scores[top] / 4 or not (columns[a].is_time or columns[b].is_time))
        and not columns[a].repeats(columns[b])
    ]
    return list(dict.fromkeys([*best, *rivals]))


def possible_pairs(columns: Sequence[Profile], header: Header) -> list[Pair]:
    free = [at for at in _in_use(columns) if columns[at].is_node and at not in header.not_nodes]
    if len(_in_use(columns)) > 3:
        is_long = len(columns[0].values) >= ENOUGH_ROWS
        free = [at for at in free if not (is_long and columns[at].is_serial)]
    pairs = list(combinations(free[:_MOST_COLUMNS], 2))
    if header.sources:
        return [
            (b, a) if b in header.sources else (a, b)
            for a, b in pairs
            if {a, b} & {*header.sources}
        ]
    if header.targets:
        return [
            (b, a) if a in header.targets else (a, b)
            for a, b in pairs
            if {a, b} & {*header.targets}
        ]
    return pairs


def _in_use(columns: Sequence[Profile]) -> list[int]:
    """A constant column has no role, unless the file cannot do without it."""
    varying = [at for at, column in enumerate(columns) if len(column.tally) > 1]
    is_needed = len(varying) < 3
    return [
        at
        for at, column in enumerate(columns)
        if at in varying or (is_needed and (len(columns) == 3 or not column.is_time))
    ]


def _is_left_by_a_time(pair: Pair, columns: Sequence[Profile], header: Header) -> bool:
    """Columns that share no id are the nodes if both are text, or a clear time leaves no others."""
    nodes = [columns[at] for at in pair]
    if not any(column.is_time for column in nodes):
        return True
    others = [at for at in _in_use(columns) if at not in pair]
    if header.times:
        return all(at in header.not_nodes or not columns[at].is_node for at in others)
    if len(others) > 1 or not others:
        return False
    time, is_short = columns[others[0]], len(nodes[0].values) < 2 * ENOUGH_ROWS
    may_be_a_rating = not is_short and nodes[1].is_time and nodes[1].size <= 10 < nodes[0].size
    dwarfs = time.size >= 10 * max(1, *(column.size for column in nodes))
    return time.is_date or time.is_epoch or (dwarfs and not may_be_a_rating)


def possible_times(columns: Sequence[Profile], header: Header, pair: Pair) -> list[int]:
    taken = {*pair, *header.not_times, *header.ends}
    return [at for at, column in enumerate(columns) if at not in taken and column.is_time]


def times(columns: Sequence[Profile], header: Header, pair: Pair) -> list[int]:
    """Empty if only an id, a weight or a row number is left. A column that ends another is none."""
    spare = possible_times(columns, header, pair)
    if dated := [at for at in spare if columns[at].is_date]:
        return dated[:1] if dated == [dated[0], dated[0] + 1] else dated
    ends = [at for at in spare if at - 1 in spare and is_span(columns[at - 1], columns[at])]
    spare = [at for at in spare if at not in ends]
    fitting = [at for at in spare if _fits_a_time(columns[at], [columns[k] for k in pair], at == 0)]
    for at in fitting:
        if all(_outweighs(columns[at], columns[other]) for other in fitting if other != at):
            time = columns[at]
            may_be_an_id = time.is_serial or not (time.has_ties or time.is_epoch or time.rises)
            rivals = [k for k in spare if k != at and len(columns[k].tally) > 1]
            rivals = [k for k in rivals if not columns[k].counts_rows]
            return [at, *rivals] if may_be_an_id else [at]
    return sorted(fitting, key=lambda at: (not columns[at].is_epoch, not columns[at].rises))


def is_span(start: Profile, end: Profile) -> bool:
    is_near = end.is_date or (end.size <= 2 * start.size and (start.is_serial or not end.is_serial))
    return end.may_end(start) and is_near


def _fits_a_time(column: Profile, nodes: list[Profile], is_first: bool) -> bool:
    contacts = list(zip(*(each.values for each in nodes), strict=True))
    is_short = len(contacts) < ENOUGH_ROWS
    meet_again = len(set(map(frozenset, contacts))) < len(contacts)
    if column.counts_rows:
        return is_short and column.rises
    if column.is_epoch or len(contacts) == 1 or not column.numbers:
        return True
    if not meet_again and not is_short:  # each pair once, as in a static graph
        return column.rises and column.is_spread and not column.is_serial
    rows = [(c, t) for c, t in zip(contacts, column.by_row, strict=True) if t is not None]
    steps = [(s, t) for (a, s), (b, t) in pairwise(rows) if a == b]
    rises_by_pair = len(steps) >= 2 * ENOUGH_ROWS and all(s < t for s, t in steps)
    is_no_weight = is_first and len(column.tally) > 1 and (is_short or column.has_ties)
    is_apart = column.size >= 3 * max(each.size for each in nodes) or not any(
        map(column.overlap, nodes)
    )
    return column.rises or rises_by_pair or (is_apart and (column.is_spread or is_no_weight))


def _outweighs(time: Profile, rival: Profile) -> bool:
    if time.is_epoch and not rival.is_epoch:
        return not rival.rises or (time.rises and (time.has_ties or not rival.has_ties))
    return time.rises and time.has_ties and not rival.rises and time.size >= 10 * rival.size
