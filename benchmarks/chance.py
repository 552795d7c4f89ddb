"""What the timeline null and the contrast cost."""

from collections.abc import Iterator
from functools import partial
from statistics import geometric_mean

import etmm
from benchmarks.measure import Row, real_graph, side_by_side
from etmm.comparing.by_ego import by_ego_table, profiles_by_ego
from etmm.core.settings import Settings
from etmm.egocentric.counting import Windows
from etmm.paper.facts import FACE_TO_FACE


def count_by_ego_as_printed(graph: etmm.TemporalGraph) -> None:
    """What `etmm count --by-ego` does between reading and printing."""
    by_ego_table(graph.nodes, profiles_by_ego(Windows.of(graph, Settings(gap="300"))))


def cost() -> Iterator[Row]:
    ratios = []
    for name in FACE_TO_FACE:
        mine = partial(etmm.mine, real_graph(name), gap=300, threads=1)
        usual, timelines = side_by_side(mine, partial(mine, null_model="timelines"), rounds=3)
        ratios.append(timelines / usual)
    measured = (
        f"{geometric_mean(ratios):.1f} × the default null ({min(ratios):.1f} to {max(ratios):.1f})"
    )
    yield Row("`null_model: timelines`, geometric mean of the six", measured)

    ratios = []
    for name, other in zip(FACE_TO_FACE, (*FACE_TO_FACE[1:], FACE_TO_FACE[0]), strict=True):
        a, b = real_graph(name), real_graph(other)
        count_a, count_b = (partial(count_by_ego_as_printed, side) for side in (a, b))
        *counting, contrasting = side_by_side(
            count_a, count_b, partial(etmm.contrast, a, b, gap=300)
        )
        ratios.append(contrasting / sum(counting))
    yield Row(
        "a contrast of each with the next", f"{geometric_mean(ratios):.1f} × counting both by ego"
    )
