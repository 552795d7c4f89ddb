"""How each baseline describes a graph. A description is any JSON value."""

from collections.abc import Callable
from typing import Any

from etmm.baselines import laplacian, netsimile, tmm
from etmm.core.graph import Graph
from etmm.core.settings import Settings

DESCRIBERS: dict[str, Callable[[Graph, Settings, int], Any]] = {
    "netsimile": netsimile.describe,
    "netsimile_temporal": netsimile.describe_temporal,
    "laplacian": laplacian.describe,
    "tmm": tmm.describe,
}
