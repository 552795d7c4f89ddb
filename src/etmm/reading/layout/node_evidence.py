"""Which two columns hold the nodes, judging by their values."""

from collections.abc import Sequence
from itertools import combinations

from etmm.reading.layout.names import Header, Pair
from etmm.reading.layout.plausibility import are_mostly_loops, never_nodes
from etmm.reading.layout.profile import ENOUGH_ROWS, Profile

_LEAST_OVERLAP = 0.2
_CLEAR_OVERLAP = 0.5
_MOST_COLUMNS = 60


def node_pairs(columns: Sequence[Profile], header: Header) -> list[Pair]:
    """All pairs that fit well, the best first.

    Node columns share their ids, and yet a row does not repeat one.
    """
    pairs = possible_pairs(columns, header)
    # Two values are more likely a class than all of a graph's nodes.
    pairs = [(a, b) for a, b in pairs if len(columns[a].tally | columns[b].tally) > 2] or pairs
    scores = _scores(columns, pairs)
    if not scores:
        return [pair for pair in pairs if _fits_without_overlap(pair, columns, header)]

    ranked = sorted(scores, key=lambda pair: -scores[pair])
    source, target = ranked[0]
    best_score = scores[source, target]
    fitting = [pair for pair in ranked if scores[pair] > best_score / 2]
    # Starts share their values with ends, and a few small ids do with weights.
    if columns[target].may_end(columns[source]) or best_score < _CLEAR_OVERLAP:
        for a, b in pairs:
            if (a, b) not in fitting and _is_rival(columns[a], columns[b], best_score):
                fitting.append((a, b))
    return fitting


def _scores(columns: Sequence[Profile], pairs: list[Pair]) -> dict[Pair, float]:
    """The overlap of the pairs that have enough, and a tenth of it where rows repeat a value."""
    scores = {}
    for a, b in pairs:
        overlap = columns[a].overlap(columns[b])
        if overlap >= _LEAST_OVERLAP:
            scores[a, b] = overlap / 10 if columns[a].repeats(columns[b]) else overlap
    return scores


def _is_rival(a: Profile, b: Profile, best_score: float) -> bool:
    are_text = not a.is_time and not b.is_time
    return (are_text or a.overlap(b) >= best_score / 4) and not a.repeats(b)


def possible_pairs(columns: Sequence[Profile], header: Header) -> list[Pair]:
    """All pairs that neither the values nor the header rule out."""
    in_use = _in_use(columns)
    free = [index for index in in_use if columns[index].is_node and index not in header.not_nodes]
    if len(in_use) > 3 and columns[0].is_long:
        named = [columns[index] for index in (*header.sources, *header.targets)]
        free = [index for index in free if not _only_numbers_rows(columns[index], named)]
    pairs = []
    for a, b in combinations(free[:_MOST_COLUMNS], 2):
        if header.sources:  # a pair must then hold one, and begin with it
            if b in header.sources:
                pairs.append((b, a))
            elif a in header.sources:
                pairs.append((a, b))
        elif header.targets:
            if a in header.targets:
                pairs.append((b, a))
            elif b in header.targets:
                pairs.append((a, b))
        else:
            pairs.append((a, b))
    return [(a, b) for a, b in pairs if not are_mostly_loops(columns[a], columns[b])]


def _only_numbers_rows(column: Profile, named_as_nodes: list[Profile]) -> bool:
    """The cases of a line list are serial too, but the column of their infectors repeats them."""
    if not column.is_serial:
        return False
    others = [named for named in named_as_nodes if named is not column]
    is_the_other_end = len(others) == len(named_as_nodes) == 1 and column.overlap(others[0]) > 0
    return not is_the_other_end


def pairs_against_the_header(columns: Sequence[Profile]) -> list[Pair]:
    """The pairs that clearly share their ids, though their names suggest something else."""
    unnamed = Header([], never_nodes(columns, Header([])))
    pairs = possible_pairs(columns, unnamed)
    return [(a, b) for a, b in pairs if columns[a].overlap(columns[b]) >= _CLEAR_OVERLAP]


def _in_use(columns: Sequence[Profile]) -> list[int]:
    """A constant column has no field, unless the file cannot do without it."""
    varying = [index for index, column in enumerate(columns) if column.varies]
    if len(varying) >= 3:
        return varying
    if len(columns) == 3:
        return [0, 1, 2]
    return [index for index, column in enumerate(columns) if column.varies or not column.is_time]


def _is_a_class(column: Profile, beside: Profile) -> bool:
    """Two words beside many ids, such as a call's direction in any language."""
    has_two_words = len(column.tally) == 2 and not column.is_time
    return has_two_words and len(beside.tally) > 2 and len(column.values) >= 2 * ENOUGH_ROWS


def _fits_without_overlap(pair: Pair, columns: Sequence[Profile], header: Header) -> bool:
    """Columns that share no id are the nodes if both are text, or a clear time leaves no others."""
    source, target = columns[pair[0]], columns[pair[1]]
    if _is_a_class(source, target) or _is_a_class(target, source):
        return False
    if not source.is_time and not target.is_time:
        return True
    others = [index for index in _in_use(columns) if index not in pair]
    if header.times:
        return all(index in header.not_nodes or not columns[index].is_node for index in others)
    if len(others) != 1:
        return False
    time = columns[others[0]]
    if time.is_date or time.is_epoch:
        return True
    dwarfs_the_ids = time.size >= 10 * max(1, source.size, target.size)
    is_long = len(source.values) >= 2 * ENOUGH_ROWS
    may_be_a_rating = is_long and target.is_time and target.size <= 10 < source.size
    return dwarfs_the_ids and not may_be_a_rating
