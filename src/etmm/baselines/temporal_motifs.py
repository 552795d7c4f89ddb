"""Counting three-event temporal motifs."""

from functools import cache
from itertools import product

import numpy as np

from etmm.baselines import temporal_kernels as kernels
from etmm.baselines.temporal_classes import CLASSES, Arrow, class_of
from etmm.core.graph import Array, Graph, tiny_graph
from etmm.core.timing import length_in_ticks, slack
from etmm.support.compiled import run_tasks
from etmm.support.errors import UndefinedError

_STAR_NEIGHBOURS = ((1, 1, 2), (1, 2, 1), (2, 1, 1), (1, 1, 1))
_TRIANGLE_SIDES = ((0, 1), (0, 2), (1, 2))
_EVENTS_PER_TASK = 1 << 21


def count_classes(graph: Graph, delta: str, threads: int) -> dict[str, int]:
    """Contacts with an end time count once, at their start."""
    reach = length_in_ticks(graph, delta, "delta")
    span = int(graph.ticks[-1] - graph.ticks[0])
    since, until = kernels.event_reach(graph.ticks, min(int(reach + slack(graph, reach)), span))
    by_node = kernels.list_by_node(graph.sources, graph.targets, graph.n_nodes)
    by_pair = kernels.list_by_pair(*by_node)
    parts = threads * (1 + graph.n_events // _EVENTS_PER_TASK)

    def count(part: int) -> tuple[Array, float, Array]:
        stars, bound = kernels.count_stars(*by_node, since, part, parts)
        return stars, bound, kernels.count_triangles(by_pair, since, until, part, parts)

    results = run_tasks(count, range(parts), threads, "temporal motifs")
    stars, bound, triangles = (np.sum(values, axis=0) for values in zip(*results, strict=True))
    if bound >= 2**62:
        raise UndefinedError("the temporal motif counts would pass 64 bits; use a smaller delta")
    stars[:3] -= stars[3]
    stars[3, 1] = 0  # both of its nodes counted a two-node triple: keep the first sender's
    counts = dict.fromkeys(CLASSES, 0)
    for tallies, classes in ((stars, _star_classes()), (triangles, _triangle_classes())):
        for index, name in classes.items():
            counts[name] += int(tallies[index])
    return counts


def compile_kernels() -> None:
    count_classes(tiny_graph(), "1", threads=1)


def _directed(pair: Arrow, direction: int) -> Arrow:
    return (pair[1], pair[0]) if direction else pair


@cache
def _star_classes() -> dict[tuple[int, ...], str]:
    return {
        (pattern, *directions): class_of(
            _directed((0, other), direction)
            for other, direction in zip(others, directions, strict=True)
        )
        for pattern, others in enumerate(_STAR_NEIGHBOURS)
        for directions in product(range(2), repeat=3)
    }


@cache
def _triangle_classes() -> dict[tuple[int, ...], str]:
    classes: dict[tuple[int, ...], str] = {}
    for side, place, a, b, direction in product(range(3), range(3), range(6), range(6), range(2)):
        if {side, a // 2, b // 2} == {0, 1, 2}:
            arrows = [_directed(_TRIANGLE_SIDES[kind // 2], kind % 2) for kind in (a, b)]
            arrows.insert(place, _directed(_TRIANGLE_SIDES[side], direction))
            classes[side, place, a, b, direction] = class_of(arrows)
    return classes
