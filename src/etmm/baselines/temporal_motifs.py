"""Counting three-event temporal motifs."""

from functools import cache
from itertools import product

import numpy as np

from etmm.baselines import star_kernels, triangle_kernels
from etmm.baselines.star_kernels import ALL_THREE, FIRST_TWO, INCOMING, LAST_TWO, OUTER_TWO
from etmm.baselines.temporal_classes import CLASSES, Arrow, class_of
from etmm.core.graph import Array, Graph
from etmm.core.timing import length_in_ticks, slack
from etmm.support.errors import UndefinedError
from etmm.support.threads import run_tasks

# The neighbour in each of a star's events. Its centre is node 0.
_STAR_NEIGHBOURS = {
    FIRST_TWO: (1, 1, 2),
    OUTER_TWO: (1, 2, 1),
    LAST_TWO: (2, 1, 1),
    ALL_THREE: (1, 1, 1),
}
_TRIANGLE_SIDES = ((0, 1), (0, 2), (1, 2))
_EVENTS_PER_TASK = 1 << 21


def count_classes(graph: Graph, delta: str, threads: int) -> dict[str, int]:
    """The count of each of the 36 classes. A contact with an end counts once, at its start."""
    stars, triangles = _count_triples(graph, delta, threads)
    for pattern in (FIRST_TWO, OUTER_TWO, LAST_TWO):
        stars[pattern] -= stars[ALL_THREE]
    # Both of its nodes counted a two-node triple. Keep the count of its first sender.
    stars[ALL_THREE, INCOMING] = 0
    counts = dict.fromkeys(CLASSES, 0)
    for index, name in _star_classes().items():
        counts[name] += int(stars[index])
    for index, name in _triangle_classes().items():
        counts[name] += int(triangles[index])
    return counts


def _count_triples(graph: Graph, delta: str, threads: int) -> tuple[Array, Array]:
    """The kernels' counts of stars and of triangles."""
    reach = length_in_ticks(graph, delta, "delta")
    span = int(graph.ticks[-1] - graph.ticks[0])
    since, until = star_kernels.event_reach(
        graph.ticks, min(int(reach + slack(graph, reach)), span)
    )
    by_node = star_kernels.list_by_node(graph.sources, graph.targets, graph.n_nodes)
    by_pair = triangle_kernels.list_by_pair(by_node)
    parts = threads * (1 + graph.n_events // _EVENTS_PER_TASK)

    def count(part: int) -> tuple[Array, float, Array]:
        stars, bound = star_kernels.count_stars(by_node, since, part, parts)
        return stars, bound, triangle_kernels.count_triangles(by_pair, since, until, part, parts)

    by_part = run_tasks(count, range(parts), threads, "temporal motifs")
    stars, bounds, triangles = zip(*by_part, strict=True)
    if sum(bounds) >= 2**62:
        raise UndefinedError("the temporal motif counts would pass 64 bits; use a smaller delta")
    return np.sum(stars, axis=0), np.sum(triangles, axis=0)


def _directed(pair: Arrow, direction: int) -> Arrow:
    return (pair[1], pair[0]) if direction else pair


@cache
def _star_classes() -> dict[tuple[int, ...], str]:
    """The class that each index of the stars' counts stands for."""
    classes: dict[tuple[int, ...], str] = {}
    for pattern, neighbours in _STAR_NEIGHBOURS.items():
        for directions in product(range(2), repeat=3):
            events = zip(neighbours, directions, strict=True)
            arrows = [_directed((0, neighbour), direction) for neighbour, direction in events]
            classes[pattern, *directions] = class_of(arrows)
    return classes


@cache
def _triangle_classes() -> dict[tuple[int, ...], str]:
    """The same for the triangles' counts."""
    classes: dict[tuple[int, ...], str] = {}
    for index in product(range(3), range(3), range(6), range(6), range(2)):
        busy_side, busy_place, earlier_arrow, later_arrow, busy_direction = index
        quiet_events = [divmod(earlier_arrow, 2), divmod(later_arrow, 2)]
        if {busy_side, *(side for side, _ in quiet_events)} != {0, 1, 2}:
            continue
        arrows = [_directed(_TRIANGLE_SIDES[side], direction) for side, direction in quiet_events]
        arrows.insert(busy_place, _directed(_TRIANGLE_SIDES[busy_side], busy_direction))
        classes[index] = class_of(arrows)
    return classes
