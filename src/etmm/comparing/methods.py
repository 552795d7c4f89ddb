"""The table of distance methods. Each describes a graph once, then compares descriptions.

Comparing needs no numerical library, so it starts quickly. `describing` holds the costly half.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from etmm.comparing import baselines, etm
from etmm.comparing.matrix import Matrix
from etmm.core.settings import COUNTING, ETM_DISTANCE, MINING, SLICING, STATIC_FILTER, Settings
from etmm.support.errors import UndefinedError, unknown


@dataclass(frozen=True)
class Method:
    title: str
    compare: Callable[[Any, Any, Settings], float]
    # The settings that a subtitle names. This is for wording alone: no cache depends on it.
    mentions: tuple[str, ...] = ()
    # A step that sees all descriptions before they are compared.
    across_suite: Callable[[list[Any]], list[Any]] = list

    def mentioned(self, settings: Settings) -> tuple[str, ...]:
        if "tmm_static_filter" in self.mentions and settings.tmm_static_filter:
            return self.mentions + STATIC_FILTER
        return self.mentions


# `baselines.describing.DESCRIBERS` says how each describes a graph.
BASELINES = {
    "netsimile": Method("NetSimile", baselines.canberra),
    "netsimile_temporal": Method("Modified NetSimile", baselines.canberra, SLICING),
    "laplacian": Method("Weighted Laplacian", baselines.spectral, (*SLICING, "laplacian_diagonal")),
    "tmm": Method(
        "Temporal motifs", baselines.temporal_motifs, ("gap", "tmm_static_filter", "tmm_classes")
    ),
}
ON_MOTIFS = {
    "etm": Method("ETM", etm.compare, ETM_DISTANCE),
    "etm_top3": Method("ETM on three motifs", etm.compare_top3, MINING, etm.keep_top3),
}
ON_COUNTS = {
    "etn": Method(
        "All signatures (ETN)", etm.compare_all_signatures, COUNTING, etm.with_sums_of_squares
    ),
}
METHODS = BASELINES | ON_MOTIFS | ON_COUNTS


def find_method(name: str) -> Method:
    if name not in METHODS:
        raise unknown("method", name, METHODS)
    return METHODS[name]


def compare_all(method: Method, descriptions: Mapping[str, Any], settings: Settings) -> Matrix:
    return Matrix.of(descriptions, comparer(method, descriptions, settings))


def comparer(
    method: Method, descriptions: Mapping[str, Any], settings: Settings
) -> Callable[[str, str], float]:
    """A function from two names to their distance.

    In place of a description, a name may have the `UndefinedError` that says why there is none.
    """
    described = [name for name in descriptions if not isinstance(descriptions[name], Exception)]
    prepared = method.across_suite([descriptions[name] for name in described])
    ready = dict(zip(described, prepared, strict=True))

    def between(a: str, b: str) -> float:
        for name in (a, b):
            if name not in ready:
                raise UndefinedError(f"{name}: {descriptions[name]}")
        return float(method.compare(ready[a], ready[b], settings))

    return between
