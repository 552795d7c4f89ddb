"""The public functions: they check their arguments, call the library, and return pandas objects."""

from etmm.api.contrasts import contrast
from etmm.api.distances import distance_matrix, signature_distance
from etmm.api.exploring import occurrences, scan_gaps
from etmm.api.graphs import TemporalGraph, generate, read_events
from etmm.api.motifs import count_signatures, count_temporal_motifs, ego_profiles, mine
from etmm.api.plots import (
    draw_signature,
    plot_contrast,
    plot_distances,
    plot_motifs,
    plot_occurrences,
)
from etmm.api.surrogates import fidelity, surrogate

__all__ = [
    "TemporalGraph",
    "contrast",
    "count_signatures",
    "count_temporal_motifs",
    "distance_matrix",
    "draw_signature",
    "ego_profiles",
    "fidelity",
    "generate",
    "mine",
    "occurrences",
    "plot_contrast",
    "plot_distances",
    "plot_motifs",
    "plot_occurrences",
    "read_events",
    "scan_gaps",
    "signature_distance",
    "surrogate",
]
