"""What to tell the user about direction. It is never inferred: any file has two node columns."""

from enum import Enum
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # the commands load this module before they need NumPy
    from etmm.core.graph import Graph

ONE_WAY = "no pair ever occurs both ways, so the direction may be only the order of the columns"
_EVENTS_SAMPLED = 20_000
_LEAST_TURNS = 0.15  # real sensors had up to 8%, and real messages 21% or more


class Direction(Enum):
    """What the work at hand does with it."""

    UNSAID = "there is no need to say"
    IGNORED = "it has no use for it"
    OFFERED = "it would use it if asked"
    USED = "it was asked to"


def is_one_way(graph: "Graph") -> bool:
    from etmm.core.graph import count_ordered_pairs

    return graph.events.both_ways is None and count_ordered_pairs(graph) == graph.n_edges


def has_replies(graph: "Graph") -> bool:
    """Whether a pair's next contact often runs the other way.

    A sensor may list a pair in one order on one day and in the other on the next, but seldom turns.
    """
    head = slice(_EVENTS_SAMPLED)
    columns = [column[head].tolist() for column in (graph.ticks, graph.sources, graph.targets)]
    distinct = dict.fromkeys(zip(*columns, strict=True))
    # An undirected log may list each contact once from either side.
    arrows = [(a, b) for time, a, b in distinct if (time, b, a) not in distinct]
    is_mirrored = 10 * len(set(arrows)) < len({(a, b) for _, a, b in distinct})
    last_source: dict[frozenset[int], int] = {}
    turns = 0
    for source, target in arrows:
        pair = frozenset((source, target))
        turns += last_source.get(pair) == target
        last_source[pair] = source
    return turns > _LEAST_TURNS * (len(arrows) - len(last_source)) and not is_mirrored
