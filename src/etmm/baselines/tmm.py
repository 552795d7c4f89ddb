"""The distance between counts of temporal motifs."""

from typing import TYPE_CHECKING, TypedDict

from etmm.baselines.temporal_classes import CLASSES, shape_of
from etmm.errors import UndefinedError
from etmm.settings import Settings
from etmm.vectors import cosine

if TYPE_CHECKING:
    from etmm.graph import TemporalGraph


class Description(TypedDict):
    counts: dict[str, int]
    shapes: list[str]  # those that the static filter keeps


def describe(graph: "TemporalGraph", settings: Settings, threads: int) -> Description:
    from etmm.baselines.temporal_motifs import count_classes

    counts = count_classes(graph, settings.exact_gap, threads)
    if not settings.tmm_static_filter:
        return {"counts": counts, "shapes": ["pair", "wedge", "triangle"]}
    from etmm.baselines.static_filter import frequent_shapes

    return {"counts": counts, "shapes": frequent_shapes(graph, settings)}


def compare(a: Description, b: Description, settings: Settings) -> float:
    classes = [
        name for name in CLASSES if settings.tmm_classes == "all" or shape_of(name) != "pair"
    ]

    def vector(description: Description) -> list[int]:
        return [description["counts"][c] * (shape_of(c) in description["shapes"]) for c in classes]

    if not any(vector(a)) or not any(vector(b)):
        filtered = " that pass the static filter" * settings.tmm_static_filter
        raise UndefinedError(f"one of the two has no temporal motifs{filtered} to compare")
    return cosine(vector(a), vector(b))
