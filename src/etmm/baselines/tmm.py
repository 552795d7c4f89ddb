"""A graph described by its temporal motifs."""

from typing import TypedDict

from etmm.baselines.static_filter import frequent_shapes
from etmm.baselines.temporal_motifs import count_classes
from etmm.core.graph import Graph
from etmm.core.settings import Settings


class Description(TypedDict):
    counts: dict[str, int]
    shapes: list[str]  # those that the static filter keeps


def describe(graph: Graph, settings: Settings, threads: int) -> Description:
    counts = count_classes(graph, settings.needed_gap, threads)
    if not settings.tmm_static_filter:
        return {"counts": counts, "shapes": ["pair", "wedge", "triangle"]}
    return {"counts": counts, "shapes": frequent_shapes(graph, settings)}
