"""The public functions: they check their arguments, call the library, and return pandas objects."""

from etmm.api.distances import distance_matrix, signature_distance
from etmm.api.graphs import TemporalGraph, generate, read_events
from etmm.api.motifs import count_signatures, count_temporal_motifs, ego_profiles, mine
from etmm.api.plots import draw_signature

__all__ = [
    "TemporalGraph",
    "count_signatures",
    "count_temporal_motifs",
    "distance_matrix",
    "draw_signature",
    "ego_profiles",
    "generate",
    "mine",
    "read_events",
    "signature_distance",
]
