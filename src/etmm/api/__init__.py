"""The public functions: they check their arguments, call the library, and return pandas objects."""

from etmm.api.contrasts import contrast
from etmm.api.courses import course
from etmm.api.distances import distance_errors, distance_matrix, signature_distance
from etmm.api.exploring import occurrences, scan_gaps
from etmm.api.graphs import TemporalGraph, generate, merge, read_events
from etmm.api.motifs import count_signatures, count_temporal_motifs, mine
from etmm.api.patterns import effects
from etmm.api.plots import (
    draw_signature,
    plot_contrast,
    plot_course,
    plot_distances,
    plot_effects,
    plot_motifs,
    plot_occurrences,
)
from etmm.api.profiles import ego_profiles, profiles
from etmm.api.surrogates import fidelity, surrogate

__all__ = [
    "TemporalGraph",
    "contrast",
    "count_signatures",
    "count_temporal_motifs",
    "course",
    "distance_errors",
    "distance_matrix",
    "draw_signature",
    "effects",
    "ego_profiles",
    "fidelity",
    "generate",
    "merge",
    "mine",
    "occurrences",
    "plot_contrast",
    "plot_course",
    "plot_distances",
    "plot_effects",
    "plot_motifs",
    "plot_occurrences",
    "profiles",
    "read_events",
    "scan_gaps",
    "signature_distance",
    "surrogate",
]
