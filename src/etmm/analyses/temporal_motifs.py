"""How often each temporal motif of three events occurs."""

from etmm.baselines.temporal_classes import fold
from etmm.baselines.temporal_motifs import count_classes
from etmm.core.graph import Graph


def count(graph: Graph, delta: str, is_directed: bool, threads: int) -> dict[str, int]:
    """The count of each of the 36 classes, or of the 5 that ignore direction."""
    counts = count_classes(graph, delta, threads)
    return counts if is_directed else fold(counts)
