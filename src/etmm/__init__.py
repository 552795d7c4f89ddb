"""Egocentric temporal motifs. The names in `__all__` are public; every submodule is private."""

from typing import TYPE_CHECKING, Any

from etmm.support.errors import InputError

if TYPE_CHECKING:
    from etmm.api import (
        TemporalGraph,
        contrast,
        count_signatures,
        count_temporal_motifs,
        course,
        distance_errors,
        distance_matrix,
        draw_signature,
        effects,
        ego_profiles,
        fidelity,
        generate,
        merge,
        mine,
        occurrences,
        plot_contrast,
        plot_course,
        plot_distances,
        plot_effects,
        plot_motifs,
        plot_occurrences,
        profiles,
        read_events,
        scan_gaps,
        signature_distance,
        surrogate,
    )

__all__ = [
    "InputError",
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


def __getattr__(name: str) -> Any:
    """Loads the libraries on first use, so that `etmm --help` and short jobs start quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'etmm' has no attribute {name!r}")
    import etmm.api

    return getattr(etmm.api, name)


def __dir__() -> list[str]:
    return __all__
