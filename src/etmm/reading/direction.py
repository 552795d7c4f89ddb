"""What to tell the user about direction. It is never inferred: any file has two node columns."""

from enum import Enum
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # the commands load this module before they need NumPy
    from etmm.core.graph import Graph

ONE_WAY = "no pair ever occurs both ways, so the direction may be only the order of the columns"
_EVENTS_SAMPLED = 20_000


class Direction(Enum):
    """What the work at hand does with it."""

    UNSAID = "there is no need to say"
    IGNORED = "it has no use for it"
    OFFERED = "it would use it if asked"
    USED = "it was asked to"


def is_one_way(graph: "Graph") -> bool:
    from etmm.core.graph import count_ordered_pairs

    return count_ordered_pairs(graph) == graph.n_edges


def has_replies(graph: "Graph") -> bool:
    """Whether many pairs occur both ways, at different times."""
    head = slice(_EVENTS_SAMPLED)
    columns = [column[head].tolist() for column in (graph.ticks, graph.sources, graph.targets)]
    distinct = set(zip(*columns, strict=True))
    # An undirected log may list each contact once from either side.
    arrows = {(a, b) for time, a, b in distinct if (time, b, a) not in distinct}
    returned = [(a, b) for a, b in arrows if (b, a) in arrows]
    is_mirrored = 10 * len(arrows) < len({(a, b) for _, a, b in distinct})
    return 10 * len(returned) > len(arrows) and not is_mirrored
