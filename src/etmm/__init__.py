"""Egocentric temporal motifs. The names in `__all__` are public; every submodule is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from etmm.errors import InputError

if TYPE_CHECKING:
    from etmm.api import (
        count_signatures,
        count_temporal_motifs,
        distance_matrix,
        ego_profiles,
        mine,
        signature_distance,
    )
    from etmm.data.read import read_events
    from etmm.data.synthetic import generate
    from etmm.figures.glyphs import draw_signature
    from etmm.graph import TemporalGraph

__all__ = [
    "InputError",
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

# Resolved on first use, so that `etmm --help` and short workflow jobs start quickly.
_HOMES = {
    "TemporalGraph": "etmm.graph",
    "draw_signature": "etmm.figures.glyphs",
    "generate": "etmm.data.synthetic",
    "read_events": "etmm.data.read",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'etmm' has no attribute {name!r}")
    return getattr(import_module(_HOMES.get(name, "etmm.api")), name)


def __dir__() -> list[str]:
    return __all__
